import { attempt, DocvoreError } from '../../model/errors.js';
import { SiteInTrouble } from '../../sources/web/network-failure.js';
import type { InspectedSite, Lookup } from '../lookup.js';
import { statedVersion } from '../version-folders.js';
import { isSameSeries } from '../versions.js';
import { normaliseName } from './names.js';

/** What is known of the package whose site is being looked for. */
export interface WantedPackage {
  name: string;
  /** The asked and the latest release. */
  versions: string[];
}

const FILLER_WORD = /^(?:the|python|py|docs?|documentation|manual|reference|api|project|library|v?\d+)$/;

/** A name without its punctuation and filler, so that `python-dateutil` is `dateutil` and `PyYAML` is `yaml`. */
function coreName(title: string): string {
  const words = title
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);
  const significant = words.filter((word) => !FILLER_WORD.test(word));
  return (significant.length > 0 ? significant : words).join('').replace(/^py(?=...)|(?<=[a-z]{3})\d$/g, '');
}

/** Whether a title, or one of its parts, is the package's name. `Flask` does not name `flask-login`. */
export function namesPackage(title: string, name: string): boolean {
  const core = coreName(name);
  return [title, ...title.split(/[:|,(·—–]| - /)].some((part) => coreName(part) === core);
}

/** The folders of a link that lie below the site which detection climbed to. */
function foldersClimbed(link: string, site: InspectedSite): string[] {
  const [from, to] = [new URL(link).pathname.split('/'), new URL(site.location).pathname.split('/')];
  return from.filter((folder) => folder && !to.includes(folder));
}

/**
 * Whether a site documents the package (`own`), or its parent project or its author's other work (`foreign`).
 * It is `labelled` if it has another name, but the package's metadata calls it the documentation.
 */
export async function ownershipOf(
  { name, versions }: WantedPackage,
  site: InspectedSite,
  link: { url: string; kind: string },
  lookup: Lookup,
): Promise<'own' | 'labelled' | 'foreign'> {
  if (site.project && namesPackage(site.project, name)) return 'own';
  const climbed = foldersClimbed(link.url, site);
  const leftItsFolder = climbed.some((folder) => namesPackage(folder, name));
  // A package may have another name than its project (beautifulsoup4), but then their versions agree.
  const isReleasedWith = versions.some((version) => isSameSeries(version, statedVersion(site)));
  if ((isReleasedWith && !leftItsFolder) || (await frontPageNames(name, site, lookup))) return 'own';
  if (link.kind !== 'documentation' || leftItsFolder) return 'foreign';
  const isDead = climbed.length > 0 && (await attempt(lookup.read(link.url))) === undefined;
  return isDead ? 'foreign' : 'labelled';
}

async function frontPageNames(name: string, site: InspectedSite, lookup: Lookup): Promise<boolean> {
  const front = await attempt(lookup.read(site.location));
  // A timeout must not be taken to mean that the site is someone else's.
  if (front instanceof SiteInTrouble) throw front;
  if (!front || front instanceof DocvoreError) return false;
  const html = front.text();
  const title = /<title[^<>]{0,200}>([^<]{1,300})/i.exec(html)?.[1]?.replace(/&#?\w+;/g, '|');
  if (title && namesPackage(title, name)) return true;
  // A parent project's page may list its plugins too, so only the first command counts.
  const text = html.replace(/<[^<>]*>|&quot;|&#39;|["']/g, '');
  const installed = /\b(?:pip3?|pipx|uv|poetry) (?:install|add) (?:-[\w-]{1,20} ){0,3}(\w[\w.-]*)/.exec(
    text,
  )?.[1];
  return installed !== undefined && normaliseName(installed) === name;
}
