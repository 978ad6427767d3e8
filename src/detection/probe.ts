import type { Access } from '../fetching/access.js';
import type { Detection } from '../model/answers.js';
import { DocvoreError, messageOf } from '../model/errors.js';
import type { Observer } from '../model/observer.js';
import { Catalog, type Holding, type Revisit } from './catalog.js';
import { checkFinding, checkInventory } from './inventory-check.js';
import type { Finding, InventoryProcessor } from './processor.js';
import { type Sighting, SiteVisit, type Target, type VisitTools } from './site-visit.js';

export const CONFIDENCE_MIN = 0.5;

export interface NamedInventoryProcessor {
  name: string;
  inventory: InventoryProcessor;
}

/** What all the inventory processors made of one folder. */
export interface Probe {
  target: Target;
  detections: Detection[];
  catalog: Catalog | undefined;
  /** Set if the catalog serves only for want of a better one. */
  isLastResort: boolean;
  /** What went wrong with the site. A processor's own faults are only in its detection. */
  failures: DocvoreError[];
  /** Grows when the catalog reads more, such as its full text. */
  sightings: Sighting[];
}

export interface ProbeTools extends VisitTools {
  observer: Observer;
}

export interface ProbeRequest {
  target: Target;
  processors: readonly NamedInventoryProcessor[];
  /** Set if the caller named the processor, whose confidence then does not matter. */
  isNamed: boolean;
  accessFor(url: string): Access;
  /** Called when the catalog has read more. */
  onGrowth(probe: Probe): void;
}

/** Asks every processor about a folder at once, and loads each inventory that qualifies. */
export async function probeFolder(request: ProbeRequest, tools: ProbeTools): Promise<Probe> {
  const { target, processors, isNamed, accessFor } = request;
  const visit = new SiteVisit(target, accessFor, tools);
  const failures: DocvoreError[] = [];
  const attempts = processors.map((processor) => {
    const detection: Detection = {
      processor_name: processor.name,
      processor_type: 'inventory',
      confidence: 0,
      detection_metadata: {},
    };
    return { ...processor, detection, finding: undefined as Finding | undefined };
  });
  const fail = ({ name, detection }: (typeof attempts)[number], error: unknown): void => {
    Object.assign(detection, { confidence: 0, detection_metadata: { error: messageOf(error) } });
    if (!(error instanceof DocvoreError)) {
      tools.observer.warn(`The ${name} processor failed on ${target.root}: ${messageOf(error)}`);
    } else if (!failures.some(({ message }) => message === error.message)) failures.push(error);
  };

  const outcomes = await Promise.allSettled(
    attempts.map(async (attempt) => {
      const finding = await visit.run((site) => attempt.inventory.detect(site));
      if (!finding) return;
      attempt.finding = checkFinding(finding);
      attempt.detection.confidence = attempt.finding.confidence;
      attempt.detection.detection_metadata = { ...attempt.finding.metadata };
    }),
  );
  // In order of registration, so that the error that a caller gets does not depend on timing.
  for (const [position, attempt] of attempts.entries()) {
    const outcome = outcomes[position];
    if (outcome?.status === 'rejected') fail(attempt, outcome.reason);
  }

  const holdings: Holding[] = [];
  const sources = new Set<string>();
  const namedFile = target.file && target.root + target.file;
  let isLastResort = false;
  const ranked = attempts.toSorted(
    (a, b) =>
      Number(!!a.inventory.lastResort) - Number(!!b.inventory.lastResort) ||
      b.detection.confidence - a.detection.confidence,
  );
  for (const attempt of ranked) {
    const { name, inventory, finding, detection } = attempt;
    if (!finding || sources.has(finding.source) || (finding.confidence < CONFIDENCE_MIN && !isNamed))
      continue;
    if (inventory.lastResort && holdings.length > 0 && finding.source !== namedFile) continue;
    try {
      const loaded = await visit.run(async (site) => checkInventory(await finding.load(), site));
      holdings.push({ ...loaded, processorName: name, type: inventory.type, confidence: finding.confidence });
      Object.assign(detection.detection_metadata, {
        inventory_type: inventory.type,
        object_count: loaded.entries.length,
      });
      sources.add(finding.source);
      isLastResort ||= !!inventory.lastResort;
    } catch (error) {
      fail(attempt, error);
    }
  }
  visit.end();

  const detections = attempts.map(({ detection }) => detection).sort((a, b) => b.confidence - a.confidence);
  const probe: Probe = {
    target,
    detections,
    catalog: undefined,
    isLastResort,
    failures,
    sightings: visit.sightings,
  };
  // A location that names a file which is a whole site means that site, not its neighbours in the folder.
  const standalone = holdings.filter(({ base }) => base === namedFile);
  const [first, ...rest] = standalone.length > 0 ? standalone : holdings;
  if (first) probe.catalog = new Catalog([first, ...rest], createRevisit(probe, request, tools));
  return probe;
}

function createRevisit(probe: Probe, { accessFor, onGrowth }: ProbeRequest, tools: ProbeTools): Revisit {
  return async ({ base, processorName }, step) => {
    const root = new URL('.', base).href;
    const visit = new SiteVisit({ root, file: base.slice(root.length) || undefined }, accessFor, tools);
    try {
      const result = await visit.run(step);
      probe.sightings.push(
        ...visit.sightings.filter(({ url }) => !probe.sightings.some((seen) => seen.url === url)),
      );
      onGrowth(probe);
      return result;
    } catch (error) {
      if (error instanceof DocvoreError) throw error;
      throw new DocvoreError(
        'inventory_invalid',
        `The ${processorName} processor failed on ${base}: ${messageOf(error)}.`,
      );
    } finally {
      visit.end();
    }
  };
}
