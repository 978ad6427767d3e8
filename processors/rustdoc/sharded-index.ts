import { limitExceeded, type Resource, type Site } from '../../src/plugins/api.js';
import { type IndexRequest, type Item, KINDS } from './item.js';
import { Damage, parseJson, readStringLiteral, unpackCounts, unpackStrings } from './packed.js';
import { type RowSet, readRowSet } from './roaring.js';

/** One column of `search.index/`: its rows that are not empty, in shards that are named by their hashes. */
interface Column {
  shards: { url: string; count: number }[];
  isEmpty: RowSet;
}

/** The standard library takes about 30. Past this, reading each crate's `all.html` costs the host fewer requests. */
const REMOTE_SHARDS_MAX = 120;
const SHARDS_AT_ONCE = 8;
const ROWS_PER_PAUSE = 2048;

function columnOf(root: unknown, name: string, rootUrl: string): Column | undefined {
  const { N, H, E } = (root as Record<string, Record<string, unknown> | null> | null)?.[name] ?? {};
  if (typeof N !== 'string' || typeof H !== 'string' || typeof E !== 'string') return undefined;
  const counts = unpackCounts(N);
  const hashes = Buffer.from(H, 'base64');
  // Six bytes at first, and five from 1.97.
  const size = hashes.length / counts.length;
  if (counts.length > 0 && !(Number.isInteger(size) && size > 0)) return undefined;
  const shards = counts.map((count, at) => {
    const hash = hashes.toString('hex', at * size, (at + 1) * size);
    return { url: new URL(`${name}/${hash}.js`, rootUrl).href, count };
  });
  return { shards, isEmpty: readRowSet(E) };
}

async function readShard({ url, count }: Column['shards'][number], site: Site): Promise<string[]> {
  const script = (await site.find(url))?.text();
  if (script === undefined) throw new Damage(`its shard ${url} is missing`);
  const isBase64 = script.startsWith('rb_(');
  if (!isBase64 && !script.startsWith('rd_(')) throw new Damage(`${url} is not a shard`);
  const literal = readStringLiteral(script, 'rd_('.length);
  const values = unpackStrings(isBase64 ? Buffer.from(literal, 'base64').toString('latin1') : literal);
  if (values.length !== count) throw new Damage(`${url} has ${values.length} rows, not ${count}`);
  return values;
}

async function readColumn(column: Column, rootUrl: string, site: Site): Promise<string[]> {
  const rows: string[] = [];
  const rowsMax = site.limits.objectsMax;
  for (let at = 0; at < column.shards.length; at += SHARDS_AT_ONCE) {
    const batch = column.shards.slice(at, at + SHARDS_AT_ONCE);
    for (const values of await Promise.all(batch.map((shard) => readShard(shard, site)))) {
      await site.pause();
      for (const value of values) {
        while (column.isEmpty(rows.length) && rows.length <= rowsMax) rows.push('');
        if (rows.push(value) > rowsMax) throw limitExceeded(rootUrl, 'objectsMax', site.limits);
      }
    }
  }
  return rows;
}

function fieldsOf(row: string | undefined): unknown[] {
  const fields = row ? parseJson(row) : [];
  return Array.isArray(fields) ? fields : [];
}

/** A row that others name as their module or owner. */
interface Scope {
  kind: string;
  name: string;
  path: string;
  /** Its path where it is defined. */
  origin: string;
}

/** Looks up a scope by its position from 1, where 0 is none. */
function createScopeReader(names: string[], paths: string[]): (position: unknown) => Scope | undefined {
  const scopes = new Map<number, Scope>();
  return (position) => {
    if (typeof position !== 'number' || position === 0) return undefined;
    let scope = scopes.get(position);
    if (!scope) {
      const name = names[position - 1];
      const [kind, module, origin] = fieldsOf(paths[position - 1]);
      if (name === undefined || typeof module !== 'string') return undefined;
      const within = (parent: unknown): string => (parent ? `${parent}::${name}` : name);
      scope = {
        kind: KINDS[Number(kind)] ?? '',
        name,
        path: within(module),
        origin: within(origin || module),
      };
      scopes.set(position, scope);
    }
    return scope;
  };
}

/**
 * The items of `crates` in the `search.index/` of Rust 1.91 and later, from its root file;
 * `undefined` if it is of another form, or has too many shards to ask a site for.
 */
export async function readShardedIndex(
  file: Resource,
  { crates, withSummaries }: IndexRequest,
  site: Site,
): Promise<Item[] | undefined> {
  const [script, rootUrl] = [file.text(), file.url];
  if (!script.startsWith('rr_(')) return undefined;
  const root = parseJson(readStringLiteral(script, 'rr_('.length));
  const columns = ['name', 'path', 'entry'].flatMap((name) => columnOf(root, name, rootUrl) ?? []);
  const shardCount = columns.reduce((sum, column) => sum + column.shards.length, 0);
  const shardsMax = rootUrl.startsWith('file:') ? Infinity : Math.max(REMOTE_SHARDS_MAX, 2 * crates.length);
  if (columns.length < 3 || shardCount > shardsMax) return undefined;
  const summaryColumn = columnOf(root, 'desc', rootUrl);
  if (withSummaries && summaryColumn) columns.push(summaryColumn);
  const [names = [], paths = [], entries = [], summaries] = await Promise.all(
    columns.map((column) => readColumn(column, rootUrl, site)),
  );

  const scopeAt = createScopeReader(names, paths);
  const wanted = new Set<string | undefined>(crates);
  const items: Item[] = [];
  for (const [row, entry] of entries.entries()) {
    if (row % ROWS_PER_PAUSE === 0) await site.pause();
    if (!entry) continue;
    const numbers = fieldsOf(entry).filter((field) => typeof field === 'number');
    if (numbers.length < 6 || numbers.length > 8) return undefined;
    // The first form had no field for the trait; `unstable` came later still.
    const [crate = 0, kind = 0, module, origin, owner, trait, deprecated, unstable] =
      numbers.length === 6 ? [...numbers.slice(0, 5), undefined, numbers[5]] : numbers;
    if (!wanted.has(names[crate]) || module === 0) continue;
    items.push({
      kind: KINDS[kind] ?? '',
      name: names[row] ?? '',
      module: scopeAt(module)?.path ?? '',
      owner: scopeAt(owner),
      origin: scopeAt(origin)?.origin ?? scopeAt(module)?.path,
      implementsTrait: trait === undefined ? undefined : trait !== 0,
      summary: summaries?.[row],
      documented: summaryColumn && !summaryColumn.isEmpty(row),
      deprecated: deprecated === 1,
      unstable: unstable === 1,
    });
  }
  return items;
}
