import { pathOf, statOf } from '../fetching/file-reader.js';
import { readPage } from '../fetching/page-redirects.js';
import type { Reader } from '../fetching/reader.js';
import { isRefusal, type Reading } from '../fetching/reading.js';
import { decodeLeniently, splitUri } from '../model/entry.js';
import { DocvoreError } from '../model/errors.js';
import type { Probe } from './probe.js';
import type { Reach } from './reach.js';
import { notThere, type Target } from './site-visit.js';

const VERSION_FOLDERS = ['en/stable/', 'en/latest/', 'stable/', 'latest/', 'main/'];
const CLIMBS_MAX = 6;
/** A last segment with one of these endings is a file. A registry's metadata is called just `json`. */
const FILE_NAME = /\.(?:x?html?|inv|js|json|md|mdx|markdown|rst|txt|gz|ya?ml|xml|php)$|^json$/i;
const PAGE_NAME = /\.x?html?$/i;

export interface Walk {
  reach: Reach;
  reader: Reader;
  /** `isGuess` asks for a cheaper probe, of a folder that shows no sign of being there. */
  probe(target: Target, isGuess?: boolean): Promise<Probe>;
}

export interface Root {
  probe: Probe;
  /** Set if the site was found above the location, and lists nothing in the location's folder. */
  mayBeAnotherSite: boolean;
}

function targetOf(url: URL): { target: Target; isFile: boolean } {
  const folder = new URL('.', url).href;
  const name = url.pathname.slice(url.pathname.lastIndexOf('/') + 1);
  const stats = url.protocol === 'file:' ? statOf(pathOf(url)) : undefined;
  const isFile = stats ? !stats.isDirectory() : FILE_NAME.test(name);
  if (!isFile) return { target: { root: name ? `${folder}${name}/` : folder, file: undefined }, isFile };
  return { target: { root: folder, file: PAGE_NAME.test(name) ? undefined : name }, isFile };
}

const isFailing = ({ failures }: Probe): boolean =>
  failures.some(({ type }) => type === 'inventory_inaccessible');

/** Finds the site that a location belongs to: itself, where it redirects, a version folder, or a folder above. */
export class RootFinder {
  private readonly tried: Probe[] = [];

  constructor(private readonly walk: Walk) {}

  async find(location: URL): Promise<Root> {
    const start = targetOf(location);
    if (location.protocol === 'file:') this.walk.reach.within(start.target.root).checkPath(pathOf(location));
    let found = await this.look(start.target);
    if (found) return { probe: found, mayBeAnotherSite: false };
    const [first] = this.tried as [Probe];
    if (first.failures.some(({ status }) => status === 504)) throw this.explain(location, undefined);

    const page = await this.readPageAt(start.isFile ? location.href : start.target.root, first);
    const landing = page.resource ? targetOf(new URL(page.url)) : start;
    if (landing.target.root !== start.target.root) found = await this.look(landing.target);
    // With the site failing, a folder elsewhere could only be some other site.
    if (!found && !this.tried.some(isFailing)) {
      const { root } = landing.target;
      const isCatchAll = first.sightings.some(({ isStrayHtml }) => isStrayHtml);
      const versions =
        landing.isFile && !page.url.endsWith('/index.html')
          ? []
          : VERSION_FOLDERS.map((folder) => root + folder);
      found = await this.lookInVersions(versions, isCatchAll);
      // A last resort at the location itself is still better than the site of some parent.
      if (!found && !this.tried.some(({ catalog }) => catalog)) {
        const above = await this.climb(root);
        if (above) return { probe: above, mayBeAnotherSite: !listsAnythingIn(above, root) };
      }
    }
    found ??= this.tried.find(({ catalog }) => catalog) ?? (await this.siteListing(page));
    if (!found) throw this.explain(location, page);
    return { probe: found, mayBeAnotherSite: false };
  }

  /** The probe, if it found a real inventory. An inventory that is there but broken ends the search. */
  private async look(target: Target, isGuess = false): Promise<Probe | undefined> {
    const probe = await this.walk.probe(target, isGuess);
    if (!isGuess) this.tried.push(probe);
    if (probe.catalog) return probe.isLastResort && !target.file ? undefined : probe;
    const fatal = probe.failures.find(
      ({ type }) => type === 'inventory_invalid' || type === 'limit_exceeded',
    );
    if (fatal) throw fatal;
    return undefined;
  }

