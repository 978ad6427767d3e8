import type { Finding, Processor, Site } from '../../src/plugins/api.js';
import { detectInRounds, indexPageOf } from '../shared/detection.js';
import { javascript } from '../shared/names/javascript.js';

const MARK = /<body[^<>]* id=["']?api-section-/;

async function detect(site: Site): Promise<Finding | undefined> {
  const front = await indexPageOf(site);
  if (!front || !MARK.test(front.text())) return undefined;
  return {
    confidence: 0.97,
    source: new URL('all.html', front.url).href,
    load: async () => (await import('./load.js')).load(site, front),
  };
}

export const node: Processor = {
  name: 'node',
  inventory: {
    type: 'node',
    filters: ['domain', 'role', 'priority'],
    names: { js: javascript },
    ...detectInRounds({ mark: MARK, file: /^all\.(?:html|json)$/, guessInRound: 3 }, detect),
  },
  structure: {
    inventoryTypes: ['node'],
    themes: ['standard'],
    recognise: ({ source }) => (MARK.test(source) ? { confidence: 0.98, theme: 'standard' } : undefined),
    extract: async (page, entry) => (await import('./structure.js')).extract(page, entry),
    passages: async (page) => (await import('./sections.js')).passagesOf(page.source),
  },
};
