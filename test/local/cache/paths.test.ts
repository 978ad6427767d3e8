import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadSettings } from '../../../src/settings/load-settings.js';
import { createRig } from '../../support/rig.js';

const rig = createRig();

it("a config file's paths start from its own folder, whether or not they exist yet", async () => {
  const folder = rig.cleanup.folder();
  const config = join(folder, 'docvore.toml');
  writeFileSync(config, 'cache_dir = "cache"\nproject = "app"\nca_file = ["ca.pem"]\ntoken = "word"');
  expect(await loadSettings({ given: {}, config, environment: {} })).toMatchObject({
    cacheDir: join(folder, 'cache'),
    project: join(folder, 'app'),
    caFile: [join(folder, 'ca.pem')],
    token: 'word',
  });
});
