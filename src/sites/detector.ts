import { LRUCache } from 'lru-cache';
import { SingleFlight } from '../async/single-flight.js';
import type { Detection } from '../model/answers.js';
import { type ProcessorSet, processorsNamed } from '../plugins/processor-set.js';
import { splitArchiveUrl } from '../sources/archive/archive-url.js';
import type { Catalog } from './catalog.js';
import type { Probe } from './probe.js';
import { ProbeCache, type ProbeCacheTools } from './probe-cache.js';
import type { RequestAccess } from './request-access.js';
import { type Effort, type Root, RootFinder } from './root-finder.js';
import type { Target } from './site-visit.js';

export interface Detected extends Root {
  catalog: Catalog;
}

const ROOTS_BYTES_MAX = 4 * 1024 * 1024;

/** Only on the web does looking for a file cost a request, so elsewhere no round of detection is held back. */
const isFreeToRead = (url: string): boolean => !/^https?:/.test(url) || splitArchiveUrl(url) !== undefined;

/** From a location to its site's catalog, remembering both the way there and what was found. */
export class Detector {
  private readonly probes: ProbeCache;
  private readonly walks = new SingleFlight<Root>();
  private readonly roots = new LRUCache<
    string,
    { target: Target; effort: Effort; mayBeAnotherSite: boolean; expiresAt: number }
  >({
    maxSize: ROOTS_BYTES_MAX,
    sizeCalculation: (_, key) => 2 * key.length + 200,
  });

  constructor(
    private readonly processors: ProcessorSet,
    private readonly tools: ProbeCacheTools & { ttlMs: number },
  ) {
    this.probes = new ProbeCache(tools);
  }

  async detect(
    location: URL,
    requestAccess: RequestAccess,
    processorName?: string,
    signal?: AbortSignal,
  ): Promise<Detected> {
    const { reader, now, ttlMs } = this.tools;
    const all = processorsNamed(this.processors.inventory, processorName);
    const isNamed = processorName !== undefined;
    const probe = (target: Target, effort: Effort, until: AbortSignal | undefined): Promise<Probe> => {
      const accessFor = (url: string) => requestAccess.forProbe(target.root, url);
      const isLocalAbove = target.isAbove && target.root.startsWith('file:');
      const asked = isLocalAbove ? all.filter(({ inventory }) => !inventory.namedFolderOnly) : all;
      return this.probes.get(
        {
          target,
          processors: effort === 'guess' ? asked.slice(0, 1) : asked,
          lastRound: effort === 'full' || isNamed || isFreeToRead(target.root) ? 3 : 2,
          isNamed,
          accessFor,
          signal: until,
        },
        requestAccess.scope,
      );
    };

    const key = `${requestAccess.scope} ${location.href.split('#')[0]} ${processorName}`;
    const known = this.roots.get(key);
    if (known && now() < known.expiresAt) {
      const found = await probe(known.target, known.effort, signal);
      if (found.catalog)
        return {
          probe: found,
          catalog: found.catalog,
          effort: known.effort,
          mayBeAnotherSite: known.mayBeAnotherSite,
        };
    }
    const walk = (shared: AbortSignal | undefined): Promise<Root> =>
      new RootFinder({
        requestAccess,
        reader,
        probe: (target, effort) => probe(target, effort, shared),
      }).find(location);
    const root = await this.walks.run(key, walk, signal);
    // The way to a local site is cheap to walk, and must notice a rebuild at once.
    if (location.protocol !== 'file:') {
      this.roots.set(key, {
        target: root.probe.target,
        effort: root.effort,
        mayBeAnotherSite: root.mayBeAnotherSite,
        expiresAt: now() + ttlMs,
      });
    }
    return { ...root, catalog: root.probe.catalog as Catalog };
  }

  /** Stores the sites that were parsed, so that the next process loads them instead. */
  save(): Promise<void> {
    return this.probes.save();
  }

  /** What the processors make of a site, with those of the second round, and of the last where reading is free. */
  async askAll({ probe: { target, detections } }: Root, requestAccess: RequestAccess): Promise<Detection[]> {
    const answered = detections.filter((it) => it.confidence > 0 || 'error' in it.detection_metadata);
    const processors = this.processors.inventory.filter(
      ({ name, inventory: { rounds = [] } }) =>
        rounds.some((round) => round > 1) && !answered.some((it) => it.processor_name === name),
    );
    const accessFor = (url: string) => requestAccess.forProbe(target.root, url);
    const later = await this.probes.get(
      {
        target,
        processors,
        isNamed: false,
        accessFor,
        lastRound: isFreeToRead(target.root) ? 3 : 2,
        asksAll: true,
      },
      requestAccess.scope,
    );
    return detections
      .map((early) => later.detections.find((it) => it.processor_name === early.processor_name) ?? early)
      .sort((a, b) => b.confidence - a.confidence);
  }
}
