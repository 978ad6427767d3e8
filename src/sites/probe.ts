import type { Detection } from '../model/answers.js';
import { DocvoreError, messageOf, ProcessorFault } from '../model/errors.js';
import type { Observer } from '../model/observer.js';
import { checkFinding, checkInventory } from '../plugins/inventory-check.js';
import type { Finding, Round } from '../plugins/processor.js';
import type { NamedInventoryProcessor } from '../plugins/processor-set.js';
import type { Access } from '../sources/access.js';
import { Catalog, type LoadedInventory, type Revisit } from './catalog.js';
import type { FileStamp, Listing } from './file-stamp.js';
import { SiteVisit, type Target, type VisitTools } from './site-visit.js';

export const CONFIDENCE_MIN = 0.5;

/** What all the inventory processors made of one folder. */
export interface Probe {
  target: Target;
  detections: Detection[];
  catalog: Catalog | undefined;
  /** Set if the catalog is from a processor that should serve only where nothing better is found. */
  isLastResort: boolean;
  /** What went wrong with the site. A processor's own faults are only in its detection. */
  failures: DocvoreError[];
  /** Grows when the catalog reads more, such as its full text. */
  stamps: FileStamp[];
  listings: Listing[];
  /** About how much memory is held that the stamps and entries do not account for. */
  extraBytes: number;
}

export interface ProbeTools extends VisitTools {
  observer: Observer;
}

export interface ProbeRequest {
  target: Target;
  processors: readonly NamedInventoryProcessor[];
  /** Set if the caller named the processor, whose confidence then does not matter. */
  isNamed: boolean;
  lastRound: Round;
  /** Set to ask the later rounds even after one has found the site, so as to report on every processor. */
  asksAll?: boolean;
  accessFor(url: string): Access;
  signal?: AbortSignal | undefined;
  /** Called when the catalog has read more. */
  onGrowth(probe: Probe): void;
}

/** When the oldest file behind a probe was fetched, and whether any is a copy that could not be checked. */
export function ageOf({ stamps }: Probe): { fetchedAt: number; stale: boolean } {
  const found = stamps.filter(({ status }) => status < 300);
  return {
    fetchedAt: found.reduce((oldest, { fetchedAt }) => Math.min(oldest, fetchedAt), Date.now()),
    stale: found.some(({ stale }) => stale),
  };
}

/** One processor's part in a probe. */
interface Attempt extends NamedInventoryProcessor {
  detection: Detection;
  finding?: Finding;
  /** Set once it has found something or failed, after which it is not asked again. */
  isDone?: boolean;
}

const ROUNDS: readonly Round[] = [1, 2, 3];

