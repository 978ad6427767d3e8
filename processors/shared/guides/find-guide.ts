import type { Resource, Site } from '../../../src/plugins/api.js';
import { headOf } from '../page-parts.js';
import type { Generator, Guide } from './generator.js';
import { linkOf } from './markup.js';
import { foldersUpFrom, pageKey, pathUnder } from './paths.js';
import { isVersionName } from './variants.js';

const FOLDERS_TRIED_MAX = 6;
const STAND_INS_MAX = 4;

const isVersionFolder = ({ root }: Site): boolean => isVersionName(root.split('/').at(-2) ?? '');

/** A version's folder may have no front page. On disk one of its pages stands in, and on the web one above. */
async function standIns(site: Site): Promise<string[]> {
  const names = await site.list?.('');
  if (!names) return ['../', '../../'];
  const pages = names.filter((name) => /(?:\.html|\/)$/.test(name));
  return pages.slice(0, STAND_INS_MAX).map((name) => `./${name}`);
}

async function markedPage(site: Site, mark: RegExp): Promise<Resource | undefined> {
  const read = (path: string) => site.find(path).catch(() => undefined);
  const front = await read('');
  const pages =
    front || !isVersionFolder(site) ? [front] : await Promise.all((await standIns(site)).map(read));
  return pages.find((page) => page && mark.test(headOf(page.text())));
}

/** The site's folder, going by how far below the base path the page says that it is. */
function folderByCanonical(page: Resource, basePath: string): string | undefined {
  const canonical = URL.parse(linkOf(headOf(page.text()), 'canonical') ?? '');
  const path = canonical ? pathUnder(basePath, canonical.pathname) : undefined;
  if (path === undefined) return undefined;
  const key = pageKey(path);
  if (key === '') return new URL('.', page.url).href;
  if (!pageKey(page.url).endsWith(`/${key}`)) return undefined;
  const folders = foldersUpFrom(page.url.replace(/(?:\/index\.html|\/)?$/, '/'));
  return folders[key.split('/').length];
}

function likelyFolders(page: Resource, basePath: string | undefined): string[] {
  const stated = basePath && folderByCanonical(page, basePath);
  const around = foldersUpFrom(new URL('.', page.url).href);
  const published = around.findIndex((folder) => new URL(folder).pathname === basePath);
  // A host that answers every path with the front page makes the canonical link mislead.
  if (stated) return [...new Set([stated, around[published] ?? stated])];
  return around.slice(0, published < 0 ? FOLDERS_TRIED_MAX : published + 1);
}

async function firstIndex(site: Site, folder: string, names: readonly string[]) {
  for (const name of names) {
    const file = await site.find(folder + name);
    if (file) return file;
  }
  return undefined;
}

/** The site that the location is in. Nothing but front pages is read unless there is a sign of the generator. */
export async function findGuide(site: Site, generator: Generator): Promise<Guide | undefined> {
  const page = await markedPage(site, generator.mark);
  const basePath = page && generator.basePath.exec(page.text())?.[1];
  const guideAt = (folder: string, index: Resource | undefined): Guide => {
    // The front page may have redirected to the default language or version.
    const named = pathUnder(folder, site.root) ?? pathUnder(folder, page?.url ?? '') ?? '';
    return { folder, basePath, page, index, named };
  };
  if (!page) {
    const index = site.file && generator.ownFile?.test(site.file) ? await site.find(site.file) : undefined;
    return index && guideAt(site.root, index);
  }
  // The rest of a local site may be closed to this caller, and the folder lists its own pages anyway.
  if (isVersionFolder(site) && (await site.list?.('')))
    return guideAt(site.root, await firstIndex(site, site.root, generator.indexFiles));
  const folders = likelyFolders(page, basePath);
  for (const [position, folder] of folders.entries()) {
    const finding = firstIndex(site, folder, generator.indexFiles);
    // A folder further up may be closed to this caller.
    const index = await (position === 0 ? finding : finding.catch(() => undefined));
    if (index) return guideAt(folder, index);
  }
  const published = folders.find((folder) => new URL(folder).pathname === basePath);
  return guideAt(published ?? (folders[0] as string), undefined);
}
