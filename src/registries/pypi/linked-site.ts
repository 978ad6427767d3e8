import { attempt, DocvoreError } from '../../model/errors.js';
import type { Resource } from '../../model/site.js';
import type { InspectedSite, Lookup } from '../lookup.js';
import { siteAt } from '../probing.js';
import { isUnderLanguage, splitAtVersion } from '../version-folders.js';
import { type ListedVersion, versionsLinkedFrom } from './version-lists.js';

export interface LinkedSite extends InspectedSite {
  /** The versions on the linked page, if that is an index of them. */
  listed: ListedVersion[];
}

/** Like `siteAt`, but reads the link first, since detection costs several requests in each folder that it tries. */
export async function linkedSite(link: string, lookup: Lookup): Promise<LinkedSite | undefined> {
  const page = await attempt(lookup.read(link));
  if (page instanceof DocvoreError && page.status === 504) throw page;
  const { root, listed = [] } =
    page && !(page instanceof DocvoreError) ? await likelyRoot(page, lookup) : { root: link };
  let site = root === link ? undefined : await attempt(siteAt(root, lookup));
  if (site instanceof DocvoreError && !lookup.settings.offline) throw site;
  if (!site || site instanceof DocvoreError) site = await siteAt(link, lookup);
  // With its front page failing, a site without an inventory may only seem to have none.
  if (!site && page instanceof DocvoreError && !lookup.settings.offline) throw page;
  return site && { ...site, listed };
}

async function likelyRoot(
  page: Resource,
  lookup: Lookup,
): Promise<{ root: string; listed?: ListedVersion[] }> {
  const url = splitAtVersion(page.url);
  if (isUnderLanguage(url)) return { root: `${url.before}${url.folder}/` };
  const listed = !url.folder && page.isHtml ? versionsLinkedFrom(page) : [];
  if (!listed[0]) return { root: page.url };
  // A site's own front page may link to its older versions too.
  const inventory = await attempt(lookup.read(`${url.before}objects.inv`));
  const isSite = inventory instanceof DocvoreError || inventory?.isHtml === false;
  return { root: isSite ? page.url : listed[0].url, listed };
}
