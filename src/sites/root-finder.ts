import { decodeLeniently, splitUri } from '../model/entry.js';
import { DocvoreError } from '../model/errors.js';
import { containerOf, splitArchiveUrl } from '../sources/archive/archive-url.js';
import { pathOf, statOf } from '../sources/folder.js';
import { readPage } from '../sources/page-redirects.js';
import { isRefusal, type ReadResult } from '../sources/read-result.js';
import type { Reader } from '../sources/source.js';
import type { Probe } from './probe.js';
import type { RequestAccess } from './request-access.js';
import { notThere, type Target } from './site-visit.js';

const VERSION_FOLDERS = ['en/stable/', 'en/latest/', 'stable/', 'latest/', 'main/'];
const CLIMBS_MAX = 6;
/** A last segment with one of these endings is a file. A registry's metadata is called just `json`. */
const FILE_NAME = /\.(?:x?html?|inv|js|json|md|mdx|markdown|rst|txt|gz|ya?ml|xml|tags?|php)$|^json$/i;
const PAGE_NAME = /\.x?html?$/i;

/** `guess` asks one processor about a folder that may not exist. `usual` leaves out the last round. */
export type Effort = 'guess' | 'usual' | 'full';

export interface Walk {
  requestAccess: RequestAccess;
  reader: Reader;
  probe(target: Target, effort: Effort): Promise<Probe>;
}

export interface Root {
  probe: Probe;
  effort: Effort;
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

function throwIfBroken({ failures }: Probe): void {
  const fatal = failures.find(({ type }) => type === 'inventory_invalid' || type === 'limit_exceeded');
  if (fatal) throw fatal;
}

/** Finds the site that a location belongs to: itself, where it redirects, a version folder, or a folder above. */
export class RootFinder {
  private readonly tried: Probe[] = [];

  constructor(private readonly walk: Walk) {}

  async find(location: URL): Promise<Root> {
    const start = targetOf(location);
    if (location.protocol === 'file:')
      this.walk.requestAccess.within(start.target.root).checkPath(pathOf(containerOf(location.href)));
    let found = await this.look(start.target);
    if (found) return { probe: found, effort: 'usual', mayBeAnotherSite: false };
    const [first] = this.tried as [Probe];
    if (first.failures.some(({ status }) => status === 504)) throw this.explain(location, undefined);

    const page = await this.readPageAt(start.isFile ? location.href : start.target.root, first);
    const landing = page.resource ? targetOf(new URL(page.url)) : start;
    if (landing.target.root !== start.target.root) found = await this.look(landing.target);
    // With the site failing, a folder elsewhere could only be some other site.
    if (!found && !this.tried.some(isFailing)) {
      const { root } = landing.target;
      const isCatchAll = first.stamps.some(({ isStrayHtml }) => isStrayHtml);
      const versions =
        landing.isFile && !page.url.endsWith('/index.html')
          ? []
          : VERSION_FOLDERS.map((folder) => root + folder);
      found = await (splitArchiveUrl(root)
        ? this.lookInOnlyFolder(root)
        : this.lookInVersions(versions, isCatchAll));
      // A last resort at the location itself is still better than the site of some parent.
      if (!found && !this.tried.some(({ catalog }) => catalog)) {
        const above = await this.climb(root);
        if (above) return { probe: above, effort: 'usual', mayBeAnotherSite: !listsAnythingIn(above, root) };
      }
    }
    found ??= this.tried.find(({ catalog }) => catalog) ?? (await this.siteListing(page));
    if (found) return { probe: found, effort: 'usual', mayBeAnotherSite: false };
    found = await this.lookWithLastRound();
    if (!found) throw this.explain(location, page);
    const { root } = landing.target;
    const isAbove = root !== found.target.root && root.startsWith(found.target.root);
    return { probe: found, effort: 'full', mayBeAnotherSite: isAbove && !listsAnythingIn(found, root) };
  }

  /** Goes over the same folders again, with the guesses that are too rare to try on every site. */
  private async lookWithLastRound(): Promise<Probe | undefined> {
    if (this.tried.some(isFailing)) return undefined;
    for (const [position, { target }] of this.tried.entries()) {
      const probe = await this.walk.probe(target, 'full');
      this.tried[position] = probe;
      if (probe.catalog) return probe;
      throwIfBroken(probe);
    }
    return undefined;
  }

  /** The probe, if it found a real inventory. An inventory that is there but broken ends the search. */
  private async look(target: Target, effort: Effort = 'usual'): Promise<Probe | undefined> {
    const probe = await this.walk.probe(target, effort);
    if (effort !== 'guess') this.tried.push(probe);
    if (probe.catalog) return probe.isLastResort && !target.file ? undefined : probe;
    throwIfBroken(probe);
    return undefined;
  }

  private async readPageAt(
    url: string,
    { target, failures, catalog }: Probe,
  ): Promise<Pick<ReadResult, 'url' | 'resource' | 'status'>> {
    const { reader, requestAccess } = this.walk;
    // Asking again would only repeat the retries of the probe.
    const known = failures.find(({ message }) => message.startsWith(`${url} `));
    try {
      if (known) throw known;
      return await readPage(reader, url, {
        access: requestAccess.within(target.root),
        limit: 'pageBytesMax',
      });
    } catch (error) {
      // Offline, or past a limit, a page's site may be known though the page is not.
      if (catalog || (failures.length === 0 && (error as DocvoreError).type !== 'location_forbidden')) {
        return { url, resource: undefined, status: 0 };
      }
      throw failures[0] ?? error;
    }
  }

