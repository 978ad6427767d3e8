import type { Finding, NameSyntax, Processor, Site } from '../../src/plugins/api.js';
import { detectInRounds, indexPageOf } from '../shared/detection.js';
import { javascript } from '../shared/names/javascript.js';

const ATTRIBUTION = 'class="_attribution"';
/** Many sites have an `index.json`. A set's opens with a list of entries or of their types. */
const INDEX_START = /^\s*\{\s*"(?:entries"\s*:\s*\[\s*\{[^{}]*"path"|types"\s*:\s*\[\s*\{[^{}]*"count")/;

/**
 * A set may put a topic before a name, as in `Config: work_mem`. What is not JavaScript, such as
 * `std::vector::at`, is still cut at the usual separators.
 */
const NAMES: NameSyntax = {
  parse(text) {
    const [, topic, name] = /^([^:]+): ([^\s(]+)(?:\(\))?$/.exec(text) ?? [];
    return topic && name ? { segments: [topic, name] } : javascript.parse(text);
  },
};

/** Goes by pages that other processors read too, so that a web site of another kind costs no request. */
async function mayBeSet(site: Site): Promise<boolean> {
  if (site.file === 'index.json' || site.root.startsWith('file:')) return true;
  const front = await indexPageOf(site);
  return !!front?.text().includes(ATTRIBUTION);
}

async function detect(site: Site): Promise<Finding | undefined> {
  if (!(await mayBeSet(site))) return undefined;
  const index = await site.find('index.json');
  if (!index || !INDEX_START.test(new TextDecoder().decode(index.bytes.subarray(0, 2048)))) return undefined;
  return {
    confidence: 0.95,
    source: index.url,
    load: async () => (await import('./load.js')).load(site, index),
  };
}

export const devdocs: Processor = {
  name: 'devdocs',
  inventory: {
    type: 'devdocs',
    filters: ['domain', 'role'],
    names: { '*': NAMES },
    ...detectInRounds({ mark: /class="_attribution"/, file: /^index\.json$/, guessInRound: 3 }, detect),
  },
  structure: {
    inventoryTypes: ['devdocs'],
    themes: ['standard'],
    // A page keeps the markup of the site that it was taken from, so that site's generator may claim it too.
    recognise: ({ source }, inventoryType) =>
      inventoryType === 'devdocs'
        ? { confidence: source.includes(ATTRIBUTION) ? 1 : 0.9, theme: 'standard' }
        : undefined,
    extract: async (page, entry) => (await import('./structure.js')).extract(page, entry),
    passages: async (page) => (await import('./structure.js')).passages(page),
  },
};
