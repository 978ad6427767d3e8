import { DocvoreError } from '../model/errors.js';
import { nearestName } from '../search/nearest-name.js';
import type { InventoryProcessor, Processor, StructureProcessor } from './processor.js';

export interface NamedInventoryProcessor {
  name: string;
  inventory: InventoryProcessor;
}

export interface NamedStructureProcessor {
  name: string;
  structure: StructureProcessor;
}

/** The processors of both genera, in order of registration, which settles ties. */
export interface ProcessorSet {
  inventory: readonly NamedInventoryProcessor[];
  structure: readonly NamedStructureProcessor[];
  /** Why each plugin that was left out failed to load. */
  warnings: readonly string[];
}

export function createProcessorSet(
  processors: readonly Processor[],
  warnings: readonly string[],
): ProcessorSet {
  return {
    inventory: processors.flatMap(({ name, inventory }) => (inventory ? [{ name, inventory }] : [])),
    structure: processors.flatMap(({ name, structure }) => (structure ? [{ name, structure }] : [])),
    warnings,
  };
}

/** Those of that name, or all of them if no name is given. */
export function processorsNamed<Named extends { name: string }>(
  processors: readonly Named[],
  name: string | undefined,
): readonly Named[] {
  if (name === undefined) return processors;
  const named = processors.filter((processor) => processor.name === name.trim().toLowerCase());
  if (named.length > 0) return named;
  const names = [...new Set(processors.map((processor) => processor.name))];
  throw new DocvoreError('request_invalid', `There is no processor called "${name.slice(0, 100)}".`, {
    suggestion: `Did you mean "${nearestName(name, names)}"? There are ${names.join(', ')}.`,
  });
}
