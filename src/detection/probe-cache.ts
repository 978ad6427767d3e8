import { LRUCache } from 'lru-cache';
import { SingleFlight } from '../cache/single-flight.js';
import type { DocvoreError } from '../model/errors.js';
import { type Probe, type ProbeRequest, type ProbeTools, probeFolder } from './probe.js';
import { type Sighting, sight } from './site-visit.js';

interface Remembered {
  probe: Probe;
  /** Set for a probe that met a failure, which its sightings alone would keep too long. */
  expiresAt: number;
}

export interface ProbeCacheTools extends ProbeTools {
  now(): number;
  bytesMax: number;
}

const FAILURE_MS = 2000;
const PARTIAL_FAILURE_MS = 15_000;
const BYTES_PER_ENTRY = 600;
/** A parsed file, with its index, takes about this many times its size. */
const BYTES_PER_BYTE_READ = 3;

const isOutage = ({ type }: DocvoreError): boolean => type === 'inventory_inaccessible';
const isBroken = ({ type }: DocvoreError): boolean => type === 'inventory_invalid';

/** Remembers each folder's probe, found or not, for as long as everything that it read is current. */
export class ProbeCache {
  private readonly probes: LRUCache<string, Remembered>;
  private readonly flights = new SingleFlight<Probe>();

  constructor(private readonly tools: ProbeCacheTools) {
    // A site larger than the whole bound is still kept, alone, rather than parsed for every query.
    this.probes = new LRUCache({
      maxSize: tools.bytesMax,
      sizeCalculation: ({ probe }) => Math.min(sizeOf(probe), tools.bytesMax),
    });
  }

  async get(request: Omit<ProbeRequest, 'onGrowth'>, scope: string): Promise<Probe> {
    const { target, processors, isNamed } = request;
    const key = `${scope} ${target.root}${target.file ?? ''} ${isNamed ? processors[0]?.name : processors.length}`;
    const known = this.probes.get(key);
    const isHit =
      !!known && this.tools.now() < known.expiresAt && known.probe.sightings.every((it) => it.isCurrent());
    this.tools.observer.cache('detection', isHit);
    if (isHit) return known.probe;
    const onGrowth = (probe: Probe): void => {
      const remembered = this.probes.peek(key);
      if (remembered?.probe === probe) this.probes.set(key, { ...remembered });
    };
    return this.flights.run(key, async () => {
      const remembered = await this.refresh({ ...request, onGrowth }, known?.probe);
      this.probes.set(key, remembered);
      return remembered.probe;
    });
  }

  private async refresh(request: ProbeRequest, previous: Probe | undefined): Promise<Remembered> {
    const { now, reader } = this.tools;
    const isRemote = !request.target.root.startsWith('file:');
    if (
      isRemote &&
      previous?.catalog &&
      previous.failures.length === 0 &&
      (await this.confirm(previous, request))
    ) {
      return { probe: previous, expiresAt: Infinity };
    }
    const probe = await probeFolder(request, this.tools);
    const { catalog, failures, sightings } = probe;
    if (catalog) {
      const isFlawed = failures.some(
        (failure) => isOutage(failure) || (!isRemote && failure.type === 'location_forbidden'),
      );
      return { probe, expiresAt: isFlawed ? now() + PARTIAL_FAILURE_MS : Infinity };
    }
    if (failures.length === 0) return { probe, expiresAt: Infinity };
    // A file caught half deployed must not stay in the cache for the whole TTL.
    if (failures.some(isBroken))
      await Promise.all(sightings.map(({ url, bytes }) => bytes && reader.forget(url)));
    if (isRemote && previous?.catalog && failures.some((failure) => isOutage(failure) || isBroken(failure))) {
      previous.sightings = previous.sightings.map((it) => ({
        ...it,
        stale: true,
        isCurrent: () => true,
        fingerprint: '',
      }));
      return { probe: previous, expiresAt: now() + FAILURE_MS };
    }
    // A site that times out or answers 5xx gets a short rest. A cut connection is simply tried again.
    const needsRest = failures.some(({ status, message }) => status === 504 || /HTTP 5\d\d/.test(message));
    return { probe, expiresAt: needsRest ? now() + FAILURE_MS : 0 };
  }

  /** Reads everything again. If nothing has changed, the parsed inventory and its indexes are still good. */
  private async confirm(probe: Probe, { accessFor }: ProbeRequest): Promise<boolean> {
    const before = [...probe.sightings];
    const look = async ({ url }: Sighting): Promise<Sighting> =>
      sight(url, await this.tools.reader.read(url, { access: accessFor(url), limit: 'downloadBytesMax' }));
    const after = await Promise.all(before.map(look)).catch(() => undefined);
    if (!after?.every(({ fingerprint }, position) => fingerprint === before[position]?.fingerprint))
      return false;
    probe.sightings.splice(0, after.length, ...after);
    return true;
  }
}

function sizeOf({ catalog, sightings }: Probe): number {
  const bytesRead = catalog ? sightings.reduce((sum, { bytes }) => sum + bytes, 0) : 0;
  return 4096 + (catalog?.entries.length ?? 0) * BYTES_PER_ENTRY + bytesRead * BYTES_PER_BYTE_READ;
}
