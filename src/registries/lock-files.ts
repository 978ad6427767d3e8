import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parse, TomlError } from 'smol-toml';
import { DocvoreError, messageOf } from '../model/errors.js';
import { decodeText } from '../sources/charset.js';
import { normaliseName, type PackageSpec } from './package-spec.js';
import { readRequirements } from './requirements.js';
import { compareVersions } from './versions.js';

/** The version of a registry's package that a project uses. */
export interface Pin {
  registry: 'pypi' | 'crate';
  name: string;
  version: string;
  /** The name of the file that says so. */
  file: string;
}

/** A `[[package]]` table, which all three lock formats have. */
interface LockedPackage {
  name: string;
  version?: unknown;
  source?: string | { registry?: string; type?: string };
  dependencies?: unknown;
}

interface LockFormat {
  registry: Pin['registry'];
  /** False for the project's own packages, and for those from a path, a URL or git. */
  isFromRegistry(source: LockedPackage['source']): boolean;
}

/** In the order in which they are believed. */
const LOCK_FORMATS: Record<string, LockFormat> = {
  'uv.lock': {
    registry: 'pypi',
    isFromRegistry: (source) => typeof source === 'object' && 'registry' in source,
  },
  'poetry.lock': {
    registry: 'pypi',
    isFromRegistry: (source) =>
      source === undefined || (typeof source === 'object' && source.type === 'legacy'),
  },
  'Cargo.lock': {
    registry: 'crate',
    isFromRegistry: (source) => typeof source === 'string' && /^(?:registry|sparse)\+/.test(source),
  },
};

const REQUIREMENTS_FILE = /^requirements.*\.txt$/i;

/** The pins in a folder's lock and requirements files. Of several for one package, the one to use is first. */
export async function readProjectPins(folder: string): Promise<Pin[]> {
  const names = await readdir(folder).catch(unreadable(`The project folder ${folder}`));
  // By length, so that requirements.txt comes before requirements-dev.txt.
  const requirements = names
    .filter((name) => REQUIREMENTS_FILE.test(name))
    .sort()
    .sort((left, right) => left.length - right.length);
  const pins = new Map<string, Pin>();
  for (const file of [...Object.keys(LOCK_FORMATS).filter((name) => names.includes(name)), ...requirements]) {
    const bytes = await readFile(join(folder, file)).catch(unreadable(file));
    for (const pin of readPins(decodeText(bytes).replace(/\r\n?/g, '\n'), file)) {
      const key = `${pin.registry}:${pin.name}@${pin.version}`;
      if (!pins.has(key)) pins.set(key, pin);
    }
  }
  return [...pins.values()];
}

/** The pin for a package that is named without a version. */
export function findPin(pins: readonly Pin[], spec: PackageSpec): Pin | undefined {
  if (spec.version !== undefined) return undefined;
  const name = normaliseName(spec.name);
  return pins.find((pin) => pin.registry === spec.registry && normaliseName(pin.name) === name);
}

const unreadable =
  (subject: string) =>
  (cause: NodeJS.ErrnoException): never => {
    throw new DocvoreError(
      'request_invalid',
      `${subject} cannot be read (${cause.code ?? messageOf(cause)}).`,
      {
        suggestion: 'Give --project the folder that holds the lock files.',
        cause,
      },
    );
  };

function readPins(text: string, file: string): Pin[] {
  const malformed = (line: number, cause: string): DocvoreError =>
    new DocvoreError('request_invalid', `${file} is malformed at line ${line}: ${cause}.`, {
      suggestion: 'Correct that line, or write the file again with the tool that made it.',
    });
  const format = LOCK_FORMATS[file];
  const registry = format?.registry ?? 'pypi';
  const pinned = format ? readLock(text, format, malformed) : readRequirements(text, malformed);
  return pinned.map(({ name, version }) => ({
    registry,
    name: registry === 'pypi' ? normaliseName(name) : name,
    version,
    file,
  }));
}

function readLock(
  text: string,
  format: LockFormat,
  fail: (line: number, cause: string) => Error,
): { name: string; version: string }[] {
  let tables: unknown;
  try {
    tables = parse(text, { integersAsBigInt: 'asNeeded' }).package ?? [];
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw fail(error.line, error.message.replace(/^Invalid TOML document: |\n.*/gs, ''));
  }
  const lineOf = (position: number): number =>
    text
      .split('\n')
      .flatMap((line, at) => (/^(?:\[\[?\s*)?package\s*[\]=]/.test(line.trim()) ? [at + 1] : []))[position] ??
    1;
  if (!Array.isArray(tables)) throw fail(lineOf(0), 'package is not a list of [[package]] tables');

  const packages = tables as LockedPackage[];
  // Cargo writes `name version` for a dependency of which the lock holds several versions.
  const direct = new Set(packages.flatMap(({ source, dependencies }) => (source ? [] : dependencies)));
  const isDirect = (pin: { name: string; version: string }): number =>
    Number(direct.has(`${pin.name} ${pin.version}`));
  return packages
    .flatMap(({ name, version, source }, position) => {
      if (typeof name !== 'string') throw fail(lineOf(position), 'this package has no name');
      if (!format.isFromRegistry(source)) return [];
      if (!/^\w[\w.-]*$/.test(name)) throw fail(lineOf(position), `"${name}" is not a package's name`);
      if (typeof version !== 'string') throw fail(lineOf(position), `${name} has no version in quotes`);
      return [{ name, version }];
    })
    .sort(
      (left, right) =>
        left.name.localeCompare(right.name, 'en') ||
        isDirect(right) - isDirect(left) ||
        compareVersions(right.version, left.version),
    );
}
