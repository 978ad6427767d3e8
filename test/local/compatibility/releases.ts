// The releases in fixtures/releases, which fixtures/build/release.ts records. The tests in this folder use only
// the built package. If one fails, mend the product: a recording is never changed to fit it.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const RELEASES_FOLDER = fileURLToPath(new URL('../../../fixtures/releases', import.meta.url));

export function releases() {
  return readdirSync(RELEASES_FOLDER).map((commit) => {
    const folder = join(RELEASES_FOLDER, commit);
    return {
      commit,
      folder,
      read: (name) => JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8')),
      /** Copies the release's files, since reading a cache may write to it. Gives the copy's config file. */
      copyTo(target) {
        cpSync(folder, target, { recursive: true });
        return join(target, 'docvore.toml');
      },
    };
  });
}

/** Loads `docvore` or `docvore/plugin` by the package's `exports`, past the test runner's alias to the source. */
export const loadBuilt = (name) => createRequire(import.meta.url)(name);
