import { attempt, DocvoreError } from '../../model/errors.js';
import type { Resource } from '../../model/site.js';
import type { Lookup } from '../lookup.js';
import { isVersionFolder, type VersionedUrl, versionInFolder } from '../version-folders.js';
import { compareVersions } from '../versions.js';

/** One version in a site's own list of them. */
export interface ListedVersion {
  url: string;
  /** `undefined` for `stable` and the like. */
  version: string | undefined;
}

/** A file that may list a site's versions. */
export interface VersionList {
  url: string;
  parse(file: Resource): ListedVersion[];
}

const TEXT_SCANNED_MAX = 2_000_000;

/** A link in a remote file never leads to a local one. */
function webLink(href: unknown, base: string): string | undefined {
  const url = typeof href === 'string' ? URL.parse(href, base) : null;
  return url && /^https?:$/.test(url.protocol) ? url.href : undefined;
}

/** The version folders directly under `parent` that any of the links lead to or into. */
function foldersLinked(
  links: readonly (string | undefined)[],
  { before, after }: Omit<VersionedUrl, 'folder'>,
): ListedVersion[] {
  // A sitemap gives the canonical address, which may have another scheme or host than the one in use.
  const parent = new URL(before).pathname;
  const paths = links.flatMap((link) => (link ? new URL(link).pathname : []));
  const folders = paths.flatMap((path) =>
    path.startsWith(parent) ? path.slice(parent.length).split('/', 1) : [],
  );
  return [...new Set(folders)]
    .filter(isVersionFolder)
    .map((folder) => ({ url: `${before}${folder}/${after}`, version: versionInFolder(folder) }));
}

/** mike's `versions.json` names folders. The PyData theme's switcher file is alike, but gives URLs. */
function parseJsonList(file: Resource, { before, after }: VersionedUrl): ListedVersion[] {
  let items: unknown;
  try {
    items = JSON.parse(file.text());
  } catch {
    return [];
  }
  return (Array.isArray(items) ? items : []).flatMap((item) => {
    const folder = String(item?.version);
    const url = webLink(item?.url, file.url) ?? (isVersionFolder(folder) && `${before}${folder}/${after}`);
    // The current release is often `{"version": "stable", "name": "3.10 (stable)"}`.
    const version = versionInFolder(folder) ?? versionInFolder(String(item?.name).split(' ')[0]);
    return url ? { url, version } : [];
  });
}

export const mikeList = (site: VersionedUrl): VersionList => ({
  url: `${site.before}versions.json`,
  parse: (file) => parseJsonList(file, site),
});

/** Read the Docs generates a sitemap with one URL for each public version. */
export const sitemapList = (site: VersionedUrl): VersionList => ({
  url: new URL('/sitemap.xml', site.before).href,
  parse(file) {
    const locations = file
      .text()
      .slice(0, TEXT_SCANNED_MAX)
      .matchAll(/<loc>\s*([^<\s]{1,2000})/g);
    return foldersLinked(
      [...locations].map(([, href]) => webLink(href, file.url)),
      site,
    );
  },
});

/** The switcher file that a page of the PyData theme names. */
export function switcherList(front: Resource, site: VersionedUrl): VersionList | undefined {
  const href = /theme_switcher_json_url\s*=\s*["']([^"']{1,2000})/.exec(front.text())?.[1];
  const url = webLink(href, front.url);
  return url ? { url, parse: (file) => parseJsonList(file, site) } : undefined;
}

/** A list is optional: one that cannot be read lists nothing. */
export async function readList(list: VersionList, lookup: Lookup): Promise<ListedVersion[]> {
  const file = await attempt(lookup.read(list.url));
  return !file || file instanceof DocvoreError ? [] : list.parse(file);
}

/** The version folders that a page links to directly below itself, `stable` first and then the newest. */
export function versionsLinkedFrom(page: Resource): ListedVersion[] {
  const hrefs = page
    .text()
    .slice(0, TEXT_SCANNED_MAX)
    .matchAll(/\shref=["']?([^\s"'<>]{1,2000})/gi);
  const before = new URL('.', page.url).href;
  const links = [...hrefs]
    .map(([, href]) => webLink(href, page.url))
    .filter((link) => link?.startsWith(before));
  const folders = foldersLinked(links, { before, after: '' });
  const stable = folders.filter(({ url }) => url.endsWith('/stable/'));
  const numbered = folders
    .filter(({ version }) => version)
    .sort((left, right) => compareVersions(right.version ?? '', left.version ?? ''));
  // One or two numbered folders are more likely sections of the site, such as `v1/` and `v2/` of an API.
  return stable.length > 0 || numbered.length > 2 ? [...stable, ...numbered] : [];
}
