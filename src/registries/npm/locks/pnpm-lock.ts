import { parseDocument } from 'yaml';
import { malformed } from '../../project-folder.js';
import { fieldsOf } from '../manifest.js';
import { type Lock, lineAt } from './lock.js';

/** A key under `packages`: `/name/1.2.3_peer` in version 5, `/name@1.2.3(peer)` in 6, `name@1.2.3` in 9. */
const PACKAGE_KEY = /^ {2}['"]?\/?((?:@[^/\s]+\/)?[^/@\s'"]+)[/@](\d[^\s_(:'"]*)/gm;
const FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies'];

/** `pnpm-lock.yaml`, versions 5 to 9. Its long list of packages is read by its keys alone, for speed. */
export function readPnpmLock(whole: string, file: string): Lock {
  // A document about pnpm's own installation may come first.
  const start = whole.lastIndexOf('\n---\n') + 1;
  const text = whole.slice(start);
  const listStart = text.search(/^packages:/m);
  const document = parseDocument(listStart < 0 ? text : text.slice(0, listStart), { schema: 'failsafe' });
  const [error] = document.errors;
  if (error) throw malformed(file, lineAt(whole, start + error.pos[0]), 'it is not valid YAML');
  const lock = fieldsOf(document.toJS());
  const importers = fieldsOf(lock.importers ?? { '.': lock });
  return {
    workspaces: Object.keys(importers).map((folder) => (folder === '.' ? '' : folder)),
    versionFor(workspace, name) {
      const importer = fieldsOf(importers[workspace || '.']);
      const found = FIELDS.map((field) => fieldsOf(importer[field])[name]).find(Boolean);
      const version = typeof found === 'string' ? found : fieldsOf(found).version;
      // An alias has its package's name before the version, and peers follow it.
      return /^(?:\/?(?:@[^/]+\/)?[^/@:(\d][^/@:(]*[/@])?(\d[^_(]*)/.exec(String(version))?.[1];
    },
    packages: Array.from(
      listStart < 0 ? [] : text.slice(listStart).matchAll(PACKAGE_KEY),
      ([, name = '', version = '']) => ({ name, version }),
    ).reverse(),
  };
}
