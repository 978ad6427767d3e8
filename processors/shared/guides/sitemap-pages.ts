import { DocvoreError, type Resource, type Site } from '../../../src/plugins/api.js';
import { groupBy } from '../group-by.js';
import type { Guide, PageList } from './generator.js';
import { asRelative, foldersUpFrom, isAsset, pathUnder } from './paths.js';
import { readSitemap } from './sitemap.js';

/** How the sitemap's paths lead to the pages in the folder that is being read. */
interface Placement {
  /** The start of a published path, which stands for the folder. */
  prefix: string;
  /** What this host wants after an address that has no extension: nothing, `.html` or a slash. */
  ending: string;
}

const PREFIXES_TRIED_MAX = 4;

const isBare = (path: string): boolean => !/(?:^|\/|\.x?html?)$/i.test(path);

function commonFolder(paths: readonly string[]): string {
  const [first = '/'] = paths;
  const folders = foldersUpFrom(first.endsWith('/') ? first : `${first}/`);
  return folders.find((folder) => paths.every((path) => pathUnder(folder, path) !== undefined)) ?? '/';
}

async function isPageAt(url: string, site: Site): Promise<boolean> {
  // `find` takes HTML at an address without an extension for a host's error page.
  return !!(await (isBare(url) ? site.read(url).catch(() => undefined) : site.find(url)));
}

/** Finds out where a copy of the site keeps its pages, by looking for one of them. */
async function place(paths: readonly string[], guide: Guide, site: Site): Promise<Placement | undefined> {
  const prefixes = new Set([guide.basePath ?? [], foldersUpFrom(commonFolder(paths))].flat());
  // A path without an extension tells the most, and a deep one is the least likely to match by chance.
  const ranked = paths.toSorted(
    (a, b) => Number(isBare(b)) - Number(isBare(a)) || b.split('/').length - a.split('/').length,
  );
  // Two more stand by, in case the first is dead.
  const samples = new Set([0, 0.5, 0.9].map((share) => ranked[Math.floor(share * paths.length)] ?? ''));
  for (const sample of samples) {
    for (const prefix of [...prefixes].slice(0, PREFIXES_TRIED_MAX)) {
      const path = pathUnder(prefix, sample);
      if (path === undefined || (path === '' && paths.length > 1)) continue;
      for (const ending of isBare(path) ? ['', '.html', '/'] : [''])
        if (await isPageAt(guide.folder + path + ending, site)) return { prefix, ending };
    }
  }
  return undefined;
}

/** The pages of a sitemap, as paths in the guide's folder, also where that is a copy of the site that it names. */
export async function sitemapPages(file: Resource, guide: Guide, site: Site): Promise<PageList> {
  const { urls, warnings } = await readSitemap(file, site);
  const here = new URL(guide.folder);
  const byHost = groupBy(
    urls.filter(({ pathname }) => !isAsset(pathname)),
    ({ host }) => host,
  );
  const own = byHost.get(here.host) ?? [...byHost.values()].sort((a, b) => b.length - a.length)[0];
  if (!own) return { pages: [], warnings };
  const paths = own.map(({ pathname }) => pathname);
  const isInPlace = own.some(
    ({ host, pathname }) => host === here.host && pathname.startsWith(here.pathname),
  );
  const placement = isInPlace ? { prefix: here.pathname, ending: '' } : await place(paths, guide, site);
  if (!placement) {
    throw new DocvoreError(
      'inventory_invalid',
      `${file.url} lists pages such as ${own.at(-1)?.href}, but they are not in ${guide.folder}.`,
      { suggestion: 'Give the address of the published site, or the folder that holds all of its pages.' },
    );
  }
  const isWeb = /^https?:/.test(guide.folder);
  const pages = own.flatMap(({ pathname, search }) => {
    const path = pathUnder(placement.prefix, pathname);
    if (path === undefined) return [];
    // In a local folder, each page's own spelling is looked up later.
    const spelt = isWeb && isBare(path) ? path + placement.ending : path;
    return { path: asRelative(spelt + (isInPlace ? search : '')) };
  });
  const elsewhere = [...byHost.values()].flat().length - pages.length;
  if (elsewhere > 0)
    warnings.push(`${elsewhere} page(s) of ${file.url} are outside this site and were skipped.`);
  return { pages, warnings };
}
