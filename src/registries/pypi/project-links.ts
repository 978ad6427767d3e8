import type { Resource } from '../../model/site.js';
import { namesPackage } from './ownership.js';
import type { Release } from './release.js';

/** A link that may lead to a package's documentation. */
export interface ProjectLink {
  url: string;
  /** Where it stands, in words. */
  source: string;
  /** `documentation` and `home` are what the metadata calls it. A `mention` was found in some text. */
  kind: 'documentation' | 'home' | 'mention';
  /** Set for PyPI's own hosting, which no longer takes uploads, so that what it has is years old. */
  isLegacy?: boolean;
}

const LINKS_MAX = { documentation: 3, home: 2, mention: 2 };
const TEXT_SCANNED_MAX = 300_000;

// Labels are compared as PEP 753 has it: in lower case, without punctuation or spaces.
const PLAIN_DOCUMENTATION_LABEL = /^(?:documentation|docs?)$/;
const DOCUMENTATION_LABEL = /documentation|^docs?(?!ker)|docs?$|^rtd$|manual|reference|userguide|^api$/;
const HOME_LABEL = /^(?:project)?(?:home(?:page)?|web(?:site|page)?|site|url)$/;
const SOURCE_LABEL = /^(?:source|sources|sourcecode|repository|repo|code|github|gitlab)$/;
const CODE_HOST =
  /^(?:www\.)?(?:github\.com|bitbucket\.org|codeberg\.org|gitee\.com|sourceforge\.net|(?:\w+\.)?(?:launchpad\.net|sr\.ht)|(?:git|hg|gitlab|gitea)\.[\w.-]+)$/;

const PAGES_HOST = /^docs?\.\w+\.|\.(?:github|gitlab)\.io$|\.codeberg\.page$/;

const isLegacyHost = ({ hostname }: URL): boolean =>
  /(?:^|\.)pythonhosted\.org$|^packages\.python\.org$/.test(hostname);

const normaliseLabel = (label: string): string => label.toLowerCase().replace(/[^a-z\d]/g, '');

/** The link as a web address. Metadata never leads to a local file. */
function webUrl(text: string, base?: string): URL | undefined {
  const written = !base && /^[\w-]+\.[\w.-]+(?:\/|$)/.test(text) ? `https://${text}` : text;
  if (!URL.canParse(written, base)) return undefined;
  const url = new URL(written, base);
  url.hash = '';
  url.search = '';
  return /^https?:$/.test(url.protocol) ? url : undefined;
}

const withSlash = (url: URL): string => url.href.replace(/\/?$/, '/');

/** A forge's pages, or whatever the metadata itself calls its repository, hold code and no inventory. */
function isCodeHost(url: URL, repositories: readonly string[] = []): boolean {
  return (
    CODE_HOST.test(url.hostname) ||
    url.pathname.endsWith('.git') ||
    repositories.some((repository) => withSlash(url).startsWith(repository))
  );
}

function kindOf(label: string, url: URL): ProjectLink['kind'] | undefined {
  if (DOCUMENTATION_LABEL.test(label)) return 'documentation';
  if (HOME_LABEL.test(label)) return 'home';
  // A changelog is often a page of the documentation.
  return /^docs?\.|\.(?:readthedocs|rtfd)\./.test(url.hostname) || /change|release|news|histor/.test(label)
    ? 'mention'
    : undefined;
}

