import { DocvoreError } from '../model/errors.js';
import type { InspectedSite, Lookup } from './context.js';
import { normaliseName } from './package-spec.js';
import { attempt } from './probing.js';
import { statedVersion } from './version-folders.js';
import { matchVersion } from './versions.js';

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
 * Whether a site documents the package, rather than its parent project or its author's other work.
 * A link that the metadata calls the documentation is believed, unless detection had to leave it behind.
 */
export async function belongsTo(
  claimant: Claimant,
  site: InspectedSite,
  link: { url: string; isDeclared: boolean },
  lookup: Lookup,
): Promise<boolean> {
  const { name, versions } = claimant;
  if (site.project && namesPackage(site.project, name)) return true;
  const climbed = foldersClimbed(link.url, site);
  const leftItsFolder = climbed.some((folder) => namesPackage(folder, name));
  if (link.isDeclared && !leftItsFolder) {
    if (climbed.length === 0 || (await attempt(lookup.read(link.url))) !== undefined) return true;
  }
  // A distribution may be named apart from its project, but then the two are released together.
  const isReleasedWith = versions.some((version) =>
    ['exact', 'series'].includes(matchVersion(version, statedVersion(site))),
  );
  if (isReleasedWith && !leftItsFolder) return true;
  return frontPageNames(name, site, lookup);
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
