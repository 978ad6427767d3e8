import { LRUCache } from 'lru-cache';
import { SingleFlight } from '../../async/single-flight.js';
import { decodeLeniently } from '../../model/entry.js';
import { limitExceeded } from '../../model/limits.js';
import { fingerprintOf } from '../fingerprint.js';
import { mediaTypeOf, pathOf } from '../folder.js';
import { createResource, type ReadResult } from '../read-result.js';
import type { ReadRequest, Source, SourceTools } from '../source.js';
import type { Archive } from './archive.js';
import { containerOf, splitArchiveUrl } from './archive-url.js';
import { openArchive } from './open-archive.js';

/** An archive, unless it is not there, with the facts of the read that brought it. */
interface Opened extends Omit<ReadResult, 'url' | 'resource'> {
  archive: Archive | undefined;
}

/** Serves the files in archives as a static host would. The archive itself is read through the other sources. */
export function createArchiveSource({ limits, reader, memoryBytesMax }: SourceTools): Source {
  const opening = new SingleFlight<Opened>();
  const kept = new LRUCache<string, Opened>({
    maxSize: memoryBytesMax,
    // An archive larger than the whole bound is still kept, alone, rather than opened for each of its files.
    sizeCalculation: ({ archive }) => Math.min(1024 + (archive?.bytesHeld ?? 0), memoryBytesMax),
  });

  async function load(url: string, request: ReadRequest): Promise<Opened> {
    const result = await reader.read(url, {
      ...request,
      limit: 'downloadBytesMax',
    });
    const { resource, status, fetchedAt, stale, isCurrent } = result;
    try {
      const archive = resource && (await openArchive(resource.bytes, url, limits));
      return { archive, status, version: fingerprintOf(result), fetchedAt, stale, isCurrent };
    } catch (error) {
      await reader.forget(url);
      throw error;
    }
  }

  async function open(inner: string, request: ReadRequest): Promise<{ opened: Opened; path: string }> {
    const { archive: url, path } = splitArchiveUrl(inner) as { archive: string; path: string };
    // An archive that one caller was allowed to read is not handed to another without the same check.
    if (url.startsWith('file:')) request.access.checkPath(pathOf(url));
    const key = `${request.access.originsKey} ${url}`;
    let opened = kept.get(key);
    if (!opened?.isCurrent()) {
      opened = await opening.run(key, (signal) => load(url, { ...request, signal }), request.signal);
      kept.set(key, opened);
    }
    return { opened, path: decodeLeniently(path) };
  }

  return {
    claims: ({ href }) => splitArchiveUrl(href) !== undefined,
    async read(url, request) {
      const { opened, path } = await open(url, request);
      const { archive, ...result } = opened;
      if (!archive) return { ...result, url, resource: undefined };
      const folder = asFolder(path);
      const file = archive.file(path) ?? archive.file(`${folder}index.html`);
      if (!file) return { ...result, url, resource: undefined, status: 404 };
      if (file.size > limits[request.limit]) throw limitExceeded(url, request.limit, limits);
      const found = archive.file(path) || folder === path ? url : `${url}/`;
      return {
        ...result,
        url: found,
        resource: createResource(found, await file.read(), mediaTypeOf(file.path)),
      };
    },
    async stamp(url, request) {
      const result = await reader.stamp(containerOf(url), { ...request, limit: 'downloadBytesMax' });
      return { ...result, url, resource: undefined, version: fingerprintOf(result) };
    },
    async list(url, request) {
      const { opened, path } = await open(url, request);
      return opened.archive?.list(asFolder(path));
    },
  };
}

const asFolder = (path: string): string => (path === '' || path.endsWith('/') ? path : `${path}/`);
