import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { once } from './async/once.js';
import { BUILT_IN_PROCESSORS, BUILT_IN_SOURCES, type SourceFactory } from './built-in.js';
import { DerivedStore } from './cache/derived-store.js';
import type { DiskStore } from './cache/disk-store.js';
import type { RedisStore } from './cache/redis-store.js';
import { EntryCache } from './content/entry-cache.js';
import { PageCache } from './content/page-cache.js';
import { PageReader } from './content/page-reader.js';
import { PassageCache } from './content/passage-cache.js';
import type { Context } from './lookup/context.js';
import { Locator } from './lookup/locator.js';
import { DocvoreError } from './model/errors.js';
import type { Observer } from './model/observer.js';
import { loadPlugins } from './plugins/plugin-loader.js';
import type { Processor } from './plugins/processor.js';
import { createProcessorSet, type ProcessorSet, processorsNamed } from './plugins/processor-set.js';
import { REGISTRIES } from './registries/all.js';
import { registryUrls } from './registries/registry-urls.js';
import { bundledFolder, userCacheFolder } from './settings/platform-folders.js';
import type { Settings } from './settings/settings.js';
import { DerivedData } from './sites/derived-data.js';
import { Detector } from './sites/detector.js';
import { Access } from './sources/access.js';
import { containerOf } from './sources/archive/archive-url.js';
import { pathOf } from './sources/folder.js';
import { parseLocation } from './sources/location.js';
import { SourceReader } from './sources/reader.js';
import type { Environment } from './sources/web/proxy-rules.js';
import type { WebReader, WebReaderOptions } from './sources/web/web-reader.js';
import { createWebSource } from './sources/web/web-source.js';
import type { RunTask } from './workers/task.js';

export interface CoreOptions extends Pick<WebReaderOptions, 'resolve' | 'connect'> {
  settings: Settings;
  environment: Environment;
  observer: Observer;
  /** Whether callers are docvore's own user, whose locations count as allowed. A server's are not. */
  trustsCaller: boolean;
  /** Processors given as objects, besides those that the settings name. */
  processors?: readonly Processor[];
  /** Sources besides the built-in ones. */
  sources?: readonly SourceFactory[];
  /** Set to false where the process serves one request, so that heavy work has nobody to hold up. */
  usesWorkers?: boolean;
  now?: () => number;
}

export interface Core {
  context: Context;
  /** A context whose every read is kept on disk, out of the reach of eviction. */
  warmingContext(): Context;
  disk(): Promise<DiskStore>;
  derived: DerivedStore;
  redis(): Promise<RedisStore | undefined>;
  close(): Promise<void>;
}

/** How the memory bound is shared. */
const MEMORY_SHARES = {
  catalogs: 0.65,
  passages: 0.15,
  pages: 0.06,
  entries: 0.05,
  downloads: 0.04,
  sources: 0.05,
};

/** Derived data may take this share of the disk cache's bound, besides the downloads. */
const DERIVED_SHARE = 0.25;

