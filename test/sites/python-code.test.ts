import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  askPython,
  debianDistribution,
  installDebianPackages,
  unpackPrograms,
} from '../support/debian-python.js';
import { install, publish, wheelOf } from '../support/python-packages.js';
import { startRegistry } from '../support/registry.js';

const ORACLE = fileURLToPath(new URL('python-oracle.py', import.meta.url));
const NAMES_PER_PACKAGE = Number(process.env.PYTHON_NAMES ?? 30);

/** Debian's names without `python3-`, which are also the import names. */
const PACKAGES = process.env.PYTHON_PACKAGES?.split(' ') ?? [
  ...['flask', 'requests', 'click', 'yaml', 'attr', 'jinja2', 'rich', 'httpx', 'marshmallow', 'sqlalchemy'],
  ...['dateutil', 'urllib3', 'packaging', 'markdown'],
];
const PROGRAMS = [
  ...['alembic', 'fastapi', 'flask-login', 'flask-sqlalchemy', 'flask-restful', 'flaskext.wtf', 'typer'],
  ...['marshmallow-sqlalchemy', 'sqlalchemy-utils', 'jupyter-server', 'nbconvert', 'sphinx', 'webargs'],
  ...[
    'requests-toolbelt',
    'requests-cache',
    'cookiecutter',
    'pytest-xdist',
    'djangorestframework',
    'seaborn',
  ],
].map((name) => `python3-${name}`);

/** The words of a docstring, less those that are only markup and the targets that a link or `~` hides. */
function wordsOfDocstring(doc) {
  const text = doc
    .replace(/^ *\.\. (?:_.*|(?:current)?module::.*|highlight::.*)$|^ *:meta .*/gm, '')
    .replace(/^ *\.\. +[\w:-]+? ?::/gm, '')
    .replace(
      /^ *:(?:param\w*|returns?|raises?|arg(?:ument)?|[ic]?var|rtype|yields?|keyword)\b|^ *:(?:var)?type [^:]*:/gm,
      '',
    )
    .replace(/(?<=:`[^`<]*)<[^`>]*>(?=`)|(?<=:`)~[\w.]*\./g, '')
    .replace(/:[\w:]+:(?=`)/g, ' ');
  return wordsOf(text);
}

const wordsOf = (text) => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** The docstring's words that the answer lacks, each counted as often as it occurs. */
function lostWords(doc, answer) {
  const left = new Map();
  for (const word of wordsOf(answer)) left.set(word, (left.get(word) ?? 0) + 1);
  return wordsOfDocstring(doc).filter((word) => left.set(word, (left.get(word) ?? 0) - 1).get(word) < 0);
}

const evenSample = (items, count) =>
  items.length <= count
    ? items
    : Array.from({ length: count }, (_, at) => items[Math.floor((at * items.length) / count)]);

function share(label, total, misses) {
  const part = 1 - misses.length / total;
  console.log(`${label}: ${total - misses.length} of ${total}, ${(100 * part).toFixed(1)} %`);
  if (misses.length > 0) console.log(`  ${evenSample(misses, 25).join('\n  ')}`);
  return part;
}

