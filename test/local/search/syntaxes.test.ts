import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SYNTAX_BY_DOMAIN } from '../../../processors/shared/names/by-domain.js';
import { textOf } from '../../support/fuzzing.js';
import { api, indexOf } from './library.js';

const inDomain = (domain, names, role = 'function') => names.map((name) => api(name, role, { domain }));

const overloads = (name, domain, lists) =>
  lists.map((parameters) =>
    api(name, 'method', { domain, uri: `${name}#(${parameters})`, specifics: { parameters } }),
  );

const SITES = {
  py: inDomain('py', [
    'kiln.fire',
    'kiln.Oven.fire',
    'kiln._',
    'kiln.->',
    'kiln.->>',
    'kiln.<=>',
    'kiln.!!',
    'str.join',
    'kiln.join',
  ]),
  rust: [
    ...inDomain('rust', ['kiln::Pot::clone', 'kiln::Oven::clone', 'kiln::type']),
    api('kiln::Pot', 'struct'),
  ],
  cpp: inDomain('cpp', [
    'kiln::Pot::Pot',
    'kiln::Pot::~Pot',
    'kiln::Pot::rows',
    'kiln::Pot::operator<',
    'kiln::Pot::operator<<',
    'kiln::Pot::operator()',
    'kiln::Pot::operator->',
    'kiln::Pot::operator/',
    'kiln::Pot::operator bool',
    'kiln::operator>>',
  ]),
  java: inDomain('java', ['a.List.of', 'a.Set.of', 'a.Map.Entry', 'a.Zip.Entry', 'a.Box', 'a.Box.Box']),
  js: [
    ...inDomain('js', ['Array.prototype.map', 'Stream.map', 'Set.has', 'Set[Symbol.iterator]']),
    ...inDomain('js', ['fs.readFile', 'fsPromises.readFile']),
    api('has', 'function', { domain: 'js' }),
    api('map', 'function', { domain: 'js', uri: 'a', specifics: { module: 'flow' } }),
  ],
  ex: inDomain('ex', [
    'Enum.map/2',
    'Stream.map/2',
    'Enum.sort/1',
    'Enum.sort/2',
    'Kernel.//2',
    'Kernel.++/2',
  ]),
  jl: inDomain('jl', [
    'Kiln.glaze-Tuple{Pot}',
    'Kiln.glaze-Tuple{Cup}',
    'Kiln.fill',
    'Kiln.fill!',
    'Base.:+',
  ]),
  hs: inDomain('hs', ['Control.Monad.>>=', 'Control.Monad.>>', 'Data.Function..', "Data.List.foldl'"]),
};

