import { expect, it, vi } from 'vitest';
import { DiskStore } from '../../../src/cache/disk-store.js';
import { createRig } from '../../support/rig.js';

vi.mock('node:fs/promises', async (original) => ({
  ...(await original<object>()),
  writeFile: () => Promise.reject(Object.assign(new Error('no space left on device'), { code: 'ENOSPC' })),
}));

const rig = createRig();

it('a full disk costs a query only its caching, with a warning', async () => {
  const docvore = await rig.open({ cacheDir: rig.cleanup.folder() });
  expect(await docvore.text((await rig.site()).url)).toBe('Runs the demo.');
  expect(docvore.warnings).toEqual([expect.stringContaining('a disk that is full')]);
});

it('a full disk fails warming as storage_full, since the request is not at fault', async () => {
  const download = { status: 200, fetchedAt: 1, isPublic: true, body: Buffer.from('Text.') };
  const store = new DiskStore(rig.cleanup.folder(), 1_000_000, () => {});
  await expect(store.pin('https://docs.example/', download)).rejects.toMatchObject({
    type: 'storage_full',
    status: 507,
  });
});
