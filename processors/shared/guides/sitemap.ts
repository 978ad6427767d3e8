import { DocvoreError, limitExceeded, type Resource, type Site } from '../../../src/plugins/api.js';
import { mapConcurrently } from '../map-concurrently.js';
import { parseXml, type XmlElement } from '../xml.js';

export interface Sitemap {
  urls: URL[];
  warnings: string[];
}

const SHARDS_MAX = 100;
const SHARDS_AT_ONCE = 4;
/** The protocol allows no index inside an index, but some sites have one. */
const NESTING_MAX = 2;

const localName = ({ name }: XmlElement): string => name.slice(name.indexOf(':') + 1);

async function parse(file: Resource, site: Site): Promise<XmlElement> {
  const invalid = (problem: string): DocvoreError =>
    new DocvoreError('inventory_invalid', `${file.url} ${problem}.`);
  if (file.bytes.length === 0) throw invalid('is empty (zero bytes)');
  const isPacked = file.bytes[0] === 0x1f && file.bytes[1] === 0x8b;
  const source = isPacked ? new TextDecoder().decode(await site.inflate(file.bytes, file.url)) : file.text();
  const root = await parseXml(source, {
    fail: (line, cause) => invalid(`is cut short or damaged (line ${line}: ${cause})`),
    pause: site.pause,
  });
  if (['urlset', 'sitemapindex'].includes(localName(root))) return root;
  throw invalid(`is not a sitemap: it holds <${root.name}>`);
}

/** A copy of a site still names its shards by their published addresses, so they are looked for beside the index. */
async function findShard(shard: URL, index: string, site: Site): Promise<Resource> {
  const folder = new URL('.', index).href;
  const parts = shard.pathname.split('/').slice(1);
  const beside = parts.map((_, at) => `${folder}${parts.slice(-at - 1).join('/')}${shard.search}`);
  const isHere = /^https?:/.test(index) && shard.origin === new URL(index).origin;
  for (const url of isHere ? [shard.href] : beside.slice(0, 3)) {
    const file = await site.find(url);
    if (file) return file;
  }
  throw new DocvoreError(
    'inventory_invalid',
    `${index} lists the sitemap ${shard.href}, which is not there.`,
  );
}

/** The addresses in a sitemap, or in all the sitemaps of an index. Any of them may be packed with gzip. */
export async function readSitemap(first: Resource, site: Site): Promise<Sitemap> {
  const seen = new Set<string>();
  const warnings: string[] = [];
  const failures: DocvoreError[] = [];
  let count = 0;

  async function read(file: Resource, depth: number): Promise<URL[]> {
    const root = await parse(file, site);
    const rows = root.children.filter((row) => ['url', 'sitemap'].includes(localName(row)));
    const urls = rows.flatMap(({ children }) => {
      const text = children.find(
        ({ name }) => name === 'loc' || name === root.name.replace(/[^:]+$/, 'loc'),
      )?.text;
      const url = text && /^(?:https?:\/)?\//i.test(text) ? URL.parse(text, file.url) : null;
      return url ?? [];
    });
    if (urls.length < rows.length)
      warnings.push(
        `${rows.length - urls.length} row(s) of ${file.url} have no web address and were skipped.`,
      );
    if (localName(root) === 'urlset') {
      count += urls.length;
      if (count > site.limits.objectsMax) throw limitExceeded(first.url, 'objectsMax', site.limits);
      return urls;
    }
    const fresh = urls.filter(({ href }) => !seen.has(href));
    const shards = depth < NESTING_MAX ? fresh.slice(0, SHARDS_MAX - seen.size) : [];
    for (const { href } of shards) seen.add(href);
    if (shards.length < fresh.length)
      warnings.push(
        `${fresh.length - shards.length} sitemap(s) of ${file.url} were not read: there are too many.`,
      );
    const lists = await mapConcurrently(shards, SHARDS_AT_ONCE, async (shard) => {
      try {
        return await read(await findShard(shard, file.url, site), depth + 1);
      } catch (error) {
        if (!(error instanceof DocvoreError) || error.type === 'limit_exceeded') throw error;
        failures.push(error);
        return [];
      }
    });
    return lists.flat();
  }

  const urls = await read(first, 0);
  if (urls.length === 0 && failures[0]) throw failures[0];
  return {
    urls,
    warnings: [...warnings, ...failures.map(({ message }) => `Some pages are left out: ${message}`)].sort(),
  };
}
