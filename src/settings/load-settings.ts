import { dirname, resolve } from 'node:path';
import { DocvoreError } from '../model/errors.js';
import { coerce, describeIssue, kindOf } from '../model/fields.js';
import { nearestName } from '../search/nearest-name.js';
import { statOf } from '../sources/folder.js';
import { expandHome } from '../sources/location.js';
import type { Environment } from '../sources/web/proxy-rules.js';
import { findConfigFile, readConfigFile } from './config-file.js';
import { localPath } from './local-path.js';
import {
  flagOf,
  keyOf,
  SETTING_NAMES,
  type SettingName,
  type Settings,
  settingCalled,
  settingsSchema,
} from './settings.js';

/** The values from the config file, the environment or the flags, and how to name one in an error. */
interface Layer {
  values: Record<string, unknown>;
  /** What its relative paths start from. */
  folder: string;
  describe(keys: readonly string[]): string;
}

export interface SettingSources {
  /** Flags or library options, by setting name. */
  given: Record<string, unknown>;
  /** A path, or `false` for no file. By default the project's, else the user's. */
  config?: string | false | undefined;
  environment: Environment;
  /** Whether `given` came as flags, for the wording of errors. */
  asFlags?: boolean;
}

const PATHS_OR_NAMES: readonly SettingName[] = ['allow', 'plugins', 'warm', 'sites'];

/** Flags win over `DOCVORE_*` variables, and those over the config file. Tables merge; lists replace. */
export async function loadSettings({
  given,
  config,
  environment,
  asFlags,
}: SettingSources): Promise<Settings> {
  const folder = process.cwd();
  const layers: Layer[] = [
    { values: variablesIn(environment), folder, describe: ([key = '']) => `DOCVORE_${key.toUpperCase()}` },
    {
      values: given,
      folder,
      describe: ([key = '']) => (asFlags ? `--${flagOf(key as SettingName)}` : `The option "${key}"`),
    },
  ];
  const path = config ?? (environment.DOCVORE_CONFIG || findConfigFile(environment));
  if (path) {
    const file = await readConfigFile(expandHome(path));
    const describe = (keys: readonly string[]): string => `${file.placeOf(keys)}: "${keys.join('.')}"`;
    layers.unshift({ values: file.values, folder: dirname(file.path), describe });
  }
  const settings: Record<string, unknown> = settingsSchema.parse({});
  for (const layer of layers) {
    for (const [key, raw] of Object.entries(layer.values)) {
      if (raw === undefined) continue;
      const [name, value] = readSetting(key, raw, layer);
      settings[name] =
        kindOf(settingsSchema.shape[name]) === 'table'
          ? { ...(settings[name] as object), ...(value as object) }
          : value;
    }
  }
  return settings as Settings;
}

function variablesIn(environment: Environment): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  for (const [variable, text] of Object.entries(environment)) {
    const name = text && variable.startsWith('DOCVORE_') && settingCalled(variable.slice('DOCVORE_'.length));
    if (!name || !text) continue;
    const kind = kindOf(settingsSchema.shape[name]);
    // A header's value may hold commas, so headers go one to a line.
    const items = text.split(name === 'headers' ? '\n' : /[,\n]/).map((item) => item.trim());
    values[variable.slice('DOCVORE_'.length)] =
      kind === 'list' || kind === 'table' ? items.filter(Boolean) : text;
  }
  return values;
}

function readSetting(key: string, raw: unknown, layer: Layer): [SettingName, unknown] {
  const name = settingCalled(key);
  if (!name) {
    throw new DocvoreError('request_invalid', `${layer.describe([key])} is not a setting.`, {
      suggestion: `Did you mean "${nearestName(key, SETTING_NAMES.map(keyOf))}"?`,
    });
  }
  const schema = settingsSchema.shape[name];
  const kind = kindOf(schema);
  const value = kind === 'table' && Array.isArray(raw) ? tableOf(name, raw) : coerce(kind, raw);
  const parsed = schema.safeParse(value);
  if (parsed.success) return [name, anchorPaths(name, parsed.data, layer.folder)];
  const issue = parsed.error.issues[0] as (typeof parsed.error.issues)[number];
  const keys = [key, ...issue.path.filter((part) => typeof part === 'string')];
  const problem =
    name === 'corsOrigin' ? 'must be * or an http or https origin' : describeIssue(issue, value);
  throw new DocvoreError('request_invalid', `${layer.describe(keys)} ${problem}.`, {
    suggestion: `Correct it. ${schema.description}`,
  });
}

/** A table from flags or a variable. What does not fit gets an empty key, which the schema refuses. */
function tableOf(name: SettingName, items: unknown[]): Record<string, unknown> {
  const table: Record<string, unknown> = {};
  for (const item of items.map(String)) {
    if (name === 'headers') {
      const [, origin = '', header = '', value = ''] = /^(\S+)\s+([^:\s]+):\s*(.*)$/.exec(item) ?? [];
      table[origin] = { ...(table[origin] as object), [header]: value };
    } else {
      const [, key = '', value = ''] = /^([^=]+)=(.*)$/.exec(item) ?? [];
      table[key] = value;
    }
  }
  return table;
}

/** Whether a setting is a `localPath`, or an optional one, or a list of them. */
function holdsPaths(schema: object): boolean {
  return schema === localPath || ('unwrap' in schema && holdsPaths((schema.unwrap as () => object)()));
}

/** Makes paths absolute, from the folder of the file that they stand in. */
function anchorPaths(name: SettingName, value: unknown, folder: string): unknown {
  const isPath = holdsPaths(settingsSchema.shape[name]);
  if (!isPath && !PATHS_OR_NAMES.includes(name)) return value;
  const anchor = (text: string): string => {
    const path = resolve(folder, expandHome(text));
    return isPath || /^(?:\.{1,2}|~)(?:[\\/]|$)/.test(text) || statOf(path) ? path : text;
  };
  if (typeof value === 'string') return anchor(value);
  if (Array.isArray(value)) return value.map(anchor);
  return Object.fromEntries(
    Object.entries(value as Record<string, string>).map(([key, text]) => [key, anchor(text)]),
  );
}
