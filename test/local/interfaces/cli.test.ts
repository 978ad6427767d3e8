import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { paintFor } from '../../../src/cli/terminal.js';
import { paintMarkdown, paintResults } from '../../../src/cli/terminal-views.js';
import { fixturePath } from '../../support/fixtures.js';
import { tinySite } from '../../support/inventories.js';
import { serveFiles } from '../../support/loopback.js';
import { BIN, createCleanup, runCli } from '../../support/service.js';

const cleanup = createCleanup();
afterAll(cleanup.run);

describe('commands', () => {
  test('show prints the best match whole, and names the runners-up', async () => {
    const { code, stdout } = await runCli(['show', 'sample', 'steep']);
    expect(code).toBe(0);
    expect(stdout).toMatch(/^## `\S*steep`[\s\S]*\nRunners-up:\n\n- `\S*steep`/);
    expect((await runCli(['show', 'sample', 'teapot', 'brew'])).stdout).toContain('Changed in version 1.2');
    expect((await runCli(['show', `${fixturePath('sample')}/api.html#teapot.blend`])).stdout).toMatch(
      /^## `teapot.blend`/,
    );
  });

  test.each([
    [['--version'], 0, 'stdout', manifest.version],
    [['--help'], 0, 'stdout', 'Examples:'],
    [['search', 'sample', '--', '--quiet'], 0, 'stdout', 'teapot.--quiet'],
    [['search', 'sample', 'zzqqxx'], 1, 'stdout', 'No results'],
    [['show', 'sample', 'zzqqxx'], 1, 'stdout', 'No results'],
    [['search', 'sample', 'a', '--results-max', '0'], 2, 'stderr', 'at least 1'],
    [['serch'], 2, 'stderr', 'Did you mean search?'],
    [['search'], 2, 'stderr', '"location" is missing'],
    [[], 2, 'stderr', 'Usage:'],
  ])('%j exits %i', async (args, code, stream, text) => {
    expect(await runCli(args)).toMatchObject({
      code,
      stdout: '',
      stderr: '',
      [stream]: expect.stringContaining(text),
    });
  });

  test('verify reads any number of names from stdin, and exits 1 if one is not documented', async () => {
    const names = `\ufeff# used by us\r\n${'teapot.brew\r\n'.repeat(201)}`;
    expect(await runCli(['verify', 'sample'], { input: names })).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('201 of 201'),
    });
    const { code, stdout } = await runCli(['verify', 'sample', 'teapot.bruw', '-'], { input: 'Pot.pour' });
    expect([code, stdout]).toEqual([
      1,
      expect.stringMatching(/`teapot.bruw`: \*\*not documented\*\*\. Nearest: `teapot.brew`/),
    ]);
  });
});

