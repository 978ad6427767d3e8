import {
  type Entry,
  type Finding,
  type FullText,
  type Inventory,
  type InventoryProcessor,
  type Site,
  splitUri,
} from '../../src/plugins/api.js';
import { detectInRounds } from '../shared/detection.js';
import { linkPassages } from './full-text.js';
import { type LinkList, type ListedLink, readLinkList } from './link-list.js';

const FILE_NAME = 'llms.txt';
const FOLDERS_TRIED_MAX = 3;

/**
 * Links are absolute, so those of a mirror or a local copy still name the published site. This finds the
 * prefix that stands for `folder`, by looking for one of the pages under it.
 */
async function publishedRoot(
  links: readonly ListedLink[],
  folder: string,
  site: Site,
): Promise<string | undefined> {
  const pages = links
    .map(({ url }) => new URL(url))
    .filter(({ pathname }) => /\.(?:mdx?|txt)$/.test(pathname));
  if (pages.some(({ origin }) => origin === new URL(folder).origin)) return undefined;
  // The deepest path is the least likely to match an unrelated file by chance.
  const depth = (url: URL): number => url.pathname.split('/').length;
  const [sample] = pages
    .filter(({ origin }) => origin === pages[0]?.origin)
    .sort((left, right) => depth(right) - depth(left));
  const parts = sample?.pathname.split('/') ?? [];
  for (let cut = 1; cut < parts.length && cut <= FOLDERS_TRIED_MAX; cut++) {
    const copy = await site.find(folder + parts.slice(cut).join('/')).catch(() => undefined);
    if (copy) return `${sample?.origin}${parts.slice(0, cut).join('/')}/`;
  }
  return undefined;
}

function uriOf(url: string, roots: readonly string[]): string {
  const root = roots.find((prefix) => url.startsWith(prefix));
  const uri = root ? url.slice(root.length) : url;
  // Against a base that is a file, an empty path would mean that file. A colon or a slash would begin a URL.
  return root && /^(?:$|[#?/]|[^/#?]*:)/.test(uri) ? `./${uri}` : uri;
}

function entryOf({ title, url, notes, section }: ListedLink, roots: readonly string[]): Entry {
  const isPage = splitUri(url).anchor === '';
  return {
    name: title,
    uri: uriOf(url, roots),
    domain: 'page',
    role: isPage ? 'doc' : 'section',
    kind: isPage ? 'page' : 'section',
    // The format gives this heading a meaning: links that can be skipped.
    priority: /^optional$/i.test(section) ? 2 : 1,
    specifics: { ...(section && { section }), ...(notes && { notes }) },
  };
}

function fullTextAt(url: string, roots: readonly string[]): (site: Site) => Promise<FullText> {
  return async (site) => {
    const [file, full] = await Promise.all([site.read(url), site.find(new URL('llms-full.txt', url).href)]);
    const passages = await linkPassages((await readLinkList(file, site)).links, full, site);
    return { passages: passages.map((passage) => ({ ...passage, uri: uriOf(passage.uri, roots) })) };
  };
}

async function load({ project, links, skipped }: LinkList, url: string, site: Site): Promise<Inventory> {
  const folder = new URL('.', url).href;
  const published = await publishedRoot(links, folder, site);
  const roots = published ? [folder, published] : [folder];
  return {
    // Named as the location, the file is the site, whatever other inventory stands beside it.
    base: site.file === FILE_NAME ? url : folder,
    project,
    entries: links.map((link) => entryOf(link, roots)),
    warnings:
      skipped > 0 ? [`${skipped} link(s) of ${url} were skipped: no title, or not a web address.`] : [],
    fullText: fullTextAt(url, roots),
  };
}

async function detect(site: Site): Promise<Finding | undefined> {
  const file = await site.find(FILE_NAME);
  const list = file && (await readLinkList(file, site));
  if (!file || !list || list.links.length === 0) return undefined;
  return {
    confidence: list.project === undefined ? 0.5 : 0.6,
    source: file.url,
    metadata: { links: list.links.length },
    load: () => load(list, file.url, site),
  };
}

export const inventory: InventoryProcessor = {
  type: 'llms_txt',
  filters: ['role', 'priority'],
  lastResort: true,
  ...detectInRounds({ file: /^llms(?:-full)?\.txt$/, guessInRound: 2 }, detect),
};
