import {
  DocvoreError,
  type Entry,
  type Inventory,
  isRecord,
  type Resource,
  readDataObject,
  type Site,
  splitUri,
} from '../../src/plugins/api.js';
import { readLargeDataObject } from '../shared/large-data.js';
import { detach, textOfHtml } from '../shared/skimming.js';
import { forEachInSteps } from '../shared/steps.js';

const ALIAS = -1;
const ROLE_OF_KIND = { api: 'symbol', page: 'doc', section: 'section' };
/** One word of code, a call, a command with its subcommand, or keywords in capitals. */
const SYMBOL = /^(?:\S+|\S+\(.*\)|\S+ \([^()]*\)|[a-z][\w-]*(?: [a-z][\w-]*){1,2}|[A-Z_]+(?: [A-Z_]+)+)$/;

/** A set may put a topic before a name, as in `Config: work_mem`. */
export const withoutTopic = (name: string): string => name.replace(/^.*: (?=\S)/, '');

/** A path has no extension, and `index` stands for the front page. */
export function uriOf(path: string): string {
  const { path: page, anchor } = splitUri(path);
  return `${page.replaceAll('?', '%3F').replace(/^[^/]*:/, './$&') || 'index'}.html${anchor && `#${anchor}`}`;
}

/** The copyright and licence that end each of the set's pages, without the link to that page's original. */
async function readAttribution(site: Site, firstPage: string): Promise<string | undefined> {
  const page = (await site.find('index.html')) ?? (await site.find(firstPage));
  const notice = page?.text().split('class="_attribution-p">').slice(1).at(-1);
  const credit = notice?.split(/<a [^<>]*_attribution-link|<\/p>/, 1)[0];
  return credit && detach(textOfHtml(credit.replaceAll('<br', ' <br')));
}

async function readRelease(site: Site): Promise<Pick<Inventory, 'project' | 'version'>> {
  const file = await site.find('meta.json');
  const { name, release } = file ? readDataObject(file) : {};
  return {
    project: typeof name === 'string' ? name : undefined,
    version: typeof release === 'string' ? release : undefined,
  };
}

const isRow = (row: unknown): row is { name: string; path: string; type?: unknown } =>
  isRecord(row) && typeof row.name === 'string' && row.name.trim() !== '' && typeof row.path === 'string';

export async function load(site: Site, index: Resource): Promise<Inventory> {
  const { entries: listed } = await readLargeDataObject(index, site);
  const all: unknown[] = Array.isArray(listed) ? listed : [];
  const rows = all.filter(isRow);
  if (!rows[0]) throw new DocvoreError('inventory_invalid', `${index.url} lists no entries.`);
  const warnings: string[] = [];
  if (rows.length < all.length)
    warnings.push(
      `${all.length - rows.length} row(s) of ${index.url} have no name or path, and were skipped.`,
    );
  const warn = (error: unknown): undefined => {
    if (!(error instanceof DocvoreError)) throw error;
    warnings.push(error.message);
  };
  const [release, attribution] = await Promise.all([
    readRelease(site).catch(warn),
    readAttribution(site, splitUri(uriOf(rows[0].path)).path).catch(warn),
  ]);

  const specificsOfTopic = new Map<unknown, Entry['specifics']>();
  const entries = new Map<string, Entry>();
  await forEachInSteps(rows, site, ({ name, path, type }) => {
    const specifics = specificsOfTopic.get(type) ?? {
      ...(typeof type === 'string' && { topic: type }),
      ...(attribution && { attribution }),
    };
    specificsOfTopic.set(type, specifics);
    const kind = SYMBOL.test(withoutTopic(name)) ? 'api' : path.includes('#') ? 'section' : 'page';
    const role = ROLE_OF_KIND[kind];
    const domain = kind === 'api' ? 'devdocs' : 'page';
    const entry: Entry = { name: name.trim(), uri: uriOf(path), domain, role, kind, specifics };
    entries.set(`${name}\n${path}`, entry);
    // Sets made from Sphinx leave the module out of a name, but keep it in the anchor.
    const { anchor } = splitUri(path);
    if (anchor.endsWith(`.${name.replace(/\(\)$/, '')}`))
      entries.set(`${anchor}\n${path}`, { ...entry, name: anchor, priority: ALIAS });
  });
  return { base: new URL('.', index.url).href, ...release, entries: [...entries.values()], warnings };
}
