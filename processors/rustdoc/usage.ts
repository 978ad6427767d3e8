import type { Entry, Site, Usage } from '../../src/plugins/api.js';
import { forEachInSteps } from '../shared/steps.js';
import {
  countLinks,
  countMentions,
  readSample,
  SAMPLE_PAGES,
  type SampledPage,
} from '../shared/usage/page-mentions.js';

/** A prelude's items are in scope in every program, which is worth as much as this many mentions. */
const PRELUDE_MENTIONS = 4;

const ownerOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('::')));
const leafOf = (name: string): string => name.slice(name.lastIndexOf(':') + 1);
const folderOf = (uri: string): string => uri.slice(0, uri.lastIndexOf('/') + 1);

/** A module's page often lists all of its main type's methods, which says nothing of their use. */
const ownPageOf = ({ uri }: Entry): string => (uri.includes('#') ? folderOf(uri) : uri);

/** Only what the authors wrote. The rest of a module's page lists every item alike. */
function proseOf({ url, html }: SampledPage): SampledPage {
  const start = html.indexOf('top-doc');
  return { url, html: start < 0 ? '' : html.slice(start, html.indexOf('</details>', start)) };
}

/** The modules into which the front page links most, and then those nearest the top. */
function chooseModules(front: SampledPage, entries: readonly Entry[], site: Site): string[] {
  const links = new Map<string, number>();
  for (const [place, count] of countLinks(front, site.root))
    links.set(folderOf(place), (links.get(folderOf(place)) ?? 0) + count);
  const linksTo = (uri: string): number => links.get(folderOf(uri)) ?? 0;
  return entries
    .filter(({ role, priority }) => role === 'module' && priority === 1)
    .map(({ uri }) => uri)
    .sort((a, b) => linksTo(b) - linksTo(a) || a.split('/').length - b.split('/').length)
    .slice(0, SAMPLE_PAGES - 1);
}

/**
 * A crate uses what its front page and main modules write about. A trait's method is also used by each type that
 * implements it, which is why `try_from` means `TryFrom::try_from` and not that of `u8`.
 */
export async function readUsage(
  site: Site,
  entries: readonly Entry[],
  project: string | undefined,
): Promise<Usage> {
  const crate = entries.find(({ role, name }) => role === 'crate' && name === project);
  const [front] = (await readSample(site, crate ? [crate.uri] : [])).map(proseOf);
  const modules = front ? await readSample(site, chooseModules(front, entries, site)) : [];
  const mentions = await countMentions(
    [...(front ? [front] : []), ...modules.map(proseOf)],
    entries,
    site,
    ownPageOf,
  );

  const traits = new Set(entries.filter(({ role }) => role === 'trait').map(({ name }) => name));
  const implementations = new Map<string, number>();
  await forEachInSteps(entries, site, ({ name, role, priority = 1 }) => {
    if (role !== 'method' || priority === 0 || priority === 1 || traits.has(ownerOf(name))) return;
    implementations.set(leafOf(name), (implementations.get(leafOf(name)) ?? 0) + 1);
  });
  return {
    mentions: ({ name, priority }) =>
      (mentions.get(name) ?? 0) +
      (priority === 0 ? PRELUDE_MENTIONS : 0) +
      (priority === 1 && traits.has(ownerOf(name)) ? Math.sqrt(implementations.get(leafOf(name)) ?? 0) : 0),
  };
}
