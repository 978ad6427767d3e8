import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../../dist/docvore.cjs', import.meta.url));

/** Things to end or delete, in reverse order. Call `run` from an `afterEach` or `afterAll`. */
export function createCleanup() {
  const steps = [];
  return {
    /** Takes anything with `close()`, or a promise of it, and gives it back. */
    async add(closable) {
      const value = await closable;
      steps.push(() => value.close());
      return value;
    },
    folder(prefix = 'docvore-') {
      const path = mkdtempSync(join(tmpdir(), prefix));
      steps.push(() => rmSync(path, { recursive: true, force: true }));
      return path;
    },
    async run() {
      for (const step of steps.splice(0).reverse()) await step();
    },
  };
}

export function queryOf(parameters) {
  return new URLSearchParams(
    Object.entries(parameters).flatMap(([name, value]) => [value].flat().map((one) => [name, String(one)])),
  ).toString();
}

/** Runs the built CLI to its end. */
export async function runCli(args, { input = '', env = {}, cwd = undefined, bin = BIN } = {}) {
  const child = spawn(process.execPath, [bin, ...args], {
    env: { ...process.env, ...env },
    cwd,
    timeout: 120_000,
  });
  child.stdin.on('error', () => {}).end(input);
  const read = async (stream) => Buffer.concat(await stream.toArray()).toString();
  const [stdout, stderr, [code]] = await Promise.all([
    read(child.stdout),
    read(child.stderr),
    once(child, 'close'),
  ]);
  return { code, stdout, stderr };
}

/** Starts the built `docvore serve` on a free loopback port. */
export async function startService(args = [], { env = {}, nodeArgs = [], bin = BIN } = {}) {
  const child = spawn(process.execPath, [...nodeArgs, bin, 'serve', '--port', '0', ...args], {
    env: { ...process.env, ...env },
  });
  const output = { stdout: '', stderr: '' };
  const exited = once(child, 'close');
  child.stderr.on('data', (chunk) => {
    output.stderr += chunk;
  });
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      output.stdout += chunk;
      const found = /listening on (\S+)\n/.exec(output.stdout);
      if (found) resolve(found[1]);
    });
    exited.then(() => reject(new Error(`docvore serve ended: ${output.stderr}`)));
  });
  return {
    url,
    child,
    output,
    /** `body` is parsed if it is JSON. */
    async get(route, parameters = {}, headers = {}) {
      const response = await fetch(`${url}${route}?${queryOf(parameters)}`, { headers });
      const isJson = response.headers.get('content-type')?.includes('json');
      return {
        status: response.status,
        headers: response.headers,
        body: await (isJson ? response.json() : response.text()),
      };
    },
    /** Gives the exit code. */
    async close(signal = 'SIGTERM') {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}
