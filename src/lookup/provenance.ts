import type { Provenance, ResolveAnswer } from '../model/answers.js';
import { ageOf } from '../sites/probe.js';
import type { OpenSite } from './locator.js';

/** Failures that cost a site one of its inventories, as opposed to a probe that was merely refused. */
const WORTH_A_WARNING = ['inventory_invalid', 'inventory_inaccessible', 'limit_exceeded'];

function versionWarning({
  package: name,
  version_requested,
  version_found,
  version_match,
}: ResolveAnswer): string[] {
  if (version_match === 'other') {
    return [`No documentation of ${name} ${version_requested} was found: this is version ${version_found}.`];
  }
  const isUnconfirmed = version_match === 'unknown' && version_requested !== null;
  return isUnconfirmed
    ? [`The site does not state its version, so it may not be ${name} ${version_requested}.`]
    : [];
}

/** Where an answer came from, how old that is, and anything that was skipped on the way. */
export function provenanceOf(sites: readonly OpenSite[], warnings: readonly string[] = []): Provenance {
  const inventory_locations = sites.flatMap(({ catalog, probe, mayBeAnotherSite, named, location }) => {
    const { fetchedAt, stale } = ageOf(probe);
    const fetched_at = new Date(fetchedAt).toISOString();
    const siteWarnings = probe.failures
      .filter(({ type }) => WORTH_A_WARNING.includes(type))
      .map(({ message }) => `Skipped: ${message}`);
    if (mayBeAnotherSite)
      siteWarnings.push(
        `No documentation was found at ${named.href}, so this is the site above it, ${location}`,
      );
    if (stale) siteWarnings.push(`${location} could not be checked, so this is its copy of ${fetched_at}.`);
    return catalog.inventories.map((inventory) => ({
      inventory_type: inventory.type,
      location_url: inventory.base,
      ...(inventory.project && { project: inventory.project }),
      ...(inventory.version && { version: inventory.version }),
      processor_name: inventory.processorName,
      confidence: inventory.confidence,
      object_count: inventory.entries.length,
      fetched_at,
      stale,
      warnings: [...inventory.warnings, ...(inventory === catalog.primary ? siteWarnings : [])],
    }));
  });
  const packages = sites.flatMap(({ resolution }) => resolution ?? []);
  return {
    inventory_locations,
    ...(packages.length > 0 && { packages }),
    warnings: [
      ...new Set([
        ...packages.flatMap((resolution) => [...versionWarning(resolution), ...(resolution.warnings ?? [])]),
        ...inventory_locations.flatMap((it) => it.warnings),
        ...warnings,
      ]),
    ],
  };
}
