import type { Resource, Site } from '../../src/plugins/api.js';
import { forEachInSteps } from '../shared/steps.js';
import { type IndexRequest, type Item, KINDS, KINDS_BEFORE_1_76, MEMBER_ROLES } from './item.js';
import { Damage, parseJson, readStringLiteral, unpackIndexes } from './packed.js';
import { type RowSet, readRowSet } from './roaring.js';

/** One crate of `search-index.js`: parallel columns, each of which has changed its form over the years. */
interface Columns {
  /** Kinds: numbers, and from 1.69 one letter each. */
  t: string | unknown[];
  /** Names. From 1.82 an empty one repeats the one before. */
  n: unknown[];
  /** Modules, where they change: one for each row, and from 1.70 pairs of row and module. */
  q: unknown[];
  /** Owners, as positions from 1 in `p`: numbers, and from 1.82 packed. */
  i: string | unknown[];
  /** Pairs of kind and name. */
  p: unknown[];
  /** Summaries, until 1.78. */
  d?: unknown;
  /** From 1.79, the packed lengths of the shards in `search.desc/` that hold the summaries. */
  D?: unknown;
  /** From 1.79, a bitmap of the rows without a summary. */
  e?: unknown;
  /** Deprecated rows: a list from 1.70, and a bitmap from 1.79. */
  c?: unknown;
  /** From 1.75, pairs of row and impl block, for members that share a name. */
  b?: unknown;
  /** From 1.79, pairs of row and the key in `q` of the module that defines it. */
  r?: unknown;
}

/** The nested lists of column `f`, which is of no use here and most of the cost of parsing an old index. */
const FUNCTION_TYPES = /(,"i":\[[\d,]*\]),"f":[^:]*(?=,"[a-z]":)/g;

const isList = (value: unknown): value is string | unknown[] =>
  typeof value === 'string' || Array.isArray(value);
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');
const mapOf = (pairs: unknown): Map<unknown, unknown> =>
  new Map(listOf(pairs).filter(Array.isArray) as [unknown, unknown][]);

/** Until 1.51 each item was a row: kind, name, module, summary, and its owner's position from 0. */
function columnsOf(crate: unknown): Columns | undefined {
  const { t, n, q, i, p } = (crate ?? {}) as Record<string, unknown>;
  if (!Array.isArray(p)) return undefined;
  if (isList(t) && Array.isArray(n) && Array.isArray(q) && isList(i)) return crate as Columns;
  if (t !== undefined || !Array.isArray(i) || !i.every(Array.isArray)) return undefined;
  const column = (at: number): unknown[] => i.map((row) => row[at]);
  const owners = column(4).map((owner) => (typeof owner === 'number' ? owner + 1 : 0));
  return { t: column(0), n: column(1), q: column(2), d: column(3), i: owners, p };
}

/**
 * The kinds were renumbered some weeks before the index became a `Map`, and docs.rs builds with nightlies.
 * The right numbering is the one under which the rows that have an owner are members.
 */
function numberingOf(numbers: unknown[], owners: unknown[]): readonly string[] {
  const misfits = (kinds: readonly string[]): number =>
    numbers.filter((number, row) => MEMBER_ROLES.has(kinds[Number(number)] ?? '') !== (owners[row] !== 0))
      .length;
  return misfits(KINDS) < misfits(KINDS_BEFORE_1_76) ? KINDS : KINDS_BEFORE_1_76;
}

/** Bitmaps count the crate itself as row 0, and lists do not. */
function rowSetOf(column: unknown): RowSet {
  if (typeof column !== 'string') {
    const rows = new Set(listOf(column));
    return (row) => rows.has(row);
  }
  const has = readRowSet(column);
  return (row) => has(row + 1);
}

