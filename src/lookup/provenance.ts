import type { Provenance, ResolveAnswer } from '../model/answers.js';
import { createIsoTime } from '../model/iso-time.js';
import { ageOf } from '../sites/probe.js';
import type { OpenSite } from './locator.js';

/** Failures that cost a site one of its inventories, as opposed to a probe that was merely refused. */
const WORTH_A_WARNING = ['inventory_invalid', 'inventory_inaccessible', 'limit_exceeded'];

const isoTime = createIsoTime();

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

function siteWarningsOf({ probe, mayBeAnotherSite, named, location }: OpenSite): string[] {
  const warnings: string[] = [];
  for (const { type, message } of probe.failures)
    if (WORTH_A_WARNING.includes(type)) warnings.push(`Skipped: ${message}`);
  if (mayBeAnotherSite)
    warnings.push(`No documentation was found at ${named.href}, so this is the site above it, ${location}`);
  return warnings;
}

/** Where an answer came from, how old that is, and anything that was skipped on the way. */
export function provenanceOf(sites: readonly OpenSite[], warnings: readonly string[] = []): Provenance {
  // Plain loops, since every answer comes this way and `flatMap` is slow.
  const inventory_locations: Provenance['inventory_locations'] = [];
  const packages: ResolveAnswer[] = [];
  for (const site of sites) {
    const { catalog, probe, location, resolution } = site;
    const { fetchedAt, stale } = ageOf(probe);
    const fetched_at = isoTime(fetchedAt);
    const siteWarnings = siteWarningsOf(site);
    if (stale) siteWarnings.push(`${location} could not be checked, so this is its copy of ${fetched_at}.`);
    for (const inventory of catalog.inventories)
      inventory_locations.push({
        inventory_type: inventory.type,
        location_url: inventory.base,
        ...(inventory.project && { project: inventory.project }),
        ...(inventory.version && { version: inventory.version }),
        processor_name: inventory.processorName,
        confidence: inventory.confidence,
        object_count: inventory.entries.length,
        fetched_at,
        stale,
        warnings: inventory.warnings.concat(inventory === catalog.primary ? siteWarnings : []),
      });
    if (resolution) packages.push(resolution);
  }
  const all: string[] = [];
  for (const resolution of packages) all.push(...versionWarning(resolution), ...(resolution.warnings ?? []));
  for (const location of inventory_locations) all.push(...location.warnings);
  all.push(...warnings);
  return {
    inventory_locations,
    ...(packages.length > 0 && { packages }),
    warnings: all.length > 1 ? [...new Set(all)] : all,
  };
}