describe('a name in its own language', () => {
  it.each([
    ['py', 'from kiln import (fire as f, Oven)', 'kiln.fire'],
    ['py', 'with Oven(3).fire() as heat:', 'kiln.Oven.fire'],
    ['py', '", ".join(parts)', 'str.join'],
    ['js', '[1, 2].map(f)', 'Array.prototype.map'],
    ['js', '.has(key)', 'Set.has'],
    ['py', '_', 'kiln._'],
    ['py', '->', 'kiln.->'],
    ['py', '->>', 'kiln.->>'],
    ['py', '`<=>`', 'kiln.<=>'],
    ['py', '!!', 'kiln.!!'],
    ['rust', '<Oven<T> as Clone>::clone', 'kiln::Oven::clone'],
    ['rust', 'let copy: Oven<u8> = oven.clone::<u8>()?;', 'kiln::Oven::clone'],
    ['rust', 'use kiln::{Pot, Oven};', 'kiln::Pot'],
    ['rust', 'kiln::r#type', 'kiln::type'],
    ['cpp', 'operator<<', 'kiln::Pot::operator<<'],
    ['cpp', 'Pot::operator <', 'kiln::Pot::operator<'],
    ['cpp', '>>', 'kiln::operator>>'],
    ['cpp', 'std::istream &kiln::operator>>(std::istream &, Pot &)', 'kiln::operator>>'],
    ['cpp', 'Pot::operator()(int) const', 'kiln::Pot::operator()'],
    ['cpp', 'Pot::operator->', 'kiln::Pot::operator->'],
    ['cpp', 'Pot::operator/', 'kiln::Pot::operator/'],
    ['cpp', 'Pot::operator bool', 'kiln::Pot::operator bool'],
    ['cpp', 'Pot::~Pot()', 'kiln::Pot::~Pot'],
    ['cpp', 'Pot<float, 3>::rows', 'kiln::Pot::rows'],
    ['cpp', 'int n = pot->rows();', 'kiln::Pot::rows'],
    ['cpp', 'size_t Pot::rows() const noexcept;', 'kiln::Pot::rows'],
    ['java', 'Set::of', 'a.Set.of'],
    ['java', 'final Set<Pot> pots = Set.<Pot>of(a, b);', 'a.Set.of'],
    ['java', 'import static a.Set.of;', 'a.Set.of'],
    ['java', '{@link Set#of(Object) a set}', 'a.Set.of'],
    ['java', 'Zip$Entry', 'a.Zip.Entry'],
    ['java', 'Map.Entry<K, V>', 'a.Map.Entry'],
    ['java', 'new a.Box<>()', 'a.Box'],
    ['java', 'Box#<init>', 'a.Box.Box'],
    ['js', 'Array.map', 'Array.prototype.map'],
    ['js', 'Array#map', 'Array.prototype.map'],
    ['js', 'Stream.prototype.map()', 'Stream.map'],
    ['js', 'Set.prototype[Symbol.iterator]()', 'Set[Symbol.iterator]'],
    ['js', 'const text = await fs.promises.readFile(path);', 'fsPromises.readFile'],
    ['js', 'import { readFile as read } from "node:fs/promises";', 'fsPromises.readFile'],
    ['js', "const { readFile } = require('fs')", 'fs.readFile'],
    ['js', "import { map } from 'flow'", 'map'],
    ['js', 'Flow.map', 'map'],
    ['ex', 'Stream.map', 'Stream.map/2'],
    ['ex', '&Enum.sort/2', 'Enum.sort/2'],
    ['ex', 'sort/1', 'Enum.sort/1'],
    ['ex', '|> Enum.sort(:desc)', 'Enum.sort/2'],
    ['ex', '++', 'Kernel.++/2'],
    ['ex', '//2', 'Kernel.//2'],
    ['jl', 'glaze(cup::Cup; wet=true)', 'Kiln.glaze-Tuple{Cup}'],
    ['jl', 'using Kiln: fill!', 'Kiln.fill!'],
    ['jl', 'fill', 'Kiln.fill'],
    ['jl', '+', 'Base.:+'],
    ['hs', '>>=', 'Control.Monad.>>='],
    ['hs', 'Monad.(>>)', 'Control.Monad.>>'],
    ['hs', '(.)', 'Data.Function..'],
    ['hs', "import Data.List (foldl')", "Data.List.foldl'"],
  ])('%s: %s finds %s', async (domain, term, name) => {
    const [best] = (await (await indexOf(SITES[domain])).find(term)).matches;
    expect(best?.name).toBe(name);
    expect(best.score).toBeGreaterThan(0.85);
  });

  it('is read rightly in an inventory that mixes languages', async () => {
    const { find } = await indexOf([...SITES.py, ...SITES.cpp, ...SITES.ex]);
    expect((await find('Pot::operator<<')).names[0]).toBe('kiln::Pot::operator<<');
    expect((await find('sort/2')).names[0]).toBe('Enum.sort/2');
  });

  it('never takes one operator as a slip for another', async () => {
    const { find } = await indexOf(SITES.cpp);
    expect((await find('Pot::operator<=', { scoreMin: 0.7 })).names).toEqual([]);
  });

  it('is a whole name or a tail by its segments, with nothing guessed', async () => {
    const entries = [...SITES.jl, ...SITES.java];
    const { writtenAs, endingIn } = await indexOf(entries);
    const namesOf = (positions) => positions.map((position) => entries[position].name);
    expect(namesOf(writtenAs('Kiln.glaze(c::Cup)'))).toEqual([
      'Kiln.glaze-Tuple{Cup}',
      'Kiln.glaze-Tuple{Pot}',
    ]);
    expect(namesOf(endingIn('List#of(Object)'))).toEqual(['a.List.of']);
    expect([...writtenAs('List#of'), ...endingIn('list#of'), ...endingIn('Kiln#glaze')]).toEqual([]);
  });
});

describe('overloads', () => {
  const lists = ['String, Object...', 'Locale, String, Object...', 'int', 'char[]', 'char', ''];
  const entries = [
    ...overloads('a.Text.format', 'java', lists),
    ...overloads('b::Oven::set', 'cpp', ['unsigned int', 'int', 'const std::string &', 'const char *']),
  ];
  const ranked = async (term) =>
    (await (await indexOf(entries)).find(term)).matches.map(({ specifics }) => specifics.parameters);

  it.each(['Text#format', 'a.Text.format', 'format'])(
    'stand in the order of the list for %s',
    async (term) => {
      expect(await ranked(term)).toEqual(lists);
    },
  );

  it.each([
    ['Text#format(Locale, String, Object...)', 'Locale, String, Object...'],
    ['a.Text.format(java.lang.String,java.lang.Object[])', 'String, Object...'],
    ['Text.format(char c)', 'char'],
    ['Text.format(char[])', 'char[]'],
    ['Text.format("%d, %d", a)', 'String, Object...'],
    ['Text.format()', ''],
    ['Oven::set(int)', 'int'],
    ['Oven::set(string)', 'const std::string &'],
    ['void Oven::set(const char* name)', 'const char *'],
  ])('%s chooses (%s)', async (term, parameters) => {
    expect((await ranked(term))[0]).toBe(parameters);
  });
});

it("finds names whose plugin's syntax fails", async () => {
  for (const parse of [() => JSON.parse(''), () => ({ segments: [] }), () => ({ segments: 'a' })]) {
    const { find } = await indexOf([api('kiln.Oven.fire')], undefined, { '*': { parse } });
    expect((await find('oven.fire')).names).toEqual(['kiln.Oven.fire']);
  }
});

it('gives whole segments or nothing, whatever the text', () => {
  const pieces = 'a B operator import use from Tuple{ } . :: -> # / 2 ( ) < > [ ] , ! = - : $ @ ;'.split(' ');
  fc.assert(
    fc.property(textOf(...pieces, ' '), (text) => {
      for (const syntax of Object.values(SYNTAX_BY_DOMAIN)) {
        const segments = syntax.parse(text)?.segments ?? ['none'];
        expect(segments.length > 0 && !segments.includes('')).toBe(true);
      }
    }),
  );
});
