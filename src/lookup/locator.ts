import { isAbsolute } from 'node:path';
import { LRUCache } from 'lru-cache';
import { once } from '../async/once.js';
import { SingleFlight } from '../async/single-flight.js';
import type { ResolveAnswer } from '../model/answers.js';
import { DocvoreError } from '../model/errors.js';
import { REGISTRIES } from '../registries/all.js';
import type { ProjectDependencies } from '../registries/dependencies.js';
import type { RegistryContext } from '../registries/lookup.js';
import { type PackageSpec, parsePackage, spellingsOf } from '../registries/package-spec.js';
import { registryUrls } from '../registries/registry-urls.js';
import type { Resolution } from '../registries/resolve.js';
import type { Settings } from '../settings/settings.js';
import type { Detected, Detector } from '../sites/detector.js';
import { RequestAccess } from '../sites/request-access.js';
import { notThere } from '../sites/site-visit.js';
import type { Access } from '../sources/access.js';
import { pathOf, statOf } from '../sources/folder.js';
import { parseLocation, unwrapLocation } from '../sources/location.js';
import { readPage } from '../sources/page-redirects.js';
import type { SourceReader } from '../sources/reader.js';
import type { Environment } from '../sources/web/proxy-rules.js';

/** A site that a request named, ready to be searched. */
export interface OpenSite extends Detected {
  /** Where the site really is. */
  location: string;
  /** The location as it was named, with its page and anchor. */
  named: URL;
  requestAccess: RequestAccess;
  resolution?: ResolveAnswer;
  /** Opens the package's second location, such as its code beside its site. Throws a `DocvoreError`. */
  supplement?(): Promise<OpenSite | undefined>;
}

export interface LocatorTools {
  settings: Settings;
  environment?: Environment;
  detector: Detector;
  reader: SourceReader;
  allowed: Access;
  /** Whether the caller is docvore's own user, whose locations count as allowed. */
  trustsCaller: boolean;
  now(): number;
  signal?: AbortSignal | undefined;
  startedWith?: Settings | undefined;
}

/** Resolving again is cheap, since what it reads is cached, so this only spares a busy client the work. */
const RESOLUTION_MS = 2000;

/** Opens whatever can stand as a location: a URL, a folder, a short name or a package. */
export class Locator {
  private readonly context: RegistryContext<Settings>;
  private readonly registryUrls: string[];

  constructor(
    private readonly tools: LocatorTools,
    private readonly resolutions = new LRUCache<string, { resolution: Resolution; expiresAt: number }>({
      max: 1000,
    }),
    private readonly resolving = new SingleFlight<Resolution>(),
  ) {
    const { settings, environment = {}, trustsCaller, startedWith } = tools;
    this.context = { settings, environment, trustsCaller, startedWith };
    this.registryUrls = registryUrls(tools.settings).map(({ url }) => url);
  }

  /** The same locator for a caller who may leave. */
  cancellable(signal: AbortSignal | undefined): Locator {
    return new Locator({ ...this.tools, signal }, this.resolutions, this.resolving);
  }

  /** A locator that takes versions and installed packages from another project's folder. */
  forProject(project: string): Locator {
    return new Locator({
      ...this.tools,
      startedWith: this.tools.startedWith ?? this.tools.settings,
      settings: { ...this.tools.settings, project },
    });
  }

  /** What the project depends on, in every registry. Empty if no project is set. */
  async dependencies(): Promise<ProjectDependencies> {
    const { project } = this.tools.settings;
    if (!project) return { dependencies: [], warnings: [] };
    return (await import('../registries/dependencies.js')).readDependencies(project, this.context);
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
    if (/^project:(?!\d+\/)/i.test(text)) {
      throw new DocvoreError(
        'request_invalid',
        'project: stands for several packages, and this operation takes one.',
        {
          suggestion: 'Name one of them. "docvore sites" lists them.',
        },
      );
    }
    // A URL of a scheme that only one of the sources knows, such as that of a package's files.
    const own = /^(?!https?:|file:)[a-z][a-z+-]+:\//.test(text) ? URL.parse(text) : null;
    if (own && this.tools.reader.claims(own)) return this.openUrl(own, trustsCaller, processor);
    const isBareWord = /^[\w-]+$/.test(text) && text !== 'localhost';
    const spec = isBareWord && statOf(text) ? undefined : parsePackage(text);
    if (spec) return this.openPackage(await this.resolution(spec), processor);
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
    return (await this.resolution(spec)).answer;
  }

