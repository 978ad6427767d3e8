import { decodeLeniently } from '../../../src/plugins/api.js';

/** One spelling for `a/b`, `a/b/`, `a/b.html` and `a/b/index.html`, which hosts serve as the same page. */
export const pageKey = (path: string): string =>
  decodeLeniently(path)
    .replace(/\.html?$/, '')
    .replace(/(?:^|\/)(?:index)?$/, '');

/** A path that `new URL` cannot mistake for one with a scheme or a host. */
export const asRelative = (path: string): string => (/^(?:\/|[^/#]*:)/.test(path) ? `./${path}` : path);

/** What follows `prefix` in a path, or `undefined` if the path is not in that folder. */
export function pathUnder(prefix: string, path: string): string | undefined {
  if (path.startsWith(prefix)) return path.slice(prefix.length);
  return `${path}/` === prefix ? '' : undefined;
}

/** The paths at which a host may keep a page whose address has no extension. */
export function spellingsOf(path: string): string[] {
  if (path === '' || /\.x?html?$/i.test(path)) return [path];
  return path.endsWith('/') ? [path, `${path.slice(0, -1)}.html`] : [path, `${path}.html`, `${path}/`];
}

/** Whether a path names a download or an asset rather than a page. */
export const isAsset = (path: string): boolean =>
  /\.(?:pdf|png|jpe?g|gif|svg|webp|avif|ico|mp[34]|webm|zip|gz|tgz|xml|rss|atom|woff2?)$/i.test(path);

/** A folder's URL or path, then those of the folders above it. */
export function foldersUpFrom(folder: string): string[] {
  const start = /^[a-z]+:\/\/[^/]*/i.exec(folder)?.[0].length ?? 0;
  return [...folder.matchAll(/\//g)]
    .filter(({ index }) => index >= start)
    .map(({ index }) => folder.slice(0, index + 1))
    .reverse();
}
