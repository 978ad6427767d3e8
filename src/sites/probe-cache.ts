import { LRUCache } from 'lru-cache';
import { mapConcurrently } from '../async/map-concurrently.js';
import { SingleFlight } from '../async/single-flight.js';
import type { DocvoreError } from '../model/errors.js';
import { isRefusal } from '../sources/read-result.js';
import type { Reader } from '../sources/source.js';
import { SiteInTrouble } from '../sources/web/network-failure.js';
import type { Inputs } from './derived-data.js';
import { type FileStamp, stampOf } from './file-stamp.js';
import { type Probe, type ProbeRequest, type ProbeTools, probeFolder } from './probe.js';
import { decodeProbe, encodeProbe, isWorthStoring } from './stored-probe.js';

interface Remembered {
  probe: Probe;
  /** A probe that met a failure is tried again soon. Any other lasts until one of its files changes. */
  expiresAt: number;
  /** When all of its files were last looked at. */
  checkedAt?: number;
  /** Set if it was parsed and has not been stored yet. The stamps are without those of files read later. */
  unsaved?: (Inputs & { key: string }) | undefined;
}

export interface ProbeCacheTools extends ProbeTools {
  now(): number;
  ttlMs: number;
  bytesMax: number;
  /** Unset with plugins, since nothing tells when their code has changed. */
  storesProbes: boolean;
}

const FAILURE_MS = 2000;
const PARTIAL_FAILURE_MS = 15_000;
const INCONCLUSIVE_MS = 3000;
/** A package's code may be thousands of files. Past this many, the rest are looked at only once a second. */
const FILES_CHECKED_ALWAYS = 50;
const RECHECK_MS = 1000;
const READS_AT_ONCE = 16;
const BYTES_PER_STAMP = 600;

const isOutage = ({ type }: DocvoreError): boolean => type === 'inventory_inaccessible';
const isBroken = ({ type }: DocvoreError): boolean => type === 'inventory_invalid';
/** A login wall or a maintenance page says nothing of what the site will have in a moment. */
const isInconclusive = ({ isStrayHtml, status }: FileStamp): boolean => isStrayHtml || isRefusal(status);