  private async readPageAt(
    url: string,
    { target, failures, catalog }: Probe,
  ): Promise<Pick<Reading, 'url' | 'resource' | 'status'>> {
    const { reader, reach } = this.walk;
    // Asking again would only repeat the retries of the probe.
    const known = failures.find(({ message }) => message.startsWith(`${url} `));
    try {
      if (known) throw known;
      return await readPage(reader, url, { access: reach.within(target.root), limit: 'pageBytesMax' });
    } catch (error) {
      // Offline, or past a limit, a page's site may be known though the page is not.
      if (catalog || (failures.length === 0 && (error as DocvoreError).type !== 'location_forbidden')) {
        return { url, resource: undefined, status: 0 };
      }
      throw failures[0] ?? error;
    }
  }

  private async lookInVersions(roots: string[], isCatchAll: boolean): Promise<Probe | undefined> {
    const { reader, reach } = this.walk;
    const exists = async (root: string): Promise<boolean> => {
      if (root.startsWith('file:')) return !!statOf(pathOf(root));
      if (isCatchAll) return false;
      const front = await reader
        .read(root, { access: reach.within(root), limit: 'pageBytesMax' })
        .catch(() => undefined);
      return !!front?.resource;
    };
    const existing = await Promise.all(roots.map(exists));
    for (const [position, root] of roots.entries()) {
      const target = { root, file: undefined };
      const isWorthProbing =
        existing[position] || (!root.startsWith('file:') && (await this.look(target, true)));
      const found = isWorthProbing ? await this.look(target) : undefined;
      if (found) return found;
    }
    return undefined;
  }

  /** Offline, or with the site down, a folder above is the page's site only if its inventory lists the page. */
  private async siteListing({
    url,
    resource,
  }: Pick<Reading, 'url' | 'resource'>): Promise<Probe | undefined> {
    if (!resource || !this.tried.some(isFailing)) return undefined;
    const above = await this.climb(new URL('.', url).href);
    const isListed = above?.catalog?.holdings.some(({ base, entries }) =>
      entries.some(({ uri }) => base + splitUri(uri).path === url),
    );
    return isListed ? above : undefined;
  }

  private async climb(from: string): Promise<Probe | undefined> {
    for (let root = from, climbs = 0; climbs < CLIMBS_MAX; climbs++) {
      const above = new URL('..', root).href;
      if (above === root || !this.walk.reach.mayClimbTo(above)) break;
      root = above;
      const found = await this.look({ root, file: undefined });
      if (found) return found;
    }
    return undefined;
  }

  private explain(
    location: URL,
    page: Pick<Reading, 'url' | 'resource' | 'status'> | undefined,
  ): DocvoreError {
    const failure = this.tried.flatMap(({ failures }) => failures)[0];
    if (failure) return failure;
    if (page && isRefusal(page.status)) {
      const isAllRefused = this.tried[0]?.sightings.every(({ status }) => status === page.status);
      if (isAllRefused) return notThere(page.url, page.status, 'inventory');
    }
    if (location.protocol === 'file:' && !statOf(pathOf(location))) {
      return new DocvoreError('inventory_inaccessible', `${pathOf(location)} does not exist.`, {
        suggestion: 'Check the path. It should be the folder of the built site, or a page in it.',
      });
    }
    return nothingRecognised(this.tried);
  }
}

function listsAnythingIn({ catalog }: Probe, folder: string): boolean {
  return (catalog?.holdings ?? []).some(({ base, entries }) => {
    const path = decodeLeniently(folder.slice(base.length, -1));
    // A page with an address like a folder's may be listed as `NAME.html`.
    return folder.startsWith(base) && entries.some(({ uri }) => decodeLeniently(uri).startsWith(path));
  });
}

function nothingRecognised(tried: readonly Probe[]): DocvoreError {
  const { target, detections, sightings } = tried[0] as Probe;
  const pathsOf = (all: typeof sightings): string =>
    all
      .map(({ url }) => url.replace(target.root, ''))
      .filter(Boolean)
      .sort()
      .join(', ');
  const processors = detections.map(({ processor_name, detection_metadata: { error } }) =>
    error ? `${processor_name} (failed: ${error})` : processor_name,
  );
  const html = pathsOf(sightings.filter(({ isStrayHtml }) => isStrayHtml));
  const missing = pathsOf(sightings.filter(({ status }) => status >= 400));
  const sentences = [
    `No processor reached confidence 0.5 at ${target.root}${target.file ?? ''}. Tried ${processors.join(', ') || 'none'}.`,
    html && `An HTML page came back instead of ${html}, as from a login or a single-page app.`,
    missing && `Not there: ${missing}.`,
    tried.length > 1 && `${tried.length - 1} folder(s) around it had nothing either.`,
  ];
  return new DocvoreError('processor_unavailable', sentences.filter(Boolean).join(' '));
}
