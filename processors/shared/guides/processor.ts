import type { Finding, Processor, Site, StructureProcessor } from '../../../src/plugins/api.js';
import { detectInRounds } from '../detection.js';
import { headOf } from '../page-parts.js';
import { findGuide } from './find-guide.js';
import type { Generator, Layout } from './generator.js';

/** The steps of a structure processor that read pages of one layout. */
export function readerOf(layout: () => Promise<Layout>): Pick<StructureProcessor, 'extract' | 'passages'> {
  return {
    extract: async (page, entry) => (await import('./pages.js')).extract(page, entry, await layout()),
    passages: async (page) => (await import('./pages.js')).passages(page, await layout()),
  };
}

/** The processor for a generator of guides, whose inventory is pages and headings. */
export function guideProcessor(generator: Generator): Processor {
  const { name, mark, ownFile } = generator;
  const inventoryTypes = [name, 'sitemap'];

  async function detect(site: Site): Promise<Finding | undefined> {
    const guide = await findGuide(site, generator);
    if (!guide) return undefined;
    return {
      confidence: guide.index ? 0.8 : 0.55,
      source: guide.index?.url ?? guide.folder,
      load: async () =>
        (await import('./inventory.js')).guideInventory(guide, await generator.list(guide, site), site),
    };
  }

  return {
    name,
    inventory: {
      type: name,
      filters: ['role', 'priority'],
      // The second round guesses at no file. It only looks for the mark above a version's folder.
      ...detectInRounds({ mark, ...(ownFile && { file: ownFile }), guessInRound: 2 }, detect),
    },
    structure: {
      inventoryTypes,
      themes: ['default'],
      recognise({ source }, inventoryType) {
        if (!inventoryTypes.includes(inventoryType)) return undefined;
        if (mark.test(headOf(source))) return { confidence: 0.95, theme: 'default' };
        return inventoryType === name ? { confidence: 0.5 } : undefined;
      },
      ...readerOf(generator.layout),
    },
  };
}
