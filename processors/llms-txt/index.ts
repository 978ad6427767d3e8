import type { Processor, StructureProcessor } from '../../src/plugins/api.js';
import { inventory } from './inventory.js';
import { createStructure } from './structure.js';

/** `pages` reads the Markdown pages that the links lead to. */
export function createLlmsTxt(pages: StructureProcessor): Processor {
  return { name: 'llms_txt', inventory, structure: createStructure(pages) };
}
