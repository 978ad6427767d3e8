import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BUILT_IN_PROCESSORS } from '../../../src/built-in.js';
import { checkConformance } from '../../../src/plugin.js';
import { filesOf, tarballOf } from '../../support/archives.js';
import { fixturePath } from '../../support/fixtures.js';
import { failureOf, namesOf, useLibrary } from '../../support/library.js';
import { writeFiles } from '../../support/npm-registry.js';

const { open, cleanup, host } = useLibrary();
const FIXTURE = fixturePath('npm');

async function packageAt(location) {
  const docvore = await open();
  const list = () => docvore.queryInventory({ location, term: '', results_max: 1000 });
  return {
    docvore,
    location,
    show: async (term) =>
      (await docvore.queryContent({ location, term, results_max: 1, lines_max: 1000 })).documents[0],
    list,
    names: async () => namesOf(await list()),
    statuses: async (...name) =>
      (await docvore.verifySymbols({ location, name })).symbols.map(({ status }) => status),
  };
}

/** The package `kelp`, installed beside the packages in `others`. */
function kelp(files, manifest = {}, others = {}) {
  const modules = writeFiles(join(cleanup.folder(), 'node_modules'), others);
  return packageAt(
    writeFiles(join(modules, 'kelp'), {
      'package.json': { name: 'kelp', version: '1.0.0', ...manifest },
      ...files,
    }),
  );
}

