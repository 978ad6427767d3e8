import type { Processor } from '../../src/plugins/api.js';
import { inventory } from './inventory.js';
import { isRustdocPage } from './page-facts.js';

export const rustdoc: Processor = {
  name: 'rustdoc',
  inventory,
  structure: {
    inventoryTypes: ['rustdoc'],
    themes: [],
    recognise: ({ source }) => (isRustdocPage(source) ? { confidence: 0.98 } : undefined),
    async extract(page, entry) {
      const extraction = (await import('./structure.js')).extract(page, entry);
      return extraction && { ...extraction, language: 'rust' };
    },
    passages: async (page) => (await import('./passages.js')).passages(page),
  },
};