/** One summary for each row, from the shards that have a line for each row with one, the crate's first. */
async function readSummaries(
  { D, e, n }: Columns,
  crate: string,
  indexUrl: string,
  site: Site,
): Promise<string[]> {
  const suffix = /search-index([^/]*)\.js/.exec(indexUrl)?.[1] ?? '';
  const shards: string[] = [];
  for (const shard of unpackIndexes(textOf(D)).keys()) {
    const path = `search.desc/${crate}/${crate}-desc-${shard}-${suffix}.js`;
    const script = (await site.read(new URL(path, indexUrl).href)).text();
    const opening = /, ?\d+, ?(?=")/.exec(script);
    if (!opening) throw new Damage(`${path} is not a shard of summaries`);
    shards.push(readStringLiteral(script, opening.index + opening[0].length));
  }
  const lines = shards.join('\n').split('\n');
  const hasNoSummary = rowSetOf(e);
  let line = hasNoSummary(-1) ? 0 : 1;
  return n.map((_, row) => (hasNoSummary(row) ? '' : (lines[line++] ?? '')));
}

async function readCrate(columns: Columns, isMap: boolean, items: Item[], site: Site): Promise<void> {
  const { t, n, q, i, p, d } = columns;
  const numbers = typeof t === 'string' ? Array.from(t, (letter) => letter.charCodeAt(0) - 65) : t;
  const ownerPositions = typeof i === 'string' ? unpackIndexes(i) : i;
  if (n.length !== numbers.length || ownerPositions.length !== numbers.length) {
    throw new Damage('its columns differ in length');
  }
  const kinds = isMap ? KINDS : numberingOf(numbers, ownerPositions);
  const kindOf = (number: unknown): string => (typeof number === 'number' && kinds[number]) || '';
  const owners = p.map(listOf).map(([kind, name]) => ({ kind: kindOf(kind), name: textOf(name) }));
  const modules = Array.isArray(q[0]) ? mapOf(q) : new Map<unknown, unknown>(q.entries());
  const [impls, origins] = [mapOf(columns.b), mapOf(columns.r)];
  const [isDeprecated, hasNoSummary] = [rowSetOf(columns.c), rowSetOf(columns.e)];

  let name = '';
  let module = '';
  await forEachInSteps<unknown>(numbers, site, (number, row) => {
    name = textOf(n[row]) || (typeof i === 'string' ? name : '');
    module = textOf(modules.get(row)) || module;
    const position = ownerPositions[row];
    const owner = typeof position === 'number' ? owners[position - 1] : undefined;
    if (position !== 0 && !owner) throw new Damage('a member has an owner that is not listed');
    items.push({
      kind: kindOf(number),
      name,
      module,
      owner,
      origin: columns.r === undefined ? undefined : textOf(modules.get(origins.get(row))) || module,
      summary: Array.isArray(d) ? textOf(d[row]) : undefined,
      implementsTrait: impls.has(row) ? textOf(impls.get(row)).includes('-for-') : undefined,
      documented: Array.isArray(d) ? Boolean(d[row]) : !hasNoSummary(row),
      deprecated: isDeprecated(row),
    });
  });
}

/** The items of `crates` in a `search-index.js` of Rust 1.44 to 1.90; `undefined` if it is of another form. */
export async function readSingleIndex(
  file: Resource,
  { crates, withSummaries }: IndexRequest,
  site: Site,
): Promise<Item[] | undefined> {
  const script = file.text();
  const opening = /searchIndex ?= ?(new Map\()?JSON\.parse\((?=['"])/.exec(script.slice(0, 1024));
  if (!opening) return undefined;
  const json = readStringLiteral(script, opening.index + opening[0].length);
  await site.pause();
  const index = parseJson(json.replace(FUNCTION_TYPES, '$1'));
  const isMap = Array.isArray(index);
  const byName = isMap ? mapOf(index) : new Map<unknown, unknown>(Object.entries(index ?? {}));
  const items: Item[] = [];
  for (const crate of crates) {
    const columns = columnsOf(byName.get(crate));
    if (!columns) return undefined;
    const d = withSummaries && columns.D ? await readSummaries(columns, crate, file.url, site) : columns.d;
    await readCrate({ ...columns, d }, isMap, items, site);
  }
  return items;
}
