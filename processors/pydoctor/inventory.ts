import {
  decodeLeniently,
  type Entry,
  type Finding,
  type InventoryProcessor,
  type Site,
  splitUri,
} from '../../src/plugins/api.js';
import { python } from '../shared/names/python.js';
import { readHeaderNote, readObjectsInv } from '../shared/objects-inv.js';
import { isPydoctorPage } from './generator.js';

/** Sphinx and mkdocstrings write "The remainder of this file" instead. */
const HEADER_NOTE = '# The rest of this file';

/** Pydoctor names a page after its module or class, and an anchor after its member. */
function isNamedByPydoctor({ name, uri }: Entry): boolean {
  const { path, anchor } = splitUri(decodeLeniently(uri));
  return path === 'index.html' || name === path.replace(/\.html$/, anchor ? `.${anchor}` : '');
}

async function detect(site: Site): Promise<Finding | undefined> {
  const file = await site.find('objects.inv');
  if (!file || !(await readHeaderNote(file, site)).startsWith(HEADER_NOTE)) return undefined;
  const { project, version, entries: listed, warnings } = await readObjectsInv(file, site);
  // Pydoctor writes priority -1 on every line. It does not mean "hidden", as it does to Sphinx.
  const entries = listed.map((entry) => ({ ...entry, priority: 1 }));
  const base = new URL('.', file.url).href;
  if (entries.length === 0 || !entries.every(isNamedByPydoctor)) {
    const frontPage = await site.find(base);
    if (!frontPage || !isPydoctorPage(frontPage.text())) return undefined;
  }
  const usage = async (visited: Site) => (await import('./usage.js')).readUsage(visited, entries);
  return {
    confidence: 0.98,
    source: file.url,
    metadata: { project, version },
    load: async () => ({
      base,
      project,
      version,
      entries,
      warnings,
      fullText: async (visited) => (await import('./summaries.js')).readSummaries(visited),
      usage,
    }),
  };
}

export const inventory: InventoryProcessor = {
  type: 'pydoctor',
  filters: ['domain', 'role'],
  names: { py: python },
  detect,
};
