import validRange from 'semver/ranges/valid.js';
import { isRecord } from '../../formats/script-data.js';

const DEPENDENCY_FIELDS = ['peerDependencies', 'devDependencies', 'optionalDependencies', 'dependencies'];

export const fieldsOf = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {});

/** Those fields of an object that are text. */
export const textsOf = (value: unknown): Map<string, string> =>
  new Map(
    Object.entries(fieldsOf(value)).filter(
      (field): field is [string, string] => typeof field[1] === 'string',
    ),
  );

/** What a `package.json` asks for of each package. Where fields disagree, the later in the list above wins. */
export const specsOf = (manifest: unknown): Map<string, string> =>
  new Map(DEPENDENCY_FIELDS.flatMap((field) => [...textsOf(fieldsOf(manifest)[field])]));

/** The registry's package and range for a dependency. `undefined` for a folder, a repository or a URL. */
export function publishedAs(name: string, spec: string): { name: string; range: string } | undefined {
  const [, alias, aliasRange = '*'] = /^npm:((?:@[^/]+\/)?[^@\d^~<>=*][^@]*)(?:@(.+))?$/.exec(spec) ?? [];
  if (alias) return { name: alias, range: aliasRange };
  const range = spec.replace(/^npm:|^catalog:.*/, '') || '*';
  return validRange(range) || /^[a-z][\w-]*$/i.test(range) ? { name, range } : undefined;
}
