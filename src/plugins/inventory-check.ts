import { inSteps } from '../async/steps.js';
import type { Entry } from '../model/entry.js';
import { limitExceeded } from '../model/limits.js';
import type { Site } from '../model/site.js';
import type { Finding, Inventory } from './processor.js';

const isText = (value: unknown): boolean => typeof value === 'string';
const isOptionalText = (value: unknown): boolean => value === undefined || isText(value);

export function isEntry(value: unknown): value is Entry {
  const { name, displayName, uri, domain, role, kind, priority, specifics } = (value ?? {}) as Entry;
  return (
    isText(name) &&
    name !== '' &&
    isOptionalText(displayName) &&
    isText(uri) &&
    isText(domain) &&
    isText(role) &&
    (kind === 'api' || kind === 'page' || kind === 'section') &&
    (priority === undefined || Number.isFinite(priority)) &&
    (specifics === undefined || (specifics !== null && Object.values(specifics).every(isText)))
  );
}

/** A site may lead to the web, or within its own kind of source. So a remote one never leads to a local file. */
const mayLeadTo = (root: string, url: string): boolean =>
  ['http:', 'https:', new URL(root).protocol].includes(URL.parse(url)?.protocol ?? '');

/** What a plugin returns may be malformed. These checks throw an error that says how. */
export function checkFinding(finding: Finding): Finding {
  const { confidence, source, load } = finding;
  if (typeof confidence !== 'number' || !(confidence >= 0 && confidence <= 1)) {
    throw new Error('its confidence is not a number from 0 to 1');
  }
  if (!isText(source) || typeof load !== 'function') throw new Error('its finding lacks "source" or "load"');
  const metadata = Object.entries(finding.metadata ?? {}).filter(([, value]) =>
    ['string', 'number', 'boolean'].includes(typeof value),
  );
  return { confidence, source, metadata: Object.fromEntries(metadata), load: () => finding.load() };
}

export interface CheckedInventory extends Inventory {
  warnings: string[];
  /** Those of the warnings that are the processor's doing rather than the site's. */
  faults: string[];
}

export async function checkInventory(inventory: Inventory, site: Site): Promise<CheckedInventory> {
  if (!Array.isArray(inventory?.entries)) throw new Error('its inventory has no list of entries');
  const { base, project, version } = inventory;
  if (!isText(base) || !mayLeadTo(site.root, base)) {
    throw new Error("its inventory's base is not a URL of the site");
  }
  if (!isOptionalText(project) || !isOptionalText(version))
    throw new Error('its project or version is not text');
  if (inventory.entries.length > site.limits.objectsMax) throw limitExceeded(base, 'objectsMax', site.limits);
  const entries: Entry[] = [];
  await inSteps(inventory.entries.length, site.pause, (position) => {
    const entry = inventory.entries[position];
    if (isEntry(entry)) entries.push(entry);
  });
  const skipped = inventory.entries.length - entries.length;
  if (skipped > 0 && entries.length === 0) throw new Error('all of its entries are malformed');
  const faults: string[] = [];
  if (skipped > 0) faults.push(`${skipped} malformed object(s) were skipped.`);
  if (entries.length === 0) faults.push('The inventory is valid, but empty: it lists no objects.');
  const warnings = [...[inventory.warnings ?? []].flat().map(String), ...faults];
  return { ...inventory, entries, warnings, faults };
}
