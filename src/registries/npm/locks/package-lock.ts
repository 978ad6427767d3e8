import { posix } from 'node:path';
import { fieldsOf, textsOf } from '../manifest.js';
import { type Lock, parseJson } from './lock.js';

const MODULES = 'node_modules/';

/** Version 1 nests its packages. This gives them by path, as later versions do. */
function flatten(dependencies: unknown, folder: string): [string, unknown][] {
  return Object.entries(fieldsOf(dependencies)).flatMap(([name, fields]) => [
    [folder + MODULES + name, fields] as [string, unknown],
    ...flatten(fieldsOf(fields).dependencies, `${folder}${MODULES}${name}/`),
  ]);
}

/** `package-lock.json` and `npm-shrinkwrap.json`, versions 1 to 3. */
export function readPackageLock(text: string, file: string): Lock {
  const lock = parseJson(text, file);
  const packages = new Map(
    lock.packages ? Object.entries(fieldsOf(lock.packages)) : flatten(lock.dependencies, ''),
  );
  // Version 1 writes an alias's version as `npm:name@1.2.3`.
  const versionAt = (path: string): string | undefined =>
    textsOf(packages.get(path))
      .get('version')
      ?.replace(/^npm:.+@/, '');
  const paths = [...packages.keys()];
  const depthOf = (path: string): number => path.split(MODULES).length + (path.startsWith(MODULES) ? 0 : 0.5);
  return {
    workspaces: ['', ...paths.filter((path) => path && !path.includes(MODULES) && !path.startsWith('..'))],
    versionFor(workspace, name) {
      for (let folder = workspace || '.'; ; folder = posix.dirname(folder)) {
        const path = posix.join(folder, MODULES, name);
        if (packages.has(path) || folder === posix.dirname(folder)) return versionAt(path);
      }
    },
    packages: paths
      .filter((path) => path.includes(MODULES))
      .sort((a, b) => depthOf(a) - depthOf(b))
      .map((path) => ({
        name: path.slice(path.lastIndexOf(MODULES) + MODULES.length),
        version: versionAt(path) ?? '',
      })),
  };
}
