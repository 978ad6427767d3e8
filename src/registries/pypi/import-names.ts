import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { RegistryContext } from '../lookup.js';
import { findEditablePackage } from './code/editable.js';
import { listInstalled } from './code/environment.js';

/** What an installed distribution is imported as: `yaml` for `pyyaml`. Both files that may say so start each line with it. */
export async function readImportNames(name: string, context: RegistryContext): Promise<string[]> {
  const installed = (await listInstalled(context)).find((it) => it.name === name);
  if (!installed) return [];
  const editable = await findEditablePackage(installed);
  if (editable) return [basename(editable)];
  const read = (file: string): Promise<string> => readFile(join(installed.metadata, file), 'utf8');
  const lines = await read('top_level.txt')
    .catch(() => read('RECORD'))
    .catch(() => '');
  return [...new Set(lines.match(/^[a-z_]\w*(?=\/|\.py\b|\r?$)/gim))];
}
