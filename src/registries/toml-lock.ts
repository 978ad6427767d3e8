import { parse, TomlError } from 'smol-toml';
import { attempt, DocvoreError } from '../model/errors.js';
import { malformed, type ProjectFolder } from './project-folder.js';
import { compareVersions } from './versions.js';

export type Table = Record<string, unknown>;

/** A `[[package]]` table of a lock file. */
export type LockedPackage = Table & { name: string; version: string };

/** A TOML table, or an empty one for any other value. */
export const tableOf = (value: unknown): Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Table) : {};

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

/** A TOML file that people edit, such as `pyproject.toml`. It is empty if it is missing or, with a warning, broken. */
export async function readManifest(project: ProjectFolder, file: string): Promise<Table> {
  if (!project.files.includes(file)) return {};
  const manifest = await attempt(project.read(file).then((text) => parseToml(text, file)));
  if (!(manifest instanceof DocvoreError)) return manifest;
  project.warn(`Skipped: ${manifest.message}`);
  return {};
}

export function parseToml(text: string, file: string): Table {
  try {
    return parse(text, { integersAsBigInt: 'asNeeded' });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw malformed(file, error.line, error.message.replace(/^Invalid TOML document: |\n.*/gs, ''));
  }
}

/**
 * Reads a lock file's `[[package]]` tables. `packages` are those from a registry, by name and then newest
 * first. `others` are the project's own, and those from a path, a URL or git.
 */
export async function readTomlLock(
  project: ProjectFolder,
  file: string,
  isFromRegistry: (table: Table) => boolean,
  key = 'package',
): Promise<{ packages: LockedPackage[]; others: Table[] }> {
  const text = await project.read(file);
  const tables = parseToml(text, file)[key] ?? [];
  const fail = (position: number, cause: string): Error => {
    const starts = text
      .split('\n')
      .flatMap((line, at) => (/^(?:\[\[?\s*)?packages?\s*[\]=]/.test(line.trim()) ? [at + 1] : []));
    return malformed(file, starts[position] ?? 1, cause);
  };
  if (!Array.isArray(tables)) throw fail(0, `${key} is not a list of [[${key}]] tables`);

  const packages: LockedPackage[] = [];
  const others: Table[] = [];
  for (const [position, table] of tables.map(tableOf).entries()) {
    const { name, version } = table;
    if (typeof name !== 'string') throw fail(position, 'this package has no name');
    if (!isFromRegistry(table)) others.push(table);
    else if (!/^\w[\w.-]*$/.test(name)) throw fail(position, `"${name}" is not a package's name`);
    else if (typeof version !== 'string') throw fail(position, `${name} has no version in quotes`);
    else packages.push({ ...table, name, version });
  }
  packages.sort(
    (left, right) =>
      left.name.localeCompare(right.name, 'en') || compareVersions(right.version, left.version),
  );
  return { packages, others };
}
