import { SYNTAX_BY_DOMAIN } from '../../../processors/shared/names/by-domain.js';
import { createPause } from '../../../src/async/pause.js';
import { buildNameIndex, loadNameIndex } from '../../../src/search/name-index.js';
import { syntaxesOf } from '../../../src/sites/name-syntaxes.js';

export const api = (name, role = 'function', more = {}) => ({
  name,
  uri: `api.html#${name}`,
  domain: 'x',
  role,
  kind: 'api',
  ...more,
});
export const page = (name, displayName, uri) => ({
  name,
  displayName,
  uri,
  domain: 'std',
  role: 'doc',
  kind: 'page',
});
export const section = (name, displayName, uri) => ({
  name,
  displayName,
  uri,
  domain: 'std',
  role: 'label',
  kind: 'section',
});

/** An index whose `find` has the usual options and gives each match's entry beside its score. */
export async function indexOf(entries, pause = createPause(), syntaxes = SYNTAX_BY_DOMAIN) {
  return withFind(
    await buildNameIndex(
      entries,
      pause,
      syntaxesOf(() => syntaxes),
    ),
    entries,
  );
}

/** The same from stored bytes, or `undefined` if they are refused. */
export function loadedIndexOf(bytes, entries) {
  const index = loadNameIndex(
    bytes,
    entries,
    createPause(),
    syntaxesOf(() => SYNTAX_BY_DOMAIN),
  );
  return index && withFind(index, entries);
}

function withFind(index, entries) {
  const find = async (term, options = {}) => {
    const usual = { mode: 'fuzzy', caseSensitive: false, containsTerm: false, scoreMin: 0.5, limit: 1000 };
    const results = await index.search({ term, ...usual, ...options });
    const matches = results.matches.map((match) => ({ ...entries[match.position], ...match }));
    return { ...results, matches, names: matches.map(({ name }) => name) };
  };
  return { ...index, find };
}

const members = (owner, names) => [
  api(owner, 'class'),
  ...names.split(' ').map((name) => api(`${owner}.${name}`, 'method')),
];

/** A made-up library for keeping a garden, with the kinds of name that real inventories have. */
export const GARDEN = [
  api('garden', 'module'),
  ...members('garden.Garden', 'route water close __enter__'),
  ...members('garden.SeedTray', 'water fill fill_evenly getLabel close merge'),
  ...members('garden.tools.WateringCanHolder', 'hang close'),
  ...members('garden.beds.Plot', 'dig rake weed'),
  api('garden.legacy.Plot', 'class'),
  api('garden._impl.harvest'),
  api('garden.fields.harvest'),
  api('garden.merge'),
  api('garden.read_almanac', 'function', { uri: 'read_almanac.html#garden.read_almanac' }),
  page('reference/garden.read_almanac', 'garden.read_almanac', 'read_almanac.html'),
  section('ref-read-almanac', 'garden.read_almanac', 'read_almanac.html#garden-read-almanac'),
  api('garden.compost', 'function', { priority: -1 }),
  api('garden.soil.compost'),
  api('garden.prune'),
  section('prune', 'Cutting back', 'guide.html#prune'),
  api('shed::rack::Rack::push', 'method'),
  api('shed::rack', 'module', { uri: 'rack/index.html' }),
  api('shed::rack', 'macro', { uri: 'macro.rack.html' }),
  api('double Sundial::read(const Sky& sky, int hour) const'),
  api('sow.--depth', 'cmdoption'),
  api('-v', 'cmdoption'),
  api('-V', 'cmdoption'),
  api('GARDEN_HOME', 'envvar'),
  api('crop rotation', 'term'),
  api('>>>', 'term'),
  page('howto/frost', 'Protecting seedlings from frost', 'howto/frost.html'),
  section('frost-top', 'Protecting seedlings from frost', 'howto/frost.html#top'),
  section('Example', undefined, 'guide.html#example'),
  section('Example', undefined, 'guide.html#example_1'),
  section('Café au jardin', undefined, 'guide.html#cafe'),
  section('庭の水やり', undefined, 'guide.html#ja'),
];
