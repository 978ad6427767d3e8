import { DocvoreError, messageOf } from '../model/errors.js';
import type { InventoryProcessor } from '../plugins/processor.js';
import type { Settings } from '../settings/settings.js';
import type { Catalog } from '../sites/catalog.js';
import { CONFIDENCE_MIN } from '../sites/probe.js';
import { SiteVisit } from '../sites/site-visit.js';
import { Access } from '../sources/access.js';
import { createResource } from '../sources/read-result.js';
import type { Reader } from '../sources/source.js';
import { type Check, check } from './report.js';

const DETECTION_READS_MAX = 8;
/** Sites that are no generator's, by what they answer to every path. They exist only in memory. */
const OTHER_SITES: Record<string, string | undefined> = {
  'has no files': undefined,
  'answers every path with one page': '<!doctype html><title>Sign in</title><p>Please sign in.',
  'answers every path with "OK"': 'OK',
  'answers every path with {}': '{}',
};

function readerOf(body: string | undefined): Reader {
  return {
    read: async (url) => ({
      url,
      resource: body === undefined ? undefined : createResource(url, Buffer.from(body), ''),
      status: body === undefined ? 404 : 200,
      fetchedAt: 0,
      stale: false,
      isCurrent: () => true,
    }),
  };
}

/** Every site that docvore is asked about goes to every processor, so most that one sees are not its own. */
export async function checkOtherSites(inventory: InventoryProcessor, settings: Settings): Promise<Check[]> {
  const claims: string[] = [];
  const reads: string[] = [];
  for (const [behaviour, body] of Object.entries(OTHER_SITES)) {
    const visit = new SiteVisit({ root: 'https://other.invalid/', file: undefined }, () => new Access(), {
      reader: readerOf(body),
      limits: settings,
      processorTimeoutMs: settings.processorTimeout * 1000,
      requestTimeoutMs: settings.requestTimeout * 1000,
    });
    try {
      const confidence =
        (await visit.run((site) => inventory.detect(site, inventory.rounds?.at(-1) ?? 1)))?.confidence ?? 0;
      if (confidence >= CONFIDENCE_MIN) claims.push(`It gives ${confidence} to a site that ${behaviour}.`);
    } catch (error) {
      // Where its index is there but is nonsense, saying so is right.
      const isFair =
        body !== undefined && error instanceof DocvoreError && error.type === 'inventory_invalid';
      if (!isFair) claims.push(`It fails on a site that ${behaviour}: ${messageOf(error)}`);
    }
    if (visit.stamps.length > DETECTION_READS_MAX) {
      reads.push(`It reads ${visit.stamps.length} files of a site that ${behaviour}. Leave them to load().`);
    }
  }
  return [
    { name: 'It leaves other sites alone', failures: claims },
    { name: `It reads at most ${DETECTION_READS_MAX} files to tell`, failures: reads },
  ];
}

/** `catalog` holds only the inventory that is being checked. */
export async function checkInventory(catalog: Catalog): Promise<Check[]> {
  const { entries, faults, fullText } = catalog.primary;
  const checks = [
    await check('It lists objects, all well formed', () => faults),
    await check('Names are plain text on one line', () =>
      entries
        .filter(({ name }) => name !== name.trim() || /\n|<\/\w+>|&(?:amp|lt|gt|quot|#\d+);/.test(name))
        .map(({ name }) => JSON.stringify(name)),
    ),
    await check('No object is listed twice', () => {
      const seen = new Set<string>();
      return entries
        .map(({ name, domain, role, uri }) => `${name} (${domain}:${role}) at ${uri}`)
        .filter((object) => seen.size === seen.add(object).size);
    }),
  ];
  if (!fullText) return checks;
  const isMissing = 'fullText() gave nothing. Use a sample site that has a full-text index.';
  return [
    ...checks,
    await check('Its full text loads', async () => ((await catalog.readFullText()) ? [] : [isMissing])),
  ];
}
