#!/usr/bin/env node
/**
 * Starts the CLI. Most of a short command's time would go to finding and compiling modules, so those commands
 * run from one script, whose compiled code is kept beside it for the next run, as Python does with `.pyc` files.
 */
import { BUILD_ID } from '../model/build-id.js';
import { importModule } from '../plugins/import-module.js';

// An `import` of a built-in module would load all of its lazy parts too.
const fs = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { Script } = process.getBuiltinModule('node:vm');
const { isAscii } = process.getBuiltinModule('node:buffer');
const { crc32 } = process.getBuiltinModule('node:zlib');

const CACHED_COMMANDS = ['search', 'show', 'verify'];
const CHECK_BYTES = 4;

/** V8 checks that the code is from its own version and a source of this length, but not that it is intact. */
function readCompiled(file: URL): Buffer | undefined {
  try {
    const record = fs.readFileSync(file);
    const code = record.subarray(CHECK_BYTES);
    return record.readUInt32LE(0) === crc32(code) ? code : undefined;
  } catch {
    return undefined;
  }
}

function writeCompiled(file: URL, compile: () => Buffer): void {
  const partial = new URL(`${file.href}.${process.pid}`);
  try {
    fs.mkdirSync(new URL('.', file), { recursive: true });
    fs.writeFileSync(partial, '');
    const record = Buffer.concat([Buffer.alloc(CHECK_BYTES), compile()]);
    record.writeUInt32LE(crc32(record.subarray(CHECK_BYTES)), 0);
    fs.writeFileSync(partial, record);
    fs.renameSync(partial, file);
  } catch {
    // An installation that is read-only compiles on every run.
  }
}

function runScript(command: string): void {
  const source = fs.readFileSync(new URL('commands.cjs', import.meta.url));
  // Only the functions that ran are compiled, so each command has a file of its own.
  const file = new URL(
    `compiled/${command}-${BUILD_ID}-${process.versions.v8}-${process.arch}`,
    import.meta.url,
  );
  const cachedData = readCompiled(file);
  const script = new Script(source.toString(isAscii(source) ? 'latin1' : 'utf8'), {
    filename: 'docvore/dist/commands.cjs',
    cachedData,
  });
  if (!cachedData || script.cachedDataRejected) {
    process.on('exit', (code) => code === 0 && writeCompiled(file, () => script.createCachedData()));
  }
  script.runInThisContext()(createRequire(import.meta.url), import.meta.url, importModule);
}

const words = process.argv.slice(2);
if (words.includes('serve') || words.includes('mcp'))
  void importModule(new URL('cli.js', import.meta.url).href);
else runScript(words.find((word) => CACHED_COMMANDS.includes(word)) ?? 'other');