describe('the terminal', () => {
  test("a site's escape codes never reach it", async () => {
    const site = await cleanup.add(
      serveFiles(tinySite({ 'demo.run\x1b[2J': 'Runs \x1b]0;title\x07 and \x9b31m &#27;[1m things.' })),
    );
    for (const args of [['search'], ['show'], ['show', '--format', 'json']]) {
      const { stdout } = await runCli([...args, site.url, '']);
      expect(stdout).toContain('demo.run');
      expect(stdout).not.toMatch(/[^\P{Cc}\n]/u);
    }
  });

  test('a closed pipe ends it quietly', async () => {
    const child = spawn(process.execPath, [BIN, 'search', 'sample', '--results-max', '1000']);
    child.stdout.destroy();
    const [errors, [code]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
    expect([code, errors.join('')]).toEqual([0, '']);
  });

  test('colour needs a terminal and no NO_COLOR, and results line up', async () => {
    const colours = (isTTY, environment) => paintFor({ isTTY }, environment)('bold', 'a') !== 'a';
    expect([colours(true, {}), colours(true, { NO_COLOR: '1' }), colours(false, {})]).toEqual([
      true,
      false,
      false,
    ]);
    const plain = paintFor({}, {});
    const answer = JSON.parse((await runCli(['search', 'sample', 'pot', '--format', 'json'])).stdout);
    const rows = paintResults(answer, plain, 100).trim().split('\n').slice(2);
    expect(rows).toHaveLength(5);
    expect(new Set(rows.map((row) => row.search(/ \d\.\d\d /))).size).toBe(1);
    expect(paintMarkdown('See [`a`](https://x.example/) \\*.\n```\n[b](c) \\*\n```', plain)).toBe(
      'See a *.\n```\n[b](c) \\*\n```',
    );
  });
});

describe('the config file', () => {
  const env = { DOCVORE_CONFIG: '' };
  const project = (config) => {
    const folder = cleanup.folder();
    cpSync(fixturePath('sample'), join(folder, 'thé'), { recursive: true });
    mkdirSync(join(folder, 'below'));
    writeFileSync(join(folder, 'docvore.toml'), config);
    return folder;
  };
  const CONFIG = 'version = 1\nterm_chars_max = 4\n\n[sites]\ntea = "thé"\n';
  const windows = `\ufeff${CONFIG.replaceAll('\n', '\r\n')}`;

  test.each([
    ['UTF-8', CONFIG],
    ['a BOM and CRLF', windows],
    ['UTF-16', Buffer.from(windows, 'utf16le')],
    ['UTF-16BE', Buffer.from(windows, 'utf16le').swap16()],
    ['windows-1252', Buffer.from(CONFIG, 'latin1')],
  ])("the project's is found from below, and reads the same in %s", async (_, config) => {
    const { stdout } = await runCli(['show', 'tea', 'brew'], { cwd: join(project(config), 'below'), env });
    expect(stdout).toMatch(/^## `teapot.brew`[\s\S]*th%C3%A9\/api.html/);
  });

  test("a flag wins over a variable, that over the file, and the user's file comes last", async () => {
    const cwd = project(CONFIG);
    const limit = async (args, options) =>
      /limit of (\d+)/.exec(
        (await runCli(['search', 'sample', 'x'.repeat(99), ...args], options)).stderr,
      )?.[1];
    const home = cleanup.folder();
    mkdirSync(join(home, 'docvore'));
    writeFileSync(join(home, 'docvore/docvore.toml'), 'term-chars-max = 3');
    const user = { ...env, XDG_CONFIG_HOME: home };
    expect(
      await Promise.all([
        limit([], { cwd: home, env: user }),
        limit([], { cwd, env: user }),
        limit(['--config', join(home, 'docvore/docvore.toml')], { cwd, env }),
        limit([], { cwd, env: { ...env, DOCVORE_TERM_CHARS_MAX: '5' } }),
        limit(['--term-chars-max', '6'], { cwd, env: { ...env, DOCVORE_TERM_CHARS_MAX: '5' } }),
      ]),
    ).toEqual(['3', '4', '3', '5', '6']);
  });

  test.each([
    ['# port\n\nprot = 1', /line 3: "prot" is not a setting\.\nDid you mean "port"/],
    ['port = 1\ncache_ttl = "soon"', /line 2: "cache_ttl" must be a number/],
    ['[sites]\na = "x"\nb = 3', /line 3: "sites\.b" must be text/],
    ['port = 1\ntoken = hunter2', /line 2, at "token": this is not valid TOML/],
    ['cache_dir = "C:\\Users\\me"', /line 1, at "cache_dir"[\s\S]*single quotes/],
    [
      '[headers."https://a.example"]\nAuthorization = "hunter2\\n"',
      /line 2: "headers\.https:\/\/a\.example\.Authorization" must/,
    ],
    ['version = 2', /line 1: "version" is 2/],
    ['version = "1"', /line 1: "version" must be a number without quotes/],
  ])('a mistake names the key and the line: %j', async (config, message) => {
    const { code, stderr } = await runCli(['processors'], { cwd: project(config), env });
    expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(stderr).not.toContain('hunter2');
  });
});
