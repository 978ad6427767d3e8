import type { Processor, StructureProcessor } from '../../src/plugins/api.js';
import { inventory } from './inventory.js';
import { createStructure } from './structure.js';

export const markdown: Processor & { structure: StructureProcessor } = {
  name: 'markdown',
  inventory,
  structure: createStructure(),
};