describe('real Python packages', () => {
  let project: string;
  let registry: Awaited<ReturnType<typeof startRegistry>>;
  let packages = [];

  beforeAll(async () => {
    const debianNames = PACKAGES.map((it) => `python3-${it}`);
    installDebianPackages(debianNames);
    packages = debianNames.map((debianName, at) => {
      const importName = PACKAGES[at];
      const distribution = debianDistribution(debianName);
      const names = askPython(ORACLE, 'names', importName);
      return {
        ...distribution,
        importName,
        names,
        location: `pypi:${distribution.name}@${distribution.version}`,
      };
    });
    // Every other package is installed, and the rest are only in the registry.
    project = mkdtempSync(join(tmpdir(), 'docvore-python-'));
    const published = packages.filter((_, at) => at % 2 === 0);
    for (const it of packages) if (!published.includes(it)) install(project, it.name, it.version, it.files);
    const routesOf = (origin, { name, version, files }) =>
      publish(origin, name, [{ version, files: wheelOf(name, version, files) }]);
    registry = await startRegistry(
      (origin) => Object.assign({}, ...published.map((it) => routesOf(origin, it))),
      {
        project,
      },
    );
  });

  afterAll(async () => {
    await registry?.close();
    rmSync(project, { recursive: true, force: true });
  });

  test('98 % of the written names that inspect reports are found first, with their docstrings whole', async () => {
    const results = [];
    for (const { location, names, files } of packages) {
      const identifiers = new Set(Object.entries(files).flatMap((file) => String(file).match(/\w+/g)));
      const objects = new Map(names.map(({ name, object }) => [name, object]));
      expect(names.length, location).toBeGreaterThan(10);
      for (const { name, object, doc } of evenSample(names, NAMES_PER_PACKAGE)) {
        const request = { location, term: name, results_max: 1, lines_max: 10_000, chars_max: 400_000 };
        const [first] = (await registry.docvore.queryContent(request)).documents;
        const found = first?.inventory_object.name;
        const isFound = found === name || objects.get(found) === object;
        const lost = doc ? lostWords(doc, isFound ? first.description : '') : [];
        const isWritten = name.split('.').every((part) => identifiers.has(part));
        results.push({ name, found, isFound, doc, lost, isWritten });
      }
    }
    function sharesOf(label, part) {
      const documented = part.filter(({ doc }) => doc);
      const unfound = part.filter((it) => !it.isFound).map((it) => `${it.name} gave ${it.found}`);
      const cut = documented.filter((it) => it.lost[0]).map((it) => `${it.name} lost ${it.lost.slice(0, 6)}`);
      return [
        share(`Found first, ${label}`, part.length, unfound),
        share(`Whole, ${label}`, documented.length, cut),
      ];
    }
    sharesOf('all names', results);
    // A name that is nowhere in the package's text is made at run time, and only running the code would show it.
    const written = results.filter(({ isWritten }) => isWritten);
    expect(written.length).toBeGreaterThan(0.9 * results.length);
    expect(Math.min(...sharesOf('names in the source', written))).toBeGreaterThanOrEqual(0.98);
  });

  async function verify(location, names) {
    const symbols = [];
    for (let at = 0; at < names.length; at += 200)
      symbols.push(
        ...(await registry.docvore.verifySymbols({ location, name: names.slice(at, at + 200) })).symbols,
      );
    return symbols;
  }

  test('verify passes 99 % of the names that real programs import, and calls none of them absent', async () => {
    const imported = askPython(
      ORACLE,
      'imports',
      unpackPrograms(PROGRAMS),
      ...packages.map((it) => it.importName),
    );
    const symbols = [];
    for (const { location, importName } of packages)
      symbols.push(
        ...(await verify(
          location,
          imported.filter((name) => name.startsWith(`${importName}.`)),
        )),
      );
    const failuresOf = (list) => list.filter((it) => !it.documented).map((it) => `${it.name}: ${it.status}`);
    // By the contract, a private name is `undocumented`. So is what a package takes into `sys.modules` at run time.
    const borrowed = askPython(ORACLE, 'borrowed', ...imported);
    const open = symbols.filter(({ name }) => !name.includes('._') && !borrowed.includes(name));
    share('All imports passed', symbols.length, failuresOf(symbols));
    expect(open.length).toBeGreaterThan(20);
    expect(
      share('Public imports of own modules passed', open.length, failuresOf(open)),
    ).toBeGreaterThanOrEqual(0.99);
    expect(symbols.filter(({ status }) => status === 'absent')).toEqual([]);
  });

  test('verify passes no invented name, and calls no real one absent', async () => {
    let [invented, absent] = [0, 0];
    for (const { location, names } of packages) {
      const real = evenSample(names, NAMES_PER_PACKAGE / 2).map(({ name }) => name);
      // A real name under another's owner, or with a plausible ending, is what a model makes up.
      const leafOf = (name) => name.slice(name.lastIndexOf('.'));
      const candidates = real
        .slice(1)
        .flatMap((name, at) => [
          `${name}_async`,
          name.slice(0, -leafOf(name).length) + leafOf(real.at(-at - 1)),
        ]);
      const madeUp = await verify(location, askPython(ORACLE, 'missing', ...candidates));
      expect(madeUp.filter(({ documented }) => documented).map(({ name }) => name)).toEqual([]);
      expect((await verify(location, real)).filter(({ status }) => status === 'absent')).toEqual([]);
      invented += madeUp.length;
      absent += madeUp.filter(({ status }) => status === 'absent').length;
    }
    console.log(`Invented: ${invented}, of which ${absent} were called absent`);
    expect(absent).toBeGreaterThan(invented / 4);
  });
});
