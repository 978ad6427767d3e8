import { readFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { DocvoreError } from '../model/errors.js';
import { decodeText } from '../sources/charset.js';
import { statOf } from '../sources/folder.js';
import type { Environment } from '../sources/web/proxy-rules.js';
import { userConfigFolder } from './platform-folders.js';

const FILE_NAME = 'docvore.toml';
const FORMAT_VERSION = 1;

export interface ConfigFile {
  path: string;
  values: Record<string, unknown>;
  /** Names the place of a key, or of a key in a table, for an error. */
  placeOf(keys: readonly string[]): string;
}

/** The nearest `docvore.toml` from the working folder upwards, or else the user's. */
export function findConfigFile(environment: Environment): string | undefined {
  const folders = [process.cwd()];
  for (let folder = process.cwd(); folder !== dirname(folder); folder = dirname(folder))
    folders.push(dirname(folder));
  return [...folders, userConfigFolder(environment)]
    .map((folder) => join(folder, FILE_NAME))
    .find((path) => {
      // A config can load plugins, so one that another user left in a shared folder is not picked up.
      const stats = statOf(path);
      return stats?.isFile() && [0, process.getuid?.() ?? 0].includes(stats.uid);
    });
}

export async function readConfigFile(path: string): Promise<ConfigFile> {
  const invalid = (message: string, suggestion: string): DocvoreError =>
    new DocvoreError('request_invalid', message, { suggestion });
  const bytes = await readFile(path).catch(({ code }: NodeJS.ErrnoException) => {
    throw invalid(`The config file ${path} cannot be read (${code}).`, 'Check the path given to --config.');
  });
  const text = decodeText(bytes).replace(/\r\n?/g, '\n');
  const lines = text.split('\n');
  const { parse, TomlError } = await import('smol-toml');
  let parsed: Record<string, unknown>;
  try {
    parsed = parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The parser's own message quotes the lines around, which may hold secrets.
    const cause = error.message.split('\n')[0]?.replace('Invalid TOML document: ', '');
    const line = lines[error.line - 1] ?? '';
    const key = /^\s*([\w.-]+)\s*=/.exec(line)?.[1];
    throw invalid(
      `${path}, line ${error.line}${key ? `, at "${key}"` : ''}: this is not valid TOML (${cause}).`,
      line.includes('\\')
        ? "Put a Windows path in single quotes: 'C:\\docs'."
        : 'Write each setting as key = value, with text in quotes.',
    );
  }
  const placeOf = (keys: readonly string[]): string => `${path}, line ${lineOf(keys, lines)}`;
  const { version = FORMAT_VERSION, ...values } = parsed;
  if (typeof version !== 'number') {
    throw invalid(
      `${placeOf(['version'])}: "version" must be a number without quotes. It is the version of this file's format.`,
      `Write version = ${FORMAT_VERSION}, or leave the line out.`,
    );
  }
  if (version !== FORMAT_VERSION) {
    throw invalid(
      `${placeOf(['version'])}: "version" is ${JSON.stringify(version)}, and this docvore reads version ${FORMAT_VERSION}.`,
      `Upgrade docvore, or write version = ${FORMAT_VERSION}.`,
    );
  }
  return { path: resolve(path), values, placeOf };
}

/** The parser keeps no positions, so find each key in turn where it is assigned or opens a table. */
function lineOf(keys: readonly string[], lines: readonly string[]): number {
  let position = 0;
  for (const key of keys) {
    const literal = key.replace(/[^\w]/g, '\\$&');
    const pattern = new RegExp(`^(?:[^#=]*[\\s[.]|[^#]*[{,]\\s*)?["']?${literal}["']?\\s*[=.\\]]`);
    position += Math.max(
      0,
      lines.slice(position).findIndex((line) => pattern.test(line)),
    );
  }
  return position + 1;
}
