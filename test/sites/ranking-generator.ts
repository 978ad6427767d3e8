import { placeOf, splitUri } from '../../src/model/entry.js';

/**
 * Makes queries from an inventory, in each way that people ask, and keeps those that name one object.
 * It shares no code with the search, so that a fault there cannot hide itself here.
 */

export function createRandom(seed) {
  let state = seed;
  const below = (count) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

const squash = (text) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
const spaced = (text) =>
  text
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .replace(/[_\W]+/g, ' ')
    .trim()
    .toLowerCase();

/** Some inventories name a function by its whole declaration, and a parameter as `function(parameter)`. */
const symbolIn = ({ name, role }) =>
  role === 'param' ? name.replace('(', '.') : (/([\w:.]+)\(/.exec(name)?.[1] ?? name);

function isSubsequence(short, long) {
  let at = 0;
  for (const item of long) if (item === short[at]) at++;
  return at === short.length;
}

function isOneEditAway(a, b) {
  if (Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const [x, y] = [a.slice(at), b.slice(at)];
  return x.slice(1) === y.slice(1) || x.slice(1) === y || x === y.slice(1) || x[1] + x[0] + x.slice(2) === y;
}

/** The tests of whether an object, given as its segments' keys, is one that a query could mean. */
const endsAs = (segments, isLeaf = (key, typed) => key === typed) => {
  const typed = segments.map(squash);
  return (keys) =>
    isLeaf(keys.at(-1), typed.at(-1)) &&
    typed.slice(0, -1).every((key, at) => keys.at(at - typed.length) === key);
};
const spells = (text) => {
  const typed = squash(text);
  return (keys) => typed.endsWith(keys.at(-1)) && keys.some((_, at) => keys.slice(at).join('') === typed);
};

const tail = (object, random) => object.segments.slice(-1 - random.below(2));
const path = (object, segments, isLeaf?) => ({
  term: segments.join(object.separator),
  fits: endsAs(segments, isLeaf),
});

function respelled(object, random, respell, isLeaf?) {
  const segments = tail(object, random);
  const leaf = respell(segments.at(-1));
  return leaf && leaf !== segments.at(-1) && path(object, [...segments.slice(0, -1), leaf], isLeaf);
}

function wrapped(object, random, wrappers) {
  const { term, fits } = path(object, random.pick([object.segments, tail(object, random)]));
  return { term: random.pick(wrappers).replace('X', term), fits };
}

/** The segment with one slip in it, if it is long enough to be recognised still. */
function misspell(segment, edit, lengthMin, random) {
  const at = random.below(segment.length - 1);
  const isFit = squash(segment).length >= lengthMin && /^[a-z]{2}/i.test(segment.slice(at));
  return isFit && segment.slice(0, at) + edit(segment[at], segment[at + 1], random) + segment.slice(at + 2);
}

const SLIPS = {
  swapped: (a, b) => b + a,
  dropped: (a) => a,
  doubled: (a, b) => a + a + b,
  wrong: (_, b, random) => random.pick('abcdefghijklmnopqrstuvwxyz') + b,
};

const typo = (edit) => (object, random) =>
  respelled(object, random, (leaf) => misspell(leaf, edit, 5, random), isOneEditAway);

function typoInQualifier({ segments, separator }, random) {
  const [owner, leaf] = segments.slice(-2);
  const typed = leaf && misspell(owner, random.pick(Object.values(SLIPS)), 3, random);
  if (!typed || typed === owner) return undefined;
  const [ownerKey, leafKey] = [squash(typed), squash(leaf)];
  const fits = (keys) => keys.at(-1) === leafKey && isOneEditAway(keys.at(-2) ?? '', ownerKey);
  return { term: typed + separator + leaf, fits };
}

/** `df` for `DataFrame`; `pn` or `pns` for `pandas`. */
function abbreviate(segment, random) {
  const words = spaced(segment).split(' ');
  if (words.length > 1) return words.map((word) => word[0]).join('');
  const consonants = [...words[0].slice(1)].filter((letter) => !'aeiou'.includes(letter));
  const from = random.below(consonants.length);
  return words[0][0] + consonants.slice(from, from + 1 + random.below(2)).join('');
}

const SYMBOL_WAYS = {
  'full name': ({ entry }) => ({ term: entry.name, fits: (_, other) => other.name === entry.name }),
  'last segment': (object) => object.segments.length > 1 && path(object, object.segments.slice(-1)),
  'Class.member': (object) => object.segments.length > 2 && path(object, object.segments.slice(-2)),
  'lower-case words': (object, random) => {
    const term = spaced(tail(object, random).join(' '));
    return term.includes(' ') && { term, fits: spells(term) };
  },
  camelCase: (object, random) =>
    respelled(object, random, (leaf) => leaf.replace(/(?<=[a-z])_([a-z])/g, (_, next) => next.toUpperCase())),
  snake_case: (object, random) =>
    respelled(object, random, (leaf) => /[a-z][A-Z]/.test(leaf) && spaced(leaf).replaceAll(' ', '_')),
  call: (object, random) =>
    /func|meth|class/.test(object.entry.role) &&
    wrapped(object, random, ['X()', 'X(a, b=2)', 'X(f(x), "a.b c")']),
  wrapper: (object, random) =>
    wrapped(object, random, ['`X`', '``X``', '@X', ':func:`X`', `:py:${object.entry.role}:\`~X\``]),
  'segment left out': (object, random) => {
    if (object.segments.length < 3) return undefined;
    const segments = object.segments.toSpliced(1 + random.below(object.segments.length - 2), 1);
    const typed = segments.map(squash);
    const fits = (keys) => keys.at(-1) === typed.at(-1) && isSubsequence(typed, keys);
    return { term: segments.join(object.separator), fits };
  },
  prefix: (object, random) =>
    respelled(
      object,
      random,
      (leaf) =>
        squash(leaf).length >= 7 && leaf.slice(0, Math.ceil(leaf.length * (0.6 + random.below(3) / 10))),
      (key, typed) => key.startsWith(typed),
    ),
  'swapped letters': typo(SLIPS.swapped),
  'dropped letter': typo(SLIPS.dropped),
  'doubled letter': typo(SLIPS.doubled),
  'wrong letter': typo(SLIPS.wrong),
  'typo in a qualifier': typoInQualifier,
  alias: ({ segments, separator }, random) => {
    const [owner, leaf] = segments.slice(-2);
    if (!leaf || squash(owner).length < 5) return undefined;
    const alias = abbreviate(owner, random);
    const [leafKey, isAbbreviated] = [
      squash(leaf),
      (key) => key[0] === alias[0] && isSubsequence(alias, key),
    ];
    const fits = (keys) => keys.at(-1) === leafKey && keys.slice(0, -1).some(isAbbreviated);
    return alias.length > 1 && { term: alias + separator + leaf, fits };
  },
};

function askForConcept({ entry }, random) {
  const [, program, option] = /^(?:(.+)\.)?(-.+)$/.exec(entry.name) ?? [];
  if (option) {
    const term = program && random.below(2) ? `${program} ${option}` : option;
    return { term, fits: (_, other) => `.${other.name}`.endsWith(`.${term.replace(' ', '.')}`) };
  }
  const forms = entry.role === 'envvar' ? [entry.name, `$${entry.name}`] : [entry.name, spaced(entry.name)];
  const term = random.pick(forms);
  return squash(term) && { term, fits: spells(term) };
}

function askForTitle({ entry }, random) {
  const title = entry.displayName ?? entry.name;
  const term = random.pick([title, title.toLowerCase()]);
  const key = squash(title);
  return key && { term, fits: spells(term), titleKey: key };
}

/** `{way, term, isRight(entry)}`: up to `countPerWay` of each way, with no term twice. */
export function generateQueries(entries, seed, countPerWay) {
  const random = createRandom(seed);
  const all = entries.map((entry) => {
    const segments = symbolIn(entry).split(/\.|::/);
    const separator = entry.name.includes('::') ? '::' : '.';
    const titleKey = squash(entry.displayName ?? entry.name);
    return { entry, segments, separator, keys: segments.map(squash), titleKey, place: placeOf(entry.uri) };
  });
  const objects = all.filter(({ entry }) => entry.kind === 'api');
  const prose = all.filter(({ entry }) => entry.kind !== 'api');
  const symbols = objects.filter(({ entry }) => /^\w+((\.|::)\w+)*$/.test(entry.name));
  const concepts = objects.filter(({ entry }) => /option|confval|envvar|term/.test(entry.role));
  const pages = prose.filter(({ entry }) => entry.kind === 'page');

  const sections = prose.filter(({ entry }) => entry.kind === 'section');

  const ways = [
    ...Object.entries(SYMBOL_WAYS).map(([way, ask]) => [way, symbols, ask]),
    ['option, setting or term', concepts, askForConcept],
    ['page title', pages, askForTitle],
    ['section title', sections, askForTitle],
  ];
  const queries = new Map();
  for (const [way, pool, ask] of ways) {
    const goal = queries.size + countPerWay;
    for (let tries = Math.min(pool.length * 2, countPerWay * 8); tries > 0 && queries.size < goal; tries--) {
      const target = random.pick(pool);
      const { term, fits, titleKey } = ask(target, random) || {};
      if (!term || queries.has(term)) continue;
      // A page is also found when its own heading is, or the object that it is named after.
      const page = splitUri(target.entry.uri).path;
      const isTarget = ({ uri, name, displayName }) =>
        placeOf(uri) === target.place ||
        (splitUri(uri).path === page &&
          titleKey &&
          spells(titleKey)((displayName ?? name).split('.').map(squash)));
      const isRival = ({ entry, keys }) => fits(keys, entry) && !isTarget(entry);
      if (objects.some(isRival)) continue;
      // A heading that reads just like the term is as good an answer, except to a symbol written in full.
      const key = squash(term);
      const isProse = titleKey || !/^(full name|last segment|Class\.member|call|wrapper)$/.test(way);
      if (
        isProse &&
        prose.some(
          (other) => other.titleKey === key && !isTarget(other.entry) && !other.entry.uri.startsWith(page),
        )
      )
        continue;
      queries.set(term, { way, term, wanted: target.entry.name, isRight: isTarget });
    }
  }
  return [...queries.values()];
}
