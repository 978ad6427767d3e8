import { attempt, DocvoreError } from '../../model/errors.js';
import type { InspectedSite, Lookup } from '../lookup.js';
import { statedVersion } from '../version-folders.js';
import { isSameSeries } from '../versions.js';
import { normaliseName } from './names.js';

/** What is known of the package whose site is being looked for. */
export interface Claimant {
  name: string;
  /** The asked and the latest release. */
  versions: string[];
}

const FILLER_WORD = /^(?:the|python|py|docs?|documentation|manual|reference|api|project|library|v?\d+)$/;

/** A name without its punctuation and filler, so that `python-dateutil` is `dateutil` and `PyYAML` is `yaml`. */
function essenceOf(title: string): string {
  const words = title
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);
  const telling = words.filter((word) => !FILLER_WORD.test(word));
  return (telling.length > 0 ? telling : words).join('').replace(/^py(?=...)|(?<=[a-z]{3})\d$/g, '');
}

/** Whether a title, or one of its parts, is the package's name. `Flask` does not name `flask-login`. */
export function namesPackage(title: string, name: string): boolean {
  const essence = essenceOf(name);
  return [title, ...title.split(/[:|,(·—–]| - /)].some((part) => essenceOf(part) === essence);
}

/** The folders of a link that lie below the site which detection climbed to. */
function foldersClimbed(link: string, site: InspectedSite): string[] {
  const [from, to] = [new URL(link).pathname.split('/'), new URL(site.location).pathname.split('/')];
  return from.filter((folder) => folder && !to.includes(folder));
}

/**
 * How sure it is that a site documents the package, rather than its parent project or its author's other
 * work. `claimed` is a site of another name, with only the metadata's label to say that it does.
 */
export async function ownershipOf(
  { name, versions }: Claimant,
  site: InspectedSite,
  link: { url: string; kind: string },
  lookup: Lookup,
): Promise<'own' | 'claimed' | 'foreign'> {
  if (site.project && namesPackage(site.project, name)) return 'own';
  const climbed = foldersClimbed(link.url, site);
  const leftItsFolder = climbed.some((folder) => namesPackage(folder, name));
  // A distribution may be named apart from its project, but then the two are released together.
  const isReleasedWith = versions.some((version) => isSameSeries(version, statedVersion(site)));
  if ((isReleasedWith && !leftItsFolder) || (await frontPageNames(name, site, lookup))) return 'own';
  if (link.kind !== 'documentation' || leftItsFolder) return 'foreign';
  const isDead = climbed.length > 0 && (await attempt(lookup.read(link.url))) === undefined;
  return isDead ? 'foreign' : 'claimed';
}

async function frontPageNames(name: string, site: InspectedSite, lookup: Lookup): Promise<boolean> {
  const front = await attempt(lookup.read(site.location));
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
