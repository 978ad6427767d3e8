import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { SingleFlight } from '../../../async/single-flight.js';
import { decodeLeniently } from '../../../model/entry.js';
import { limitExceeded } from '../../../model/limits.js';
import { notThere } from '../../../sites/site-visit.js';
import type { Archive } from '../../../sources/archive/archive.js';
import { openArchive } from '../../../sources/archive/open-archive.js';
import { createResource, type ReadResult } from '../../../sources/read-result.js';
import type { Reader, ReadRequest, SourceTools } from '../../../sources/source.js';
import { type RegistryContext, under } from '../../lookup.js';
import { checkDigest, listReleaseFiles, type ReleaseFile } from './release-files.js';
import { splitReleaseUrl } from './release-url.js';

interface Opened {
  archive: Archive;
  /** The one folder that an sdist keeps its files in. */
  root: string;
  fetchedAt: number;
  /** The same for as long as the release's file is. */
  version: string;
}

/** Other processors' guesses find nothing here, so a site that a package bundles is not taken for its own. */
const SERVED = /(?:\.pyi?|(?:^|\/)(?:METADATA|PKG-INFO|top_level\.txt))$/;

const always = (): boolean => true;
const never = (): boolean => false;

/** Serves the code in a release's wheel or sdist, once that has been checked against the registry's hash. */
export class ReleaseReader implements Reader {
  private readonly opening = new SingleFlight<Opened | undefined>();
  private readonly kept: LRUCache<string, Opened>;

  constructor(private readonly tools: SourceTools & RegistryContext<{ pypiUrl: string }>) {
    const maxSize = tools.memoryBytesMax;
    this.kept = new LRUCache({
      maxSize,
      sizeCalculation: ({ archive }) => Math.min(1024 + archive.bytesHeld, maxSize),
    });
  }

  async read(url: string, request: ReadRequest): Promise<ReadResult> {
    const { limits, now } = this.tools;
    const isServed = SERVED.test(url);
    const found = isServed ? await this.find(url, request) : undefined;
    const file = found?.archive.file(found.path);
    if (file && file.size > limits[request.limit]) throw limitExceeded(url, request.limit, limits);
    return {
      url,
      resource: file && createResource(url, await file.read(), ''),
      status: file ? 200 : 404,
      fetchedAt: found?.fetchedAt ?? now(),
      stale: false,
      version: found?.version,
      // A published file never changes, but one that is missing may yet be published.
      isCurrent: found ? always : isServed || url.endsWith('/') ? never : always,
    };
  }

  async stamp(url: string, request: ReadRequest): Promise<ReadResult> {
    const found = SERVED.test(url) ? await this.find(url, request) : undefined;
    if (!found) return this.read(url, request);
    const { fetchedAt, version } = found;
    return { url, resource: undefined, status: 200, fetchedAt, stale: false, version, isCurrent: always };
  }

  async list(url: string, request: ReadRequest): Promise<string[] | undefined> {
    const found = await this.find(url, request);
    return found?.archive.list(found.path);
  }

  private async find(url: string, request: ReadRequest): Promise<(Opened & { path: string }) | undefined> {
    const release = splitReleaseUrl(url);
    if (!release) return undefined;
    const key = `${request.access.originsKey} ${release.name} ${release.version}`;
    const opened =
      this.kept.get(key) ??
      (await this.opening.run(key, async () => {
        const loaded = await this.open(release, request);
        this.kept.set(key, loaded);
        return loaded;
      }));
    return opened && { ...opened, path: opened.root + decodeLeniently(release.path) };
  }

  private async open(
    release: { name: string; version: string },
    asked: ReadRequest,
  ): Promise<Opened | undefined> {
    const { reader, limits, settings } = this.tools;
    // Other requests may be waiting for the same release, so one caller's signal must not end the download.
    const request: ReadRequest = { ...asked, limit: 'downloadBytesMax', signal: undefined };
    const files = await listReleaseFiles(release, settings.pypiUrl, async (url) => {
      const { resource, status } = await reader.read(url, {
        ...request,
        api: { url: under(settings.pypiUrl, 'pypi/') },
      });
      if (!resource && status !== 404 && status !== 410) throw notThere(url, status, 'inventory');
      return resource;
    });
    const [best] = files;
    if (!best) return undefined;
    const file = files.find(({ size }) => size <= limits.downloadBytesMax);
    if (!file) throw limitExceeded(best.url, 'downloadBytesMax', limits);
    return this.download(file, request);
  }

  private async download(file: ReleaseFile, request: ReadRequest): Promise<Opened> {
    const { reader, limits, settings } = this.tools;
    // A mirror keeps its files on its own host. Any other host is as guarded as a site is.
    const api = { url: new URL('/', settings.pypiUrl).href };
    const read = (maxAgeMs?: number): Promise<ReadResult> =>
      reader.read(file.url, { ...request, api, isPackageFile: true, maxAgeMs });
    // A file with a hash cannot change, so any copy will do. A refusal or a 404 is not kept for ever.
    const kept = await read(file.digest && Number.POSITIVE_INFINITY);
    const { resource, status, fetchedAt } = kept.resource ? kept : await read();
    if (!resource) throw notThere(file.url, status, 'inventory');
    try {
      checkDigest(file, resource.bytes);
      const version = file.digest?.hex ?? createHash('sha256').update(resource.bytes).digest('hex');
      const archive = await openArchive(resource.bytes, file.url, limits);
      const [first = '', ...others] = archive.list('') ?? [];
      const isWrapped = !file.filename.endsWith('.whl') && first.endsWith('/') && others.length === 0;
      return { archive, root: isWrapped ? first : '', fetchedAt, version };
    } catch (error) {
      await reader.forget(file.url);
      throw error;
    }
  }
}
