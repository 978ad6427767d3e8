import { codeSpan, escapeText } from '../markdown/escape.js';
import { itemList, joinBlocks } from '../markdown/layout.js';
import type { InventoryObject, Provenance } from '../model/answers.js';
import type { Problem } from '../model/errors.js';

/** A whole answer, out of the blocks that are there. */
export const answerOf = (...blocks: (string | false | undefined)[]): string =>
  `${joinBlocks(blocks.filter((block) => typeof block === 'string'))}\n`;

export const roleOf = ({ specifics }: InventoryObject): string => `${specifics.domain}:${specifics.role}`;

/** A URL as a reader can follow or copy it. */
export function address(url: string): string {
  const encoded = url.replace(/[<>`\s\\]/g, encodeURIComponent);
  const escaped = escapeText(encoded);
  // Backslashes, as in `\_\_init\_\_.py`, would spoil a copy of it. Inside angle brackets none is needed.
  return escaped !== encoded && /^[a-z]{2,}:\//.test(encoded) ? `<${encoded}>` : escaped;
}

export function table(head: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  const cells = [head, ...rows].map((row) => row.map((cell) => escapeText(String(cell))));
  const widths = head.map((_, column) => Math.max(3, ...cells.map((row) => row[column]?.length ?? 0)));
  const line = (row: readonly string[]): string =>
    `| ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(' | ')} |`;
  return cells
    .map(line)
    .toSpliced(1, 0, line(widths.map((width) => '-'.repeat(width))))
    .join('\n');
}

export const warningsView = (warnings: readonly string[]): string =>
  joinBlocks(warnings.map((warning) => `> **Warning:** ${escapeText(warning)}`));

/** What a reader should know before trusting an answer: which version it is, and what was skipped. */
export function notices({ packages = [], warnings }: Provenance): string {
  const versions = packages.map(({ package: name, version_found, version_requested, pinned_in }) => {
    const found = `${codeSpan(name)}${version_found ? `, version ${escapeText(version_found)}` : ''}`;
    if (!pinned_in) return `${found}.`;
    return version_found === version_requested
      ? `${found}, as pinned in ${escapeText(pinned_in)}.`
      : `${found}. ${escapeText(`Version ${version_requested} is pinned in ${pinned_in}.`)}`;
  });
  return joinBlocks([...new Set(versions), warningsView(warnings)]);
}

/** The project and version that a site documents, as far as it says: `Python 3.11`. */
export function editionAt(location: string, { inventory_locations, packages = [] }: Provenance): string {
  const here = inventory_locations.filter(({ location_url }) => location_url === location);
  const resolved = packages.find((it) => it.location === location);
  const project = here.find((it) => it.project)?.project ?? resolved?.package;
  const version = here.find((it) => it.version)?.version ?? resolved?.version_found;
  return escapeText(
    version ? `${project ?? 'version'} ${version}` : `${project ? `${project}, ` : ''}version not stated`,
  );
}

/** Each site of an answer, with its project and version. */
export const sitesOf = (answer: Provenance & { location: string }): string =>
  [...new Set(answer.inventory_locations.map(({ location_url }) => location_url))]
    .map((location) => `${address(location)} (${editionAt(location, answer)})`)
    .join(' and ') || address(answer.location);

export function internalsView({ inventory_locations }: Provenance, milliseconds?: number): string {
  const inventories = inventory_locations.map(
    (it) =>
      `${it.processor_name} (${escapeText(it.inventory_type)}) at ${address(it.location_url)}: confidence ${it.confidence}, ${it.object_count} objects, fetched ${it.fetched_at}`,
  );
  return joinBlocks([
    '## Internals',
    itemList(milliseconds === undefined ? inventories : [...inventories, `Time: ${milliseconds} ms`]),
  ]);
}

export const problemView = ({ type, message, suggestion }: Problem): string =>
  answerOf(`**Error** (${type}): ${escapeText(message)}`, escapeText(suggestion));
