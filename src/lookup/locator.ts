import { isAbsolute } from 'node:path';
import { LRUCache } from 'lru-cache';
import { SingleFlight } from '../async/single-flight.js';
import type { ResolveAnswer } from '../model/answers.js';
import { DocvoreError } from '../model/errors.js';
import { type PackageSpec, parsePackage } from '../registries/package-spec.js';
import type { Settings } from '../settings/settings.js';
import type { Detected, Detector } from '../sites/detector.js';
import { RequestAccess } from '../sites/request-access.js';
import { notThere } from '../sites/site-visit.js';
import type { Access } from '../sources/access.js';
import { pathOf, statOf } from '../sources/folder.js';
import { parseLocation, unwrapLocation } from '../sources/location.js';
import type { SourceReader } from '../sources/reader.js';

/** A site that a request named, ready to be searched. */
export interface OpenSite extends Detected {
  /** Where the site really is. */
  location: string;
  /** The location as it was named, with its page and anchor. */
  named: URL;
  requestAccess: RequestAccess;
  resolution?: ResolveAnswer;
}

export interface LocatorTools {
  settings: Settings;
  detector: Detector;
  reader: SourceReader;
  allowed: Access;
  /** Whether the caller is docvore's own user, whose locations count as allowed. */
  trustsCaller: boolean;
  now(): number;
}

/** Resolving again is cheap, since what it reads is cached, so this only spares a busy client the work. */
const RESOLUTION_MS = 2000;

/** Where a registry setting makes docvore read. */
export const pypiApiUrl = ({ pypiUrl }: Settings): string => `${pypiUrl.replace(/\/$/, '')}/pypi/`;

/** Opens whatever can stand as a location: a URL, a folder, a short name or a package. */
export class Locator {
  private readonly resolutions = new LRUCache<string, { resolution: ResolveAnswer; expiresAt: number }>({
    max: 1000,
  });
  private readonly resolving = new SingleFlight<ResolveAnswer>();
  private readonly registryUrls: string[];

  constructor(private readonly tools: LocatorTools) {
    const { settings } = tools;
    this.registryUrls = [
      pypiApiUrl(settings),
      settings.docsRsUrl,
      settings.pythonDocsUrl,
      settings.rustDocsUrl,
    ].map((url) => url.replace(/\/?$/, '/'));
  }

  /** What a short name stands for. Anything else stays as it is. */
  expand(name: string): string {
    const { sites } = this.tools.settings;
    return Object.hasOwn(sites, name) ? (sites[name] as string) : name;
  }

  async open(typed: string, processor?: string): Promise<OpenSite> {
    const { trustsCaller } = this.tools;
    const name = unwrapLocation(typed);
    const text = this.expand(name);
    // A URL of a scheme that only one of the sources knows, such as that of a package's files.
    const own = /^(?!https?:|file:)[a-z][a-z+-]+:\//.test(text) ? URL.parse(text) : null;
    if (own && this.tools.reader.claims(own)) return this.openUrl(own, trustsCaller, processor);
    const isBareWord = /^[\w-]+$/.test(text) && text !== 'localhost';
    const spec = isBareWord && statOf(text) ? undefined : parsePackage(text);
    if (spec) {
      const resolution = await this.resolve(spec);
      return { ...(await this.openUrl(new URL(resolution.location), false, processor)), resolution };
    }
    if (isBareWord && !statOf(text)) throw this.unknownName(text);
    const url = parseLocation(text);
    try {
      return await this.openUrl(url, trustsCaller, processor);
    } catch (error) {
      const isPathKnown =
        trustsCaller || url.protocol !== 'file:' || isAbsolute(name) || name.startsWith('file:');
      throw isPathKnown ? error : withoutPath(error, url, name);
    }
  }

  async resolve(spec: PackageSpec): Promise<ResolveAnswer> {
    const { settings, now } = this.tools;
    const key = JSON.stringify(spec);
    const known = this.resolutions.get(key);
    if (known && now() < known.expiresAt) return known.resolution;
    const resolution = await this.resolving.run(key, () => this.lookUp(spec));
    // A lock file may change at any moment.
    if (!settings.project) {
      this.resolutions.set(key, {
        resolution,
        expiresAt: now() + Math.min(RESOLUTION_MS, settings.cacheTtl * 1000),
      });
    }
    return resolution;
  }

  private async lookUp(spec: PackageSpec): Promise<ResolveAnswer> {
    const { settings, reader } = this.tools;
    const { pypiUrl, docsRsUrl, pythonDocsUrl, rustDocsUrl, project } = settings;
    const [{ resolvePackage }, { findPin, readProjectPins }] = await Promise.all([
      import('../registries/resolve.js'),
      import('../registries/lock-files.js'),
    ]);
    return resolvePackage(spec, {
      pypiUrl,
      docsRsUrl,
      pythonDocsUrl,
      rustDocsUrl,
      pinned:
        project && spec.version === undefined ? findPin(await readProjectPins(project), spec) : undefined,
      read: async (url) => {
        const access = this.accessOf(new URL(url), false).within('https:');
        const { resource, status } = await reader.read(url, { access, limit: 'downloadBytesMax' });
        if (!resource && status !== 404 && status !== 410) throw notThere(url, status, 'inventory');
        return resource;
      },
      inspect: async (url) => {
        if (!/^https?:/i.test(url))
          throw new DocvoreError('location_forbidden', `${url} is not a web address.`);
        const { location, catalog } = await this.openUrl(parseLocation(url), false);
        const { project, version } = catalog.primary;
        return {
          location,
          project: project || undefined,
          version: version || undefined,
          objectCount: catalog.entries.length,
        };
      },
    });
  }

  /** A registry's mirror is named by whoever runs docvore. The URLs in its metadata are not. */
  private accessOf(url: URL, isOwn: boolean): RequestAccess {
    const isRegistry = this.registryUrls.some((base) => url.href.startsWith(base));
    return new RequestAccess(this.tools.allowed, url, isOwn || isRegistry);
  }

  private async openUrl(named: URL, isOwn: boolean, processor?: string): Promise<OpenSite> {
    const requestAccess = this.accessOf(named, isOwn);
    const detected = await this.tools.detector.detect(named, requestAccess, processor);
    return { ...detected, location: detected.catalog.primary.base, named, requestAccess };
  }

  private unknownName(name: string): DocvoreError {
    const shortNames = Object.keys(this.tools.settings.sites).join(', ');
    return new DocvoreError(
      'request_invalid',
      `The location "${name}" is not a URL, a folder or a short name.`,
      {
        suggestion: `For a package, write pypi:${name} or crate:${name}. The short names are: ${shortNames}.`,
      },
    );
  }
}

/** A caller who gave a relative path or a short name is not told where that is on the server. */
function withoutPath(error: unknown, url: URL, name: string): unknown {
  if (!(error instanceof DocvoreError)) return error;
  const message = error.message
    .replaceAll(url.href.replace(/#.*/, ''), () => name)
    .replaceAll(pathOf(url), () => name);
  return new DocvoreError(error.type, message, error);
}
