import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { BUILT_IN_PROCESSORS } from '../../src/built-in.js';
import { corpusPath, inventoryPath, sharedRows } from '../support/corpus.js';
import { unpackPrograms } from '../support/debian-python.js';
import { openSite } from '../support/site.js';

export const SEED = 20_240_229;
export const QUERIES_PER_WAY = 100;

/** These sites are not in the corpus, and come from Debian's documentation packages. */
const FROM_DEBIAN = ['django', 'sqlalchemy'];
const unpacked = new Map();

export function locationOf(site) {
  if (site.endsWith('.inv')) return inventoryPath(site);
  if (!FROM_DEBIAN.includes(site)) return corpusPath(site);
  const name = `python-${site}-doc`;
  if (!unpacked.has(name)) unpacked.set(name, unpackPrograms([name]));
  return join(unpacked.get(name), '../../../share/doc', name, 'html');
}

/** The entries of every inventory that a site is searched through. */
export async function entriesOf(docvore, site) {
  const location = locationOf(site);
  const opened = site.endsWith('.inv')
    ? { ...openSite(dirname(location)), file: basename(location) }
    : openSite(location);
  const { inventory_locations: used } = await docvore.detect({ location });
  const lists = used.map(async ({ processor_name }) => {
    const { inventory } = BUILT_IN_PROCESSORS.find(({ name }) => name === processor_name);
    return (await (await inventory.detect(opened)).load()).entries;
  });
  return (await Promise.all(lists)).flat();
}

const rowsOf = (path) =>
  readFileSync(path, 'utf8')
    .split('\n')
    .filter((line) => line && !line.startsWith('#'))
    .map((line) => line.split('\t'));

/** Rows of site, short name, the names accepted in first place, and set. */
export const SHORT_NAMES = [
  ...sharedRows('bare-names.tsv').map((row) => [...row, 'shared']),
  ...rowsOf(new URL('short-names.tsv', import.meta.url)),
];

const own = rowsOf(new URL('ranking-queries.tsv', import.meta.url));

/** Each set's model-labelled rows: site, term, and the names accepted in first place. */
export const LABELLED_SETS = [
  ['shared', sharedRows('queries.tsv')],
  ['tuning', own.filter((row) => row[3] === 'tuning')],
  ['held-out', own.filter((row) => row[3] === 'held-out')],
].filter(([, rows]) => rows.length > 0);