  private async openPackage({ answer, supplement }: Resolution, processor?: string): Promise<OpenSite> {
    const site = await this.openUrl(new URL(answer.location), false, processor);
    if (!supplement) return { ...site, resolution: answer };
    const openSupplement = async (): Promise<OpenSite | undefined> => {
      const second = await supplement();
      return second && this.openPackage(second);
    };
    return { ...site, resolution: answer, supplement: once(openSupplement) };
  }

  private async resolution(spec: PackageSpec): Promise<Resolution> {
    const { settings, now } = this.tools;
    const key = JSON.stringify(spec);
    const known = this.resolutions.get(key);
    if (known && now() < known.expiresAt) return known.resolution;
    const resolution = await this.resolving.run(
      key,
      (signal) => this.cancellable(signal).lookUp(spec),
      this.tools.signal,
    );
    // A lock file may change at any moment, and a warning may be of a failure that has passed.
    if (!settings.project && !resolution.answer.warnings) {
      this.resolutions.set(key, {
        resolution,
        expiresAt: now() + Math.min(RESOLUTION_MS, settings.cacheTtl * 1000),
      });
    }
    return resolution;
  }

  private async lookUp(spec: PackageSpec): Promise<Resolution> {
    const { resolvePackage } = await import('../registries/resolve.js');
    return resolvePackage(spec, {
      ...this.context,
      read: async (url, api) => {
        const access = (await this.accessOf(new URL(url), false)).within(url);
        const { resource, status } = await readPage(this.tools.reader, url, {
          access,
          api,
          limit: 'downloadBytesMax',
          signal: this.tools.signal,
        });
        if (!resource && status !== 404 && status !== 410) throw notThere(url, status, 'inventory');
        return resource;
      },
      inspect: async (url) => {
        const named = /^https?:/i.test(url) ? parseLocation(url) : new URL(url);
        const { location, catalog } = await this.openUrl(named, false);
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

  /** A registry's own URLs and folders are allowed, as the user chose them. The links in its metadata are not. */
  private async accessOf(url: URL, isOwn: boolean): Promise<RequestAccess> {
    let { allowed } = this.tools;
    if (url.protocol === 'file:' && !isOwn && !allowed.allowsPath(pathOf(url))) {
      const folders = await Promise.all(REGISTRIES.map((registry) => registry.folders?.(this.context) ?? []));
      allowed = folders.flat().reduce((access, folder) => access.withFolder(folder), allowed);
    }
    const isRegistry = this.registryUrls.some((base) => url.href.startsWith(base));
    return new RequestAccess(allowed, url, isOwn || isRegistry);
  }

  private async openUrl(named: URL, isOwn: boolean, processor?: string): Promise<OpenSite> {
    const requestAccess = await this.accessOf(named, isOwn);
    const detected = await this.tools.detector.detect(named, requestAccess, processor, this.tools.signal);
    // Named one by one, since V8 is slow to spread an object and add to it, and every query comes this way.
    const { probe, catalog, effort, mayBeAnotherSite } = detected;
    return { probe, catalog, effort, mayBeAnotherSite, location: catalog.primary.base, named, requestAccess };
  }

  private unknownName(name: string): DocvoreError {
    const shortNames = Object.keys(this.tools.settings.sites).join(', ');
    return new DocvoreError(
      'request_invalid',
      `The location "${name}" is not a URL, a folder or a short name.`,
      {
        suggestion: `For a package, write ${spellingsOf(name) || spellingsOf('NAME')}. The short names are: ${shortNames}.`,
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
