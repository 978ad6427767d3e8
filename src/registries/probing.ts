import { attempt, DocvoreError } from '../model/errors.js';
import type { InspectedSite, Lookup } from './lookup.js';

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