/** Asks the processors about a folder, round by round, and loads the inventories of the first round that has any. */
export async function probeFolder(request: ProbeRequest, tools: ProbeTools): Promise<Probe> {
  const { target, processors, isNamed, lastRound, accessFor, signal } = request;
  const visit = new SiteVisit(target, accessFor, tools, signal);
  const namedFile = target.file && target.root + target.file;
  const inventories: LoadedInventory[] = [];
  const probe: Probe = {
    target,
    detections: [],
    catalog: undefined,
    isLastResort: false,
    failures: [],
    stamps: visit.stamps,
    listings: visit.listings,
    extraBytes: 0,
  };
  const attempts = processors.map(
    (processor): Attempt => ({
      ...processor,
      detection: {
        processor_name: processor.name,
        processor_type: 'inventory',
        confidence: 0,
        detection_metadata: {},
      },
    }),
  );

  function fail(attempt: Attempt, error: unknown): void {
    // What fails because the caller has left is no fault of the processor's, and must not be remembered.
    signal?.throwIfAborted();
    Object.assign(attempt, { finding: undefined, isDone: true });
    Object.assign(attempt.detection, { confidence: 0, detection_metadata: { error: messageOf(error) } });
    if (!(error instanceof DocvoreError)) {
      tools.observer.warn(
        `The ${attempt.name} processor failed on ${target.root}: ${messageOf(error)}`,
        attempt.name,
      );
    } else if (!probe.failures.some(({ message }) => message === error.message)) probe.failures.push(error);
  }

  async function ask(round: Round): Promise<Attempt[]> {
    const asked = attempts.filter(
      ({ inventory, isDone }) => !isDone && (inventory.rounds ?? [1]).includes(round),
    );
    const outcomes = await Promise.allSettled(
      asked.map(async (attempt) => {
        const found = await visit.run((site) => attempt.inventory.detect(site, round));
        if (!found) return;
        const finding = checkFinding(found);
        Object.assign(attempt, { finding, isDone: true });
        attempt.detection.confidence = finding.confidence;
        attempt.detection.detection_metadata = { ...finding.metadata };
      }),
    );
    // In order of registration, so that the error that a caller gets does not depend on timing.
    for (const [position, outcome] of outcomes.entries())
      if (outcome.status === 'rejected') fail(asked[position] as Attempt, outcome.reason);
    return asked;
  }

  async function load(asked: readonly Attempt[]): Promise<void> {
    const sources = new Set<string>();
    const ranked = asked.toSorted(
      (a, b) =>
        Number(!!a.inventory.lastResort) - Number(!!b.inventory.lastResort) ||
        b.detection.confidence - a.detection.confidence,
    );
    for (const attempt of ranked) {
      const { name, inventory, finding, detection } = attempt;
      if (!finding || sources.has(finding.source) || (finding.confidence < CONFIDENCE_MIN && !isNamed))
        continue;
      if (inventory.lastResort && inventories.length > 0 && finding.source !== namedFile) continue;
      try {
        const loaded = await visit.run(async (site) => checkInventory(await finding.load(), site));
        inventories.push({
          ...loaded,
          processorName: name,
          type: inventory.type,
          syntaxes: inventory.names,
          confidence: finding.confidence,
        });
        Object.assign(detection.detection_metadata, {
          inventory_type: inventory.type,
          object_count: loaded.entries.length,
        });
        sources.add(finding.source);
        probe.isLastResort ||= !!inventory.lastResort;
      } catch (error) {
        fail(attempt, error);
      }
    }
  }

  // A last resort waits for the next round, which may find something better, unless it is the file that was named.
  const isEarly = ({ inventory, finding }: Attempt, round: Round): boolean =>
    !!inventory.lastResort && round < lastRound && finding?.source !== namedFile;
  let waiting: Attempt[] = [];
  for (const round of ROUNDS.slice(0, lastRound)) {
    if (inventories.length > 0 && !request.asksAll) break;
    const asked = [...new Set([...waiting, ...(await ask(round))])];
    waiting = asked.filter((attempt) => isEarly(attempt, round));
    if (inventories.length === 0) await load(asked.filter((attempt) => !waiting.includes(attempt)));
  }
  visit.end();
  signal?.throwIfAborted();

  probe.extraBytes = visit.derivedBytes;
  probe.detections = attempts.map(({ detection }) => detection).sort((a, b) => b.confidence - a.confidence);
  // A location that names a file which is a whole site means that site, not its neighbours in the folder.
  const standalone = inventories.filter(({ base }) => base === namedFile);
  const [first, ...rest] = standalone.length > 0 ? standalone : inventories;
  if (first) probe.catalog = new Catalog([first, ...rest], createRevisit(probe, request, tools));
  return probe;
}

export function createRevisit(
  probe: Probe,
  { accessFor, onGrowth }: ProbeRequest,
  tools: ProbeTools,
): Revisit {
  return async ({ base, processorName }, step) => {
    const root = new URL('.', base).href;
    const visit = new SiteVisit({ root, file: base.slice(root.length) || undefined }, accessFor, tools);
    try {
      const result = await visit.run(step);
      if (visit.stamps.length > 0) {
        const seen = new Set(probe.stamps.map(({ url }) => url));
        for (const stamp of visit.stamps) if (!seen.has(stamp.url)) probe.stamps.push(stamp);
        probe.extraBytes += visit.derivedBytes;
        onGrowth(probe);
      }
      return result;
    } catch (error) {
      if (error instanceof DocvoreError) throw error;
      throw new ProcessorFault(
        'inventory_invalid',
        `The ${processorName} processor failed on ${base}: ${messageOf(error)}.`,
      );
    } finally {
      visit.end();
    }
  };
}
