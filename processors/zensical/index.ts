import type { Processor, StructureProcessor } from '../../src/plugins/api.js';
import { inventory } from './inventory.js';

const THEME = 'zensical';
/** Enough to be named before the processor that it borrows, on the pages that are Zensical's own. */
const PRECEDENCE = 0.02;

/** Zensical writes Material's pages under an index of its own, so it is given the processor that reads those. */
export function createZensical(pages: StructureProcessor): Processor {
  const structure: StructureProcessor = {
    ...pages,
    inventoryTypes: [inventory.type, 'sphinx_objects_inv'],
    themes: [THEME],
    recognise(page, inventoryType) {
      const found = pages.recognise(page, inventoryType);
      if (!found || (inventoryType !== inventory.type && found.theme !== THEME)) return undefined;
      return { ...found, confidence: Math.min(1, found.confidence + PRECEDENCE) };
    },
  };
  return { name: 'zensical', inventory, structure };
}