describe("the compiler's own output", () => {
  test('conforms', async () => {
    const { text, passed } = await checkConformance(
      BUILT_IN_PROCESSORS.find(({ name }) => name === 'typescript'),
      FIXTURE,
    );
    expect(text).not.toContain('FAIL');
    expect(passed).toBe(true);
  });

  test('a function has its signature, its import line and its comment as Markdown', async () => {
    const found = await (await packageAt(FIXTURE)).show('highWater');
    expect(found.inventory_object).toMatchObject({
      inventory_type: 'typescript',
      specifics: { role: 'function', module: 'tidepool', inventory_version: '1.2.0' },
    });
    expect(found.documentation_url).toMatch(/\/types\/predict\.d\.ts#L\d+$/);
    expect(found.signature).toBe('function highWater(station: Station, after?: Date): Date');
    expect(found.description.split('\n\n')).toEqual([
      "**Import:** `import { highWater } from 'tidepool';`",
      'Finds the next high water at a `Station`, by [harmonic analysis](https://tides.example/method).',
      '**Parameters:**',
      '- `station`: Where to look.\n- `after`: The time to start from.',
      '**Returns:** The time of the peak.',
      '**Throws:** `RangeError`: If the station has no constants.',
      '**Example:**',
      '```typescript\nconst peak = highWater(brest);\n```',
    ]);
    expect(found.content_snippet).toMatch(/^Finds the next high water/);
  });

  test('overloads stand together, with the comment that only the source has', async () => {
    const { show } = await packageAt(FIXTURE);
    const found = await show('heightAt');
    expect(found.signature.split('\n')).toHaveLength(2);
    expect(found.description).toMatch(
      /rule of twelfths\.\n\n### `function heightAt\(seconds: number\): number`\n\n\*\*Deprecated:\*\* Pass a date\./,
    );
    expect(found.extraction_metadata.deprecated).toBe(false);
    expect((await show('nextPeak')).extraction_metadata.deprecated).toBe(true);
  });

  test('members are found on classes, on their heirs and on the default export', async () => {
    const { show, names } = await packageAt(FIXTURE);
    expect(await names()).toEqual(
      expect.arrayContaining(['tidepool.nearby', 'Station.shutDown', 'Phase.Ebb', 'units.toFathoms']),
    );
    expect(await names()).not.toContain('Station.secret');
    expect((await show('tidepool.nearby')).description).toContain("import tidepool from 'tidepool';");
    expect((await show('Gauge.parse')).description).toContain('Reads a station from its description.');
    expect((await show('Gauge.level')).description).toContain('The height of the water now');
    expect((await show('Gauge')).description).toContain('**Inherited from `Station`:** `name`, `parse`');
    expect((await show('toFathoms')).description).toContain("import { toFathoms } from 'tidepool/units';");
    expect((await show('GaugeOptions.interval')).description).toContain('**Default:** `60`');
  });

  test('questions reach comments and the README, and every content id opens', async () => {
    const { show, docvore, list } = await packageAt(FIXTURE);
    expect((await show('how do I convert metres into fathoms')).inventory_object.name).toBe('toFathoms');
    expect((await show('Choosing a datum')).description).toContain('lowest astronomical tide');
    for (const { content_id, name } of (await list()).objects)
      expect((await docvore.queryContent({ content_id })).documents[0].inventory_object.name).toBe(name);
  });

  test('verify is exact', async () => {
    const { statuses } = await packageAt(FIXTURE);
    const expected = {
      highWater: 'documented',
      'tidepool.highWater': 'documented',
      'tidepool.defaults.timeout': 'documented',
      'Station.prototype.level': 'documented',
      'Gauge.parse': 'inherited',
      'Station.secret': 'undocumented',
      'Station.toString': 'undocumented',
      'GaugeOptions.anything': 'undocumented',
      lowWater: 'absent',
      'Station.depth': 'absent',
      'tidepool.faraway': 'absent',
      'Phase.Slack': 'absent',
    };
    expect(await statuses(...Object.keys(expected))).toEqual(Object.values(expected));
  });

  test('a tarball is read as its folder is, and a web site is never asked for a package.json', async () => {
    const tarball = join(cleanup.folder(), 'tidepool-1.2.0.tgz');
    writeFileSync(tarball, tarballOf(filesOf(FIXTURE, 'package/')));
    expect(await (await packageAt(tarball)).names()).toEqual(await (await packageAt(FIXTURE)).names());
    const site = await host({ '/package.json': readFileSync(join(FIXTURE, 'package.json')) });
    await failureOf((await packageAt(site.url)).list());
    expect(site.requests).not.toContain('/package.json');
  });
});

describe('finding the declarations', () => {
  const RIGHT = 'export declare function right(): void;';
  const WRONG = 'export declare function wrong(): void;';
  test.each([
    ['types', { types: 'lib/a.d.ts' }, 'lib/a.d.ts'],
    ['typings without an ending', { typings: './lib/a' }, 'lib/a.d.ts'],
    ['beside main', { main: 'lib/a.js' }, 'lib/a.d.ts'],
    ['a folder as main', { main: 'lib' }, 'lib/index.d.ts'],
    [
      'nested conditions',
      { exports: { require: './index.js', import: { types: './lib/a.d.mts' } } },
      'lib/a.d.mts',
    ],
    ['beside an export', { exports: './lib/a.mjs' }, 'lib/a.d.mts'],
    [
      'a condition for old compilers',
      { exports: { 'types@<4': './index.d.ts', types: './lib/a.d.ts' } },
      'lib/a.d.ts',
    ],
    [
      'typesVersions',
      { types: 'index.d.ts', typesVersions: { '<4': { '*': ['*'] }, '>=4': { '*': ['lib/*'] } } },
      'lib/index.d.ts',
    ],
    ['a pattern', { exports: { './*': './tools/*.js' } }, 'tools/a.d.ts'],
  ])('%s', async (name, manifest, path) => {
    const found = await kelp(
      { ...(name !== 'a pattern' && { 'index.d.ts': WRONG }), [path]: RIGHT },
      manifest,
    );
    expect(await found.names()).toContain('right');
    expect(await found.names()).not.toContain('wrong');
  });

  test('@types comes before JavaScript, and re-exports are followed into other packages', async () => {
    const { show, names } = await kelp(
      { 'index.js': 'exports.fromScript = 1;' },
      {},
      {
        '@types/kelp/package.json': { name: '@types/kelp', version: '1.0.3' },
        '@types/kelp/index.d.ts':
          "export * from 'kelp-core'; export { sway as drift } from 'kelp-core/moves';",
        'kelp-core/package.json': { name: 'kelp-core' },
        'kelp-core/index.d.ts': '/** Grows. */ export function grow(): void;',
        'kelp-core/moves.d.ts': '/** Sways. */ export function sway(): void;',
      },
    );
    expect(await names()).toEqual(['drift', 'grow', 'kelp']);
    expect((await show('drift')).inventory_object.specifics).toMatchObject({
      module: 'kelp',
      types: '@types/kelp@1.0.3',
    });
  });

  test('no import leads out of the package', async () => {
    const { names } = await kelp(
      { 'index.d.ts': "export * from '../other/index'; export const own: 1;" },
      {},
      { 'other/index.d.ts': 'export const outside: 1;' },
    );
    expect(await names()).toEqual(['own', 'kelp']);
  });
});

describe('forms of declarations', () => {
  test('export = with a namespace, and declarations that other files add to', async () => {
    const { show, statuses } = await kelp({
      'index.d.ts':
        '/// <reference path="more.d.ts" />\nexport = k; export as namespace K; declare const k: k.Static; declare namespace k { interface Static { a(): void } }',
      'more.d.ts':
        "import k = require('./index'); declare module './index' { interface Static { /** Added. */ b(): void } }",
    });
    expect((await show('K.b')).description).toBe("**Import:** `import K from 'kelp';`\n\nAdded.");
    expect(await statuses('kelp.a', 'kelp.b', 'Static', 'kelp.c')).toEqual([
      'documented',
      'documented',
      'documented',
      'absent',
    ]);
  });

  test('the default export that an assigned namespace declares is the one imported', async () => {
    const { show } = await kelp({
      'index.d.ts': "export { default as Frond } from './frond';",
      'frond.d.ts':
        'declare namespace Frond { export { Inner as default } }\n/** A leaf. */ declare class Inner {} declare class Frond extends Inner {} export = Frond;',
    });
    expect((await show('Frond')).description).toContain('A leaf.');
  });

  test('declare module and global declarations', async () => {
    const { show } = await kelp({
      'index.d.ts':
        "declare module 'kelp' { function a(): void } declare module 'kelp/b' { const b: 1 } declare function c(): void;",
    });
    expect((await show('a')).description).toContain("import { a } from 'kelp';");
    expect((await show('b')).description).toContain("import { b } from 'kelp/b';");
    expect((await show('c')).description).toContain('needs no import');
  });

  test('a name is never absent where there may be more than was read', async () => {
    const { statuses } = await kelp({
      'index.d.ts': `import { Gone } from 'gone';
        export class A extends Gone {} export class B extends Error {} export const c: any;
        export type D<T> = { [K in keyof T]: 1 }; export interface E { a: 1; b: 2 } export type F = Omit<E, 'a'>;`,
    });
    expect(await statuses('A.x', 'B.x', 'c.x', 'D.x', 'F.a', 'F.b')).toEqual([
      ...Array(4).fill('undocumented'),
      'absent',
      'inherited',
    ]);
    expect(
      await (await kelp({ 'index.d.ts': "export * from 'gone'; export const a: 1;" })).statuses('b'),
    ).toEqual(['undocumented']);
  });

  test("members come through generic types that pass them on, and from Node's own types", async () => {
    const { show, statuses } = await kelp(
      {
        'index.d.ts': `import { EventEmitter } from 'node:events';
        type Flat<T> = { [K in keyof T]: T[K] }; type Boxed<T> = { value: T };
        export type A = Flat<{ /** In metres. */ depth: 1 }>; export type B = Boxed<A>;
        export class C extends EventEmitter { static size: 1; size: 2 }`,
      },
      {},
      {
        '@types/node/package.json': { name: '@types/node' },
        '@types/node/events.d.ts': "declare module 'node:events' { class EventEmitter { emit(): void } }",
      },
    );
    expect((await show('A.depth')).description).toContain('In metres.');
    expect((await show('C.size')).signature).toBe('size: 2\nstatic size: 1');
    expect(await statuses('B.depth', 'C.emit', 'C.fire')).toEqual(['absent', 'documented', 'absent']);
  });

  test('a file that does not parse is a warning and loses no other, and cycles end', async () => {
    const { list, statuses } = await kelp({
      'index.d.ts': "export * from './broken'; export * from './a'; export { loop } from './a';",
      'a.d.ts':
        "export * from './index'; export { loop } from './index'; export interface A extends B {} export interface B extends A { b: 1 }",
      'broken.d.ts': 'export function (((',
    });
    const { objects, inventory_locations } = await list();
    expect(objects.map(({ name }) => name)).toEqual(expect.arrayContaining(['A', 'B.b']));
    expect(inventory_locations[0].warnings.join()).toContain('kelp/broken.d.ts does not parse');
    expect(await statuses('A.b', 'unknown')).toEqual(['inherited', 'undocumented']);
  });

  test('diff lists a changed signature, but not a changed layout', async () => {
    const from = await kelp({
      'index.d.ts': 'export function a(x: 1, y: 2): void; export function b(x: 1): void;',
    });
    const to = await kelp({
      'index.d.ts':
        'export declare function a(\n  x: 1, // why\n  y: 2,\n): void;\nexport function b(x: 2): void;',
    });
    const { changed } = await from.docvore.diffInventories({ from: from.location, to: to.location });
    expect(changed).toHaveLength(1);
    expect(JSON.stringify(changed)).toContain('function b(x: 2): void');
  });
});

describe('JavaScript', () => {
  test('CommonJS is read by its assignments, and never run', async () => {
    const { show, names, statuses } = await kelp({
      'index.js': `throw new Error('It was run.');
        var Frond = require('./frond');
        exports = module.exports = grow;
        /** Grows kelp.\n * @param {number} [metres=1] How far. */
        function grow(metres) {}
        /** Cuts it. */
        exports.cut = function (length, ...rest) {};
        module.exports.Frond = Frond;
        Object.defineProperty(exports, 'sway', { get: function () { return moves.sway; } });
        const moves = require('./moves');`,
      'frond.js':
        '(function () { function Frond() {}\n/** Bends. */\nFrond.prototype.bend = function (angle) {}; module.exports = Frond; })();',
      'moves.js': 'module.exports = { /** Sways. */ async sway(speed) {} };',
    });
    expect(await names()).toEqual(expect.arrayContaining(['kelp', 'cut', 'Frond', 'Frond.bend', 'sway']));
    expect((await show('kelp')).description).toContain('- `[metres=1]` (`number`): How far.');
    expect(await show('cut')).toMatchObject({
      signature: 'function cut(length, ...rest)',
      description: "**Import:** `const { cut } = require('kelp');`\n\nCuts it.",
    });
    expect((await show('sway')).signature).toBe('async function sway(speed)');
    expect(await statuses('kelp.cut', 'kelp.other', 'Frond.other')).toEqual([
      'documented',
      'undocumented',
      'undocumented',
    ]);
  });

  test("an ES module's exports are all known", async () => {
    const { show, statuses } = await kelp({
      'index.js':
        "export { default as Bed } from './bed.js'; /** Adds. */ export const add = (a, b = 1) => a + b;",
      'bed.js':
        '/** A bed. */ export default class { constructor() { /** In metres. */ this.depth = 1; } #hidden() {} }',
    });
    expect((await show('add')).signature).toBe('function add(a, b = 1)');
    expect((await show('Bed.depth')).description).toContain('In metres.');
    expect(await statuses('subtract')).toEqual(['absent']);
  });
});
