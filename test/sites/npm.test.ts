import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { createDocvore } from '../../src/index.js';
import { FURTHER, nameOfSpec, realPackages, releasesIn, TUNED } from '../support/npm-packages.js';
import { serveNpmRegistry } from '../support/npm-registry.js';
import { createCleanup } from '../support/service.js';
import { compilerOracle, holdsWhole } from './npm-oracle.js';

/** Of each package, this many exports and as many members. */
const SAMPLE = Number(process.env.NPM_SAMPLE ?? 30);

const cleanup = createCleanup();
const project = realPackages();
const registry = await cleanup.add(serveNpmRegistry(releasesIn(project)));
const docvore = await cleanup.add(createDocvore({ npmUrl: registry.url }));
const oracle = compilerOracle(project, [...TUNED, ...FURTHER].map(nameOfSpec));
const imported = oracle.importedNames();
afterAll(cleanup.run);

const sampleOf = (items) =>
  fc.sample(
    fc.shuffledSubarray(items, {
      minLength: Math.min(SAMPLE, items.length),
      maxLength: Math.min(SAMPLE, items.length),
    }),
    1,
  )[0];

function isAt(url, places) {
  const [, name, path, line] = /^npm:\/(.+?)@[^/]+\/(.*)#L(\d+)$/.exec(url) ?? [];
  return places.some((it) => it.path === `${name}/${path}` && it.first <= line && line <= it.last);
}

function expectShare(what, total, missed, share) {
  console.log(`${what}: ${total - missed.length} of ${total}. ${missed.slice(0, 40).join(', ')}`);
  expect(total).toBeGreaterThan(50);
  expect(1 - missed.length / total).toBeGreaterThanOrEqual(share);
}

async function verify(name, names) {
  const symbols = [];
  for (let at = 0; at < names.length; at += 200)
    symbols.push(
      ...(await docvore.verifySymbols({ location: `npm:${name}`, name: names.slice(at, at + 200) })).symbols,
    );
  return symbols;
}

describe.each([
  ['tuned on', TUNED.map(nameOfSpec)],
  ['further', FURTHER.map(nameOfSpec)],
])('packages %s', (set, packages) => {
  test("the compiler's public names are found first, with their whole comments", async () => {
    const [lost, cut] = [[], []];
    let [names, comments] = [0, 0];
    for (const name of packages) {
      const { exports, members } = oracle.namesOf(name);
      expect(exports.length + members.length, name).toBeGreaterThan(5);
      for (const wanted of [...sampleOf(exports), ...sampleOf(members)]) {
        const request = {
          location: `npm:${name}`,
          term: wanted.name,
          results_max: 1,
          lines_max: 100_000,
          chars_max: 1_000_000,
        };
        const [found] = (await docvore.queryContent(request)).documents;
        names++;
        if (!found || !isAt(found.documentation_url, wanted.places))
          lost.push(`${name} ${wanted.name} (${found?.inventory_object.name})`);
        if (wanted.comments.length === 0) continue;
        comments++;
        if (!wanted.comments.every((comment) => holdsWhole(found?.description ?? '', comment)))
          cut.push(`${name} ${wanted.name}`);
      }
    }
    expectShare(`Found first, ${set}`, names, lost, 0.98);
    expectShare(`Whole comments, ${set}`, comments, cut, 0.98);
  });

  test('verify passes the names that other packages import, and no invented one', async () => {
    const [refused, passed] = [[], []];
    let [real, invented, absent] = [0, 0, 0];
    for (const name of packages) {
      const symbols = await verify(name, [...imported.get(name)]);
      real += symbols.length;
      refused.push(...symbols.filter(({ documented }) => !documented).map((it) => `${name} ${it.name}`));
      const { exports, members } = oracle.namesOf(name);
      const known = new Set([...exports, ...members].map((it) => it.name.split('.').at(-1)));
      const made = [...sampleOf(exports), ...sampleOf(members)]
        .flatMap((it) => [`${it.name}Safely`, it.name.replace(/[\w$]+$/, (leaf) => `try${leaf}`)])
        .filter((it) => !known.has(it.split('.').at(-1)));
      const verdicts = await verify(name, made);
      invented += verdicts.length;
      absent += verdicts.filter(({ status }) => status === 'absent').length;
      passed.push(...verdicts.filter(({ documented }) => documented).map((it) => `${name} ${it.name}`));
    }
    expectShare(`Imported names passed, ${set}`, real, refused, 0.99);
    expectShare(`Invented names refused (${absent} as absent), ${set}`, invented, passed, 1);
  });
});

test('verify calls no name absent that the compiler has', async () => {
  for (const name of [...TUNED, ...FURTHER].map(nameOfSpec)) {
    const { exports, members } = oracle.namesOf(name);
    const symbols = await verify(
      name,
      [...sampleOf(exports), ...sampleOf(members)].map((it) => it.name),
    );
    expect(symbols.filter(({ status }) => status === 'absent').map((it) => `${name} ${it.name}`)).toEqual([]);
  }
});