/** The links of some releases that are worth probing, the likeliest first, and the code hosts left out. */
export function projectLinks(
  name: string,
  releases: readonly Release[],
): { links: ProjectLink[]; codeHosts: string[] } {
  const labelled = releases.flatMap((release, order) =>
    release.links.flatMap(({ label, url }) => {
      const parsed = webUrl(url);
      return parsed ? [{ written: label, label: normaliseLabel(label), url: parsed, order }] : [];
    }),
  );
  const repositories = labelled
    .filter(({ label, url }) => SOURCE_LABEL.test(label) && url.pathname !== '/')
    .map(({ url }) => withSlash(url));
  const isPlain = (label: string): number => Number(PLAIN_DOCUMENTATION_LABEL.test(label));
  labelled.sort((left, right) => left.order - right.order || isPlain(right.label) - isPlain(left.label));

  const candidates: ProjectLink[] = [];
  const codeHosts = new Set<string>();
  for (const { written, label, url } of labelled) {
    const kind = kindOf(label, url);
    if (kind && !isCodeHost(url, repositories))
      candidates.push({
        url: url.href,
        source: `The "${written}" link`,
        kind,
        isLegacy: written === 'docs_url' || isLegacyHost(url),
      });
    else if (kind && kind !== 'mention') codeHosts.add(url.href);
  }
  for (const url of describedSites(name, releases[0]?.description ?? '')) {
    if (!isCodeHost(url, repositories))
      candidates.push({
        url: url.href,
        source: "The description's link",
        kind: 'mention',
        isLegacy: isLegacyHost(url),
      });
  }
  const current = likeliest(candidates.filter(({ isLegacy }) => !isLegacy));
  const legacy = candidates.find(
    ({ isLegacy, url }) => isLegacy && !current.some((link) => link.url === url),
  );
  return { links: legacy ? [...current, legacy] : current, codeHosts: [...codeHosts] };
}

function likeliest(candidates: readonly ProjectLink[]): ProjectLink[] {
  const chosen = new Map<string, ProjectLink>();
  for (const [kind, max] of Object.entries(LINKS_MAX)) {
    const room = chosen.size + max;
    for (const link of candidates) {
      const key = withSlash(new URL(link.url));
      if (link.kind === kind && chosen.size < room && !chosen.has(key)) chosen.set(key, link);
    }
  }
  return [...chosen.values()];
}

/** The description's links to a site of the package's own name, the nearest to a front page first. */
function describedSites(name: string, description: string): URL[] {
  const written = description.slice(0, TEXT_SCANNED_MAX).match(/https?:\/\/[\w./:%~+-]{1,300}/g) ?? [];
  const isOwnSite = ({ hostname, pathname }: URL): boolean => {
    const [, folder = ''] = pathname.split('/');
    // CI, chat and funding services have a page for the name too, as `/NAME` or `/NAME/REPOSITORY`.
    const isSiteFolder = PAGES_HOST.test(hostname) || pathname === `/${folder}/`;
    const places = [...hostname.split('.').slice(0, -1), ...(isSiteFolder ? [folder] : [])];
    return !/\.(?!html?$)[a-z]{2,4}$/i.test(pathname) && places.some((place) => namesPackage(place, name));
  };
  return written
    .flatMap((text) => webUrl(text.replace(/[.:]$/, '')) ?? [])
    .filter(isOwnSite)
    .sort((left, right) => left.pathname.length - right.pathname.length);
}

/** The first link that a home page itself calls its documentation. */
export function documentationLinkOn(page: Resource): ProjectLink | undefined {
  const anchors = page.isHtml ? page.text().slice(0, TEXT_SCANNED_MAX).split(/<a\s/i).slice(1) : [];
  for (const anchor of anchors.map((text) => text.slice(0, 600))) {
    const [, attributes = '', content = ''] = /^([^>]*)>(.*?)<\/a/is.exec(anchor) ?? [];
    const label = normaliseLabel(content.replace(/<[^<>]*>/g, ''));
    const href = /(?:^|\s)href=["']?([^\s"']+)/i.exec(attributes)?.[1];
    const url =
      href && /^(?:readthe)?(?:documentation|docs)$/.test(label) ? webUrl(href, page.url) : undefined;
    if (url && url.href !== page.url && !isCodeHost(url)) {
      return { url: url.href, source: "The home page's link", kind: 'mention' };
    }
  }
  return undefined;
}
