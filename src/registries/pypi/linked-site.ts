import { attempt, DocvoreError } from '../../model/errors.js';
import type { Resource } from '../../model/site.js';
import type { InspectedSite, Lookup } from '../lookup.js';
import { isUnderLanguage, splitAtVersion } from '../version-folders.js';
import { currentVersionOn } from './version-lists.js';

export interface LinkedSite extends InspectedSite {
  wasRedirected: boolean;
}

/** The site at a URL, or `undefined` if the link is dead or leads to no inventory. Failures are thrown. */
export async function siteAt(url: string, lookup: Lookup): Promise<InspectedSite | undefined> {
  const site = await attempt(lookup.inspect(url));
  if (!(site instanceof DocvoreError)) return site.objectCount > 0 ? site : undefined;
  if (site.type === 'processor_unavailable') return undefined;
  // A dead link and a site that is down are both inaccessible. Only the first is a plain 404.
  if (site.type === 'inventory_inaccessible' && (await attempt(lookup.read(url))) === undefined)
    return undefined;
  throw site;
}

/** Like `siteAt`, but reads the link first, since detection costs several requests in each folder that it tries. */
export async function linkedSite(link: string, lookup: Lookup): Promise<LinkedSite | undefined> {
  const page = await attempt(lookup.read(link));
  if (page instanceof DocvoreError && page.status === 504) throw page;
  const root = page && !(page instanceof DocvoreError) ? await likelyRoot(page, lookup) : link;
  let site = root === link ? undefined : await attempt(siteAt(root, lookup));
  if (site instanceof DocvoreError && !lookup.settings.offline) throw site;
  if (!site || site instanceof DocvoreError) site = await siteAt(link, lookup);
  // With its front page failing, a site without an inventory may only seem to have none.
  if (!site && page instanceof DocvoreError && !lookup.settings.offline) throw page;
  return site && { ...site, wasRedirected: site.location !== link };
}

async function likelyRoot(page: Resource, lookup: Lookup): Promise<string> {
  const url = splitAtVersion(page.url);
  if (isUnderLanguage(url)) return `${url.before}${url.folder}/`;
  const current = !url.folder && page.isHtml && currentVersionOn(page);
  if (!current) return page.url;
  // A site's own front page may link to its older versions too.
  return (await attempt(lookup.read(`${url.before}objects.inv`))) ? page.url : current;
}
