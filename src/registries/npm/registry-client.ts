import { LRUCache } from 'lru-cache';
import { once } from '../../async/once.js';
import { SingleFlight } from '../../async/single-flight.js';
import { DocvoreError } from '../../model/errors.js';
import type { Archive } from '../../sources/archive/archive.js';
import { openArchive } from '../../sources/archive/open-archive.js';
import { isRefusal, type ReadResult } from '../../sources/read-result.js';
import type { ReadRequest, SourceTools } from '../../sources/source.js';
import { hasIntegrity } from './integrity.js';
import { NpmConfig, type NpmContext } from './npm-config.js';
import { type Packument, type Release, readPackument } from './packument.js';

export type Freshness = Pick<ReadResult, 'fetchedAt' | 'stale' | 'isCurrent'>;

export interface Listing extends Freshness {
  /** `undefined` if the registry has no such package. */
  packument: Packument | undefined;
}

export interface Tarball {
  archive: Archive;
  /** The folder in the archive that holds the package. It is usually `package/`. */
  folder: string;
  fetchedAt: number;
}

/** The short form of a package's document, which leaves out every release's README. */
const ACCEPT = 'application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8, */*';
const BYTES_PER_RELEASE = 600;

/** Reads packages' documents and tarballs from the registries that the user's npm is set to. */
export class RegistryClient {
  readonly config = once(() => NpmConfig.load(this.tools));
  private readonly listings: LRUCache<string, Listing>;
  private readonly tarballs: LRUCache<string, Tarball>;
  private readonly listing = new SingleFlight<Listing>();
  private readonly opening = new SingleFlight<Tarball>();

  constructor(private readonly tools: SourceTools & NpmContext) {
    const maxSize = tools.memoryBytesMax;
    // What is larger than the whole bound is still kept, alone, rather than opened for each of its files.
    this.listings = new LRUCache({
      maxSize,
      sizeCalculation: ({ packument }) =>
        Math.min(BYTES_PER_RELEASE * (1 + (packument?.releases.size ?? 0)), maxSize),
    });
    this.tarballs = new LRUCache({
      maxSize,
      sizeCalculation: ({ archive }) => Math.min(1024 + archive.bytesHeld, maxSize),
    });
  }

  async listingOf(name: string, request: ReadRequest): Promise<Listing> {
    const known = this.listings.get(name);
    if (known?.isCurrent()) return known;
    return this.listing.run(name, async () => {
      const registry = (await this.config()).registryOf(name);
      const url = new URL(name.replace('/', '%2f'), registry);
      const { resource, fetchedAt, stale, isCurrent } = await this.read(url, registry, request, {
        accept: ACCEPT,
      });
      const listing = { packument: resource && readPackument(resource), fetchedAt, stale, isCurrent };
      this.listings.set(name, listing);
      return listing;
    });
  }

  /** A release that has been opened. A published release never changes, so this needs no second look. */
  opened(name: string, version: string): Tarball | undefined {
    return this.tarballs.get(`${name}@${version}`);
  }

  open(name: string, release: Release, request: ReadRequest): Promise<Tarball> {
    const key = `${name}@${release.version}`;
    return this.opening.run(key, async () => {
      const tarball = this.tarballs.get(key) ?? (await this.download(name, release, request));
      this.tarballs.set(key, tarball);
      return tarball;
    });
  }

  private async download(name: string, release: Release, request: ReadRequest): Promise<Tarball> {
    const config = await this.config();
    const registry = config.registryOf(name);
    const subject = `The tarball of ${name}@${release.version}`;
    const link = URL.parse(release.tarball, registry.href);
    if (!link || !/^https?:$/.test(link.protocol))
      throw new DocvoreError('location_forbidden', `${subject} is not at a web address.`, {
        suggestion: 'Check the registry.',
      });
    const url = config.onRegistry(link, registry);
    let failure: DocvoreError | undefined;
    // A cached copy of any age will do if its hash is right. If it is not, the registry is asked again.
    for (const maxAgeMs of [Infinity, 0]) {
      const { resource, fetchedAt } = await this.read(url, registry, {
        ...request,
        maxAgeMs,
        isPackageFile: true,
      });
      const isIntact = resource && hasIntegrity(resource.bytes, release.integrity);
      if (resource && isIntact) {
        const archive = await openArchive(resource.bytes, url.href, this.tools.limits);
        const folder = ['package/', ...(archive.list('') ?? [])].find((it) =>
          archive.file(`${it}package.json`),
        );
        return { archive, folder: folder ?? '', fetchedAt };
      }
      failure = resource
        ? new DocvoreError(
            'inventory_invalid',
            `${subject} ${isIntact === false ? 'does not match its' : 'has no'} integrity hash, so it was not read.`,
            { suggestion: 'Ask again later, or use another registry with --npm-url.' },
          )
        : new DocvoreError('inventory_inaccessible', `${subject} is not at ${url.href}.`);
    }
    throw failure;
  }

  private async read(url: URL, registry: URL, request: ReadRequest, headers = {}): Promise<ReadResult> {
    const api = (await this.config()).apiFor(url, registry);
    const result = await this.tools.reader.read(url.href, {
      ...request,
      access: request.access.withoutFolders().withOrigin(registry.origin),
      limit: 'downloadBytesMax',
      api: api && { url: api.url, headers: { ...headers, ...api.headers } },
    });
    if (result.resource || result.status === 404 || result.status === 410) return result;
    const remedy = `${api?.headers ? 'Check the' : 'Set a'} token for //${registry.host}${registry.pathname} in your .npmrc, as "npm login" does.`;
    throw new DocvoreError(
      'inventory_inaccessible',
      `${url.href} answered with HTTP ${result.status}.`,
      isRefusal(result.status) ? { suggestion: remedy } : {},
    );
  }
}