const keyOf = ({ target, processors, isNamed, lastRound, asksAll }: Omit<ProbeRequest, 'onGrowth'>): string =>
  `${target.root}${target.file ?? ''} ${isNamed ? processors[0]?.name : processors.length} ${lastRound} ${!!asksAll}`;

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
    const key = `${scope} ${keyOf(request)}`;
    const known = this.probes.get(key);
    const isHit = !!known && this.isCurrent(known);
    this.tools.observer.cache('detection', isHit);
    if (isHit) return known.probe;
    const onGrowth = (probe: Probe): void => {
      const remembered = this.probes.peek(key);
      if (remembered?.probe === probe) this.probes.set(key, { ...remembered });
    };
    const refreshAndKeep = async (signal: AbortSignal | undefined): Promise<Probe> => {
      const remembered = await this.obtain({ ...request, onGrowth, signal }, known);
      const { probe } = remembered;
      if (probe.catalog) probe.catalog.onGrowth = () => onGrowth(probe);
      this.probes.set(key, remembered);
      return probe;
    };
    return this.flights.run(key, refreshAndKeep, request.signal);
  }

  /** Stores the sites that were parsed, so that the next process loads them instead. */
  async save(): Promise<void> {
    for (const remembered of [...this.probes.values()]) {
      const { probe, unsaved } = remembered;
      remembered.unsaved = undefined;
      if (unsaved) await this.tools.derived?.save(unsaved.key, unsaved, await encodeProbe(probe));
    }
  }

  private isCurrent(remembered: Remembered): boolean {
    const { probe, expiresAt, checkedAt = 0 } = remembered;
    const now = this.tools.now();
    const checksAll = now - checkedAt >= RECHECK_MS;
    const isCurrent =
      now < expiresAt &&
      probe.stamps.every(
        (stamp, position) => (!checksAll && position >= FILES_CHECKED_ALWAYS) || stamp.isCurrent(),
      );
    if (isCurrent && checksAll) remembered.checkedAt = now;
    return isCurrent;
  }

  private async obtain(request: ProbeRequest, known: Remembered | undefined): Promise<Remembered> {
    const { derived, storesProbes } = this.tools;
    if (!derived || !storesProbes || request.asksAll) return this.refresh(request, known?.probe);
    const key = `${keyOf(request)} ${request.processors.map(({ name }) => name)}`;
    const stored = !known && (await derived.load(key, request.accessFor, request.signal));
    const remembered = stored
      ? { probe: decodeProbe(stored, request, this.tools), expiresAt: Infinity }
      : await this.refresh(request, known?.probe);
    const { probe } = remembered;
    if (probe === known?.probe) return { ...remembered, unsaved: known.unsaved };
    if (!probe.catalog || !isWorthStoring(probe)) return remembered;
    probe.catalog.storesUsage = true;
    return stored
      ? remembered
      : { ...remembered, unsaved: { key, stamps: [...probe.stamps], listings: probe.listings } };
  }

  private async refresh(request: ProbeRequest, previous: Probe | undefined): Promise<Remembered> {
    const { now, ttlMs } = this.tools;
    const until = (ms: number): number => now() + Math.min(ms, ttlMs);
    const isRemote = !request.target.root.startsWith('file:');
    const good = isRemote && previous?.catalog ? previous : undefined;
    if (good && !good.failures.some(isOutage) && (await this.confirm(good, request))) {
      return { probe: good, expiresAt: Infinity };
    }
    const probe = await (isRemote ? this.probeSite(request) : probeFolder(request, this.tools));
    const { catalog, failures, stamps } = probe;
    if (catalog) return { probe, expiresAt: failures.some(isOutage) ? until(PARTIAL_FAILURE_MS) : Infinity };
    if (failures.length === 0) {
      return { probe, expiresAt: stamps.some(isInconclusive) ? until(INCONCLUSIVE_MS) : Infinity };
    }
    if (good && failures.some((failure) => isOutage(failure) || isBroken(failure))) {
      good.stamps = good.stamps.map((it) => ({
        ...it,
        stale: true,
        isCurrent: () => true,
        fingerprint: '',
      }));
      return { probe: good, expiresAt: until(FAILURE_MS) };
    }
    // A site that times out or answers 5xx gets a short rest. A cut connection is simply tried again.
    const needsRest = failures.some((failure) => failure instanceof SiteInTrouble);
    return { probe, expiresAt: needsRest ? until(FAILURE_MS) : 0 };
  }

  /** Probes a remote folder, and where it finds nothing, makes sure that the cache is not to blame. */
  private async probeSite(request: ProbeRequest): Promise<Probe> {
    const { reader, now } = this.tools;
    let probe = await probeFolder(request, this.tools);
    if (probe.catalog) return probe;
    const doubted = probe.stamps.filter(
      (it) => isInconclusive(it) && now() - it.fetchedAt >= INCONCLUSIVE_MS,
    );
    if (doubted.length > 0 && !(await this.lookAgain(doubted, request, INCONCLUSIVE_MS))) {
      probe = await probeFolder(request, this.tools);
    }
    if (probe.catalog || !probe.failures.some(isBroken)) return probe;
    // A file caught half deployed must not stay in the cache for the whole TTL, nor cost it the good copy.
    const files = probe.stamps.filter(({ status }) => status < 300);
    const outcomes = await Promise.all(files.map(({ url }) => reader.forget?.(url)));
    if (!outcomes.includes('restored')) return probe;
    const read: Reader['read'] = (url, wanted) => reader.read(url, { ...wanted, maxAgeMs: Infinity });
    return probeFolder(request, { ...this.tools, reader: { ...reader, read } });
  }

  /** Reads everything again. If nothing has changed, the parsed inventory and its indexes are still good. */
  private async confirm(probe: Probe, request: ProbeRequest): Promise<boolean> {
    const after = await this.lookAgain([...probe.stamps], request);
    if (after) probe.stamps.splice(0, after.length, ...after);
    return after !== undefined;
  }

  /** New stamps of the same files, or `undefined` if any has changed or cannot be read. */
  private async lookAgain(
    before: readonly FileStamp[],
    { accessFor }: ProbeRequest,
    maxAgeMs?: number,
  ): Promise<FileStamp[] | undefined> {
    const look = async ({ url }: FileStamp): Promise<FileStamp> =>
      stampOf(
        url,
        await this.tools.reader.read(url, { access: accessFor(url), limit: 'downloadBytesMax', maxAgeMs }),
      );
    const after = await mapConcurrently(before, READS_AT_ONCE, look).catch(() => undefined);
    return after?.every(({ fingerprint }, position) => fingerprint === before[position]?.fingerprint)
      ? after
      : undefined;
  }
}

const sizeOf = ({ catalog, stamps, extraBytes }: Probe): number =>
  4096 + Math.ceil(catalog?.bytesHeld ?? 0) + stamps.length * BYTES_PER_STAMP + extraBytes;
