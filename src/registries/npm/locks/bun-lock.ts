import { fieldsOf, textsOf } from '../manifest.js';
import { type Lock, parseJson, splitAtVersion } from './lock.js';

/** Strings are matched too, so that nothing in one is taken for a comment or a comma. */
const NOT_JSON = /("(?:[^"\\\n]|\\.)*")|\/\/.*|,(?=\s*[\]}])/g;

/** `bun.lock`, which is JSON with trailing commas. A second version's key starts with the name of its user. */
export function readBunLock(text: string, file: string): Lock {
  const lock = parseJson(
    text.replace(NOT_JSON, (whole, string?: string) => string ?? ' '.repeat(whole.length)),
    file,
  );
  const workspaces = fieldsOf(lock.workspaces);
  const packages = new Map(
    Object.entries(fieldsOf(lock.packages)).map(([key, fields]) => [
      key,
      splitAtVersion(String([fields].flat()[0])),
    ]),
  );
  return {
    workspaces: Object.keys(workspaces),
    versionFor: (workspace, name) =>
      (packages.get(`${textsOf(workspaces[workspace]).get('name')}/${name}`) ?? packages.get(name))?.[1],
    packages: [...packages]
      .sort(([a], [b]) => a.length - b.length)
      .map(([, [name, version]]) => ({ name, version })),
  };
}
