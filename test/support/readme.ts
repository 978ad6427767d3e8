import { exec } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { BIN } from './service.js';

const root = new URL('../../', import.meta.url);

export const README = readFileSync(new URL('README.md', root), 'utf8');

/** Each command of the README's console blocks, with a pattern for its output. An ellipsis stands for any text. */
export const EXAMPLES = [...README.matchAll(/^(`{3,})console\n([\s\S]*?)^\1$/gm)]
  .flatMap(([, , block]) => block.split(/^\$ /m).slice(1))
  .map((example) => {
    const [command, ...shown] = example.trim().split('\n');
    const pieces = shown
      .join('\n')
      .split('…')
      .map((piece) => piece.replace(/[^\w\s]/g, '\\$&'));
    return {
      command,
      output: new RegExp(`^${pieces.join('[\\s\\S]*')}$`),
      needsNetwork: !/=sample|--project \./.test(command),
    };
  });

/** The environment of a user who has `docvore` on the path, and no network. `folder` is an empty one. */
export function offlineEnvironment(folder) {
  symlinkSync(BIN, join(folder, 'docvore'));
  return { ...process.env, PATH: folder + delimiter + process.env.PATH, DOCVORE_OFFLINE: 'true' };
}

/** What a command prints when it is run in the checkout, with the README's address standing for `serviceUrl`. */
export const outputOf = (command, env, serviceUrl = '') =>
  new Promise((resolve) => {
    exec(command.replace('http://127.0.0.1:8787', serviceUrl), { env, cwd: root }, (_, stdout, stderr) =>
      resolve((stdout || stderr).trim()),
    );
  });