  /** Many archives hold one folder, with everything inside it. */
  private async lookInOnlyFolder(root: string): Promise<Probe | undefined> {
    const { reader, requestAccess } = this.walk;
    const names = await reader.list?.(root, {
      access: requestAccess.within(root),
      limit: 'downloadBytesMax',
    });
    if (!names && containerOf(root) === root.slice(0, -2) && !root.startsWith('file:'))
      throw notThere(containerOf(root), this.tried[0]?.stamps[0]?.status ?? 404, 'inventory');
    const [only, ...others] = names ?? [];
    if (!only?.endsWith('/') || others.length > 0) return undefined;
    return this.look({ root: `${root}${encodeURIComponent(only.slice(0, -1))}/`, file: undefined });
  }

  private async lookInVersions(roots: string[], isCatchAll: boolean): Promise<Probe | undefined> {
    const { reader, requestAccess } = this.walk;
    const exists = async (root: string): Promise<boolean> => {
      if (root.startsWith('file:')) return !!statOf(pathOf(root));
      if (isCatchAll) return false;
      const front = await reader
        .read(root, { access: requestAccess.within(root), limit: 'pageBytesMax' })
        .catch(() => undefined);
      return !!front?.resource;
    };
    const existing = await Promise.all(roots.map(exists));
    for (const [position, root] of roots.entries()) {
      const target = { root, file: undefined };
      const isWorthProbing =
        existing[position] || (!root.startsWith('file:') && (await this.look(target, 'guess')));
      const found = isWorthProbing ? await this.look(target) : undefined;
      if (found) return found;
    }
    return undefined;
  }

  /** Offline, or with the site down, a folder above is the page's site only if its inventory lists the page. */
  private async siteListing({
    url,
    resource,
  }: Pick<ReadResult, 'url' | 'resource'>): Promise<Probe | undefined> {
    if (!resource || !this.tried.some(isFailing)) return undefined;
    const above = await this.climb(new URL('.', url).href);
    const isListed = above?.catalog?.inventories.some(({ base, entries }) =>
      entries.some(({ uri }) => base + splitUri(uri).path === url),
    );
    return isListed ? above : undefined;
  }

  private async climb(from: string): Promise<Probe | undefined> {
    for (let root = from, climbs = 0; climbs < CLIMBS_MAX; climbs++) {
      const above = new URL('..', root).href;
      if (above === root || !this.walk.requestAccess.mayClimbTo(above)) break;
      root = above;
      const found = await this.look({ root, file: undefined, isAbove: true });
      if (found) return found;
    }
    return undefined;
  }

  private explain(
    location: URL,
    page: Pick<ReadResult, 'url' | 'resource' | 'status'> | undefined,
  ): DocvoreError {
    const failure = this.tried.flatMap(({ failures }) => failures)[0];
    if (failure) return failure;
    if (page && isRefusal(page.status)) {
      const isAllRefused = this.tried[0]?.stamps.every(({ status }) => status === page.status);
      if (isAllRefused) return notThere(page.url, page.status, 'inventory');
    }
    const path = location.protocol === 'file:' && pathOf(containerOf(location.href));
    if (path && !statOf(path)) {
      return new DocvoreError('inventory_inaccessible', `${path} does not exist.`, {
        suggestion: 'Check the path. It should be the folder of the built site, or a page in it.',
      });
    }
    return nothingRecognised(this.tried);
  }
}

function listsAnythingIn({ catalog }: Probe, folder: string): boolean {
  return (catalog?.inventories ?? []).some(({ base, entries }) => {
    const path = decodeLeniently(folder.slice(base.length, -1));
    // A page with an address like a folder's may be listed as `NAME.html`.
    return folder.startsWith(base) && entries.some(({ uri }) => decodeLeniently(uri).startsWith(path));
  });
}

function nothingRecognised(tried: readonly Probe[]): DocvoreError {
  const { target, detections, stamps } = tried[0] as Probe;
  const pathsOf = (all: typeof stamps): string =>
    all
      .map(({ url }) => url.replace(target.root, ''))
      .filter(Boolean)
      .sort()
      .join(', ');
  const processors = detections.map(({ processor_name, detection_metadata: { error } }) =>
    error ? `${processor_name} (failed: ${error})` : processor_name,
  );
  const html = pathsOf(stamps.filter(({ isStrayHtml }) => isStrayHtml));
  const missing = pathsOf(stamps.filter(({ status }) => status >= 400));
  const sentences = [
    `No processor reached confidence 0.5 at ${target.root}${target.file ?? ''}. Tried ${processors.join(', ') || 'none'}.`,
    html && `An HTML page came back instead of ${html}, as from a login or a single-page app.`,
    missing && `Not there: ${missing}.`,
    tried.length > 1 && `${tried.length - 1} folder(s) around it had nothing either.`,
  ];
  return new DocvoreError('processor_unavailable', sentences.filter(Boolean).join(' '));
}