/** Wires everything together. What only the web needs is loaded when the first URL is read. */
export async function createCore(options: CoreOptions): Promise<Core> {
  const { environment, observer, trustsCaller, now = Date.now } = options;
  const sample = bundledFolder('sample');
  const settings = { ...options.settings, sites: { sample, ...options.settings.sites } };
  const allowed = [sample, ...settings.allow].reduce(allow, new Access());
  const processors = await loadProcessors(settings, options.processors ?? [], observer);
  const extraCertificates = await readCertificates(settings.caFile, environment);
  const memoryFor = (part: keyof typeof MEMORY_SHARES): number =>
    Math.floor(settings.memoryBytesMax * MEMORY_SHARES[part]);
  const ttlMs = settings.cacheTtl * 1000;
  const closers: (() => unknown)[] = [];

  const cacheFolder = settings.cacheDir ?? userCacheFolder(environment);
  const derivedStore = new DerivedStore(cacheFolder, settings.diskBytesMax * DERIVED_SHARE);
  const disk = once(async () => {
    const { DiskStore } = await import('./cache/disk-store.js');
    return new DiskStore(cacheFolder, settings.diskBytesMax, observer.warn);
  });
  const redis = once(async () => {
    if (!settings.redisUrl || settings.offline) return undefined;
    const { RedisStore } = await import('./cache/redis-store.js');
    const store = new RedisStore(settings.redisUrl, observer.warn);
    closers.push(() => store.close());
    return store.connect();
  });
  const web = once(async (): Promise<WebReader> => {
    const [{ WebReader }, { DownloadCache }, { createMemoryStore }] = await Promise.all([
      import('./sources/web/web-reader.js'),
      import('./cache/download-cache.js'),
      import('./cache/memory-store.js'),
    ]);
    const timeoutMs = settings.timeout * 1000;
    const layers = {
      memory: createMemoryStore(memoryFor('downloads')),
      disk: settings.diskCache ? await disk() : undefined,
      redis: await redis(),
    };
    const reader = new WebReader(new DownloadCache(layers, observer, timeoutMs), {
      ...{ environment, observer, now, ttlMs, timeoutMs, extraCertificates },
      resolve: options.resolve,
      connect: options.connect,
      limits: settings,
      offline: settings.offline,
      retries: settings.retries,
      hostConcurrency: settings.hostConcurrency,
      hostRate: settings.hostRate,
      allowed,
      headers: headersByOrigin(settings.headers),
      robotsWaived: [
        ...settings.ignoreRobots.map((origin) => `${origin}/`),
        ...registryUrls(settings).flatMap(({ url, isApi }) => (isApi ? url : [])),
      ],
    });
    closers.push(() => reader.close());
    return reader;
  });

  const workers = once(async () => {
    const { WorkerPool } = await import('./workers/worker-pool.js');
    const pool = new WorkerPool(bundledFolder('worker.js'), settings.workerBytesMax);
    closers.push(() => pool.close());
    return pool;
  });
  const runInWorker: RunTask | undefined =
    options.usesWorkers === false ? undefined : async (...task) => (await workers()).run(...task);

  const createContext = (pin: boolean): Context => {
    const { downloadBytesMax, inflatedBytesMax, objectsMax, pageBytesMax, nestingMax } = settings;
    const limits = Object.freeze({
      downloadBytesMax,
      inflatedBytesMax,
      objectsMax,
      pageBytesMax,
      nestingMax,
    });
    const reader = new SourceReader((all) => [
      ...[
        ...(options.sources ?? []),
        ...REGISTRIES.flatMap(({ createSource }) => createSource ?? []),
        ...BUILT_IN_SOURCES,
      ].map((create) =>
        create({ limits, now, memoryBytesMax: memoryFor('sources'), reader: all, settings, environment }),
      ),
      createWebSource(web, pin),
    ]);
    const derived = settings.diskCache
      ? new DerivedData(derivedStore, { reader, limits, observer })
      : undefined;
    const detector = new Detector(processors, {
      ...{ reader, derived, limits, observer, now, ttlMs, runInWorker },
      storesProbes: settings.plugins.length + (options.processors?.length ?? 0) === 0,
      bytesMax: memoryFor('catalogs'),
      processorTimeoutMs: settings.processorTimeout * 1000,
      requestTimeoutMs: settings.requestTimeout * 1000,
    });
    return {
      settings,
      processors,
      environment,
      checkFolder: (path) => (trustsCaller ? undefined : allowed.checkPath(path)),
      reader,
      detector,
      derived,
      locator: new Locator({ settings, environment, detector, reader, allowed, trustsCaller, now }),
      pages: new PageCache({
        reader,
        limits,
        observer,
        processors: processors.structure,
        bytesMax: memoryFor('pages'),
      }),
      pageReader: new PageReader({
        builtIn: BUILT_IN_PROCESSORS,
        runInWorker,
        limits,
        timeoutMs: settings.processorTimeout * 1000,
      }),
      entries: new EntryCache(memoryFor('entries'), observer),
      passages: new PassageCache(memoryFor('passages'), observer),
    };
  };

  const context = createContext(false);
  return {
    context,
    warmingContext: () => createContext(true),
    disk,
    derived: derivedStore,
    redis,
    async close() {
      // Only now, so that no answer waits for it. A server has to stop quickly, and stores only what it warms.
      if (trustsCaller) await context.detector.save();
      await Promise.all(closers.splice(0).map((close) => close()));
    },
  };
}

function allow(access: Access, typed: string): Access {
  const url = parseLocation(typed);
  if (url.protocol === 'file:') return access.withFolder(pathOf(containerOf(url.href)));
  // An origin given without its scheme is allowed under both.
  return /^https?:/i.test(typed.trim())
    ? access.withOrigin(url.origin)
    : access.withOrigin(url.origin).withOrigin(`http://${url.host}`);
}

async function loadProcessors(
  settings: Settings,
  extra: readonly Processor[],
  observer: Observer,
): Promise<ProcessorSet> {
  const disabled = settings.disableProcessor.flatMap((name) => processorsNamed(BUILT_IN_PROCESSORS, name));
  const { processors, failures } = await loadPlugins(
    BUILT_IN_PROCESSORS.filter((processor) => !disabled.includes(processor)),
    [...settings.plugins, ...extra],
    settings.processorTimeout * 1000,
  );
  for (const { plugin, reason } of failures) observer.warn(`The plugin ${plugin} was not loaded: ${reason}`);
  // The reason may hold the server's paths, so callers get only the name.
  return createProcessorSet(
    processors,
    failures.map(({ plugin }) => `The plugin ${basename(plugin)} was not loaded: see the log.`),
  );
}

/** Naming any authority replaces Node's own extras, so those are read again. */
function readCertificates(files: readonly string[], environment: Environment): Promise<string[]> {
  const inherited = files.length > 0 && environment.NODE_EXTRA_CA_CERTS;
  return Promise.all(
    [...files, ...(inherited ? [inherited] : [])].map(async (path) => {
      const text = await readFile(path, 'utf8').catch(() => '');
      if (text.includes('BEGIN CERTIFICATE') || path === inherited) return text;
      throw new DocvoreError('request_invalid', `${path} is not a readable file of PEM certificates.`, {
        suggestion: 'Check the path given to --ca-file.',
      });
    }),
  );
}

function headersByOrigin(headers: Settings['headers']): Settings['headers'] {
  const lowerCased = (given: Record<string, string>): Record<string, string> =>
    Object.fromEntries(Object.entries(given).map(([name, value]) => [name.toLowerCase(), value]));
  return Object.fromEntries(
    Object.entries(headers).map(([url, given]) => [new URL(url).origin, lowerCased(given)]),
  );
}
