import { LRUCache } from 'lru-cache';
import { SingleFlight } from '../cache/single-flight.js';
import type { Catalog } from './catalog.js';
import type { Probe } from './probe.js';
import { ProbeCache, type ProbeCacheTools } from './probe-cache.js';
import type { Reach } from './reach.js';
import { processorsNamed, type Registry } from './registry.js';
import { type Root, RootFinder } from './root-finder.js';
import type { Target } from './site-visit.js';

export interface Detected extends Root {
  catalog: Catalog;
}

const ROOTS_BYTES_MAX = 4 * 1024 * 1024;

/** From a location to its site's catalog, remembering both the way there and what was found. */
export class Detector {
  private readonly probes: ProbeCache;
  private readonly walks = new SingleFlight<Root>();
  private readonly roots = new LRUCache<
    string,
    { target: Target; mayBeAnotherSite: boolean; expiresAt: number }
  >({
    maxSize: ROOTS_BYTES_MAX,
    sizeCalculation: (_, key) => 2 * key.length + 200,
  });

  constructor(
    private readonly registry: Registry,
    private readonly tools: ProbeCacheTools & { ttlMs: number },
  ) {
    this.probes = new ProbeCache(tools);
  }

  async detect(location: URL, reach: Reach, processorName?: string): Promise<Detected> {
    const { reader, now, ttlMs } = this.tools;
    const all = processorsNamed(this.registry.inventory, processorName);
    const isNamed = processorName !== undefined;
    const probe = (target: Target, isGuess = false): Promise<Probe> => {
      const accessFor = (url: string) => reach.forProbe(target.root, url);
      return this.probes.get(
        { target, processors: isGuess ? all.slice(0, 1) : all, isNamed, accessFor },
        reach.scope,
      );
    };

    const key = `${reach.scope} ${location.href.split('#')[0]} ${processorName}`;
    const known = this.roots.get(key);
    if (known && now() < known.expiresAt) {
      const found = await probe(known.target);
      if (found.catalog)
        return { probe: found, catalog: found.catalog, mayBeAnotherSite: known.mayBeAnotherSite };
    }
    const root = await this.walks.run(key, () => new RootFinder({ reach, reader, probe }).find(location));
    // The way to a local site is cheap to walk, and must notice a rebuild at once.
    if (location.protocol !== 'file:') {
      this.roots.set(key, {
        target: root.probe.target,
        mayBeAnotherSite: root.mayBeAnotherSite,
        expiresAt: now() + ttlMs,
      });
    }
    return { ...root, catalog: root.probe.catalog as Catalog };
  }
}
