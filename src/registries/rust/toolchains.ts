import { readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Environment } from '../../sources/web/proxy-rules.js';

/** Where each toolchain that rustup installed has its copy of the documentation, if it has one. */
export async function toolchainDocsFolders({ RUSTUP_HOME }: Environment): Promise<string[]> {
  const toolchains = join(RUSTUP_HOME || join(homedir(), '.rustup'), 'toolchains');
  const names = await readdir(toolchains).catch(() => []);
  return names.sort().map((name) => join(toolchains, name, 'share', 'doc', 'rust', 'html'));
}
