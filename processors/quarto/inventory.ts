import {
  DocvoreError,
  type Finding,
  type InventoryProcessor,
  isRecord,
  type Resource,
  type Site,
  splitUri,
} from '../../src/plugins/api.js';
import { detectInRounds } from '../shared/detection.js';
import { readObjectsInv } from '../shared/objects-inv.js';
import { findQuartodocInventory, QUARTO_MARK } from '../shared/quarto-site.js';
import { sectionFinding, sectionTextAt } from '../shared/section-index.js';

/** Other generators write a `search.json` too. */
const isQuartoIndex = ({ bytes }: Resource): boolean =>
  /^\s*\[\s*\{\s*"objectID"/.test(new TextDecoder().decode(bytes.subarray(0, 256)));

function parseList(file: Resource): unknown[] {
  try {
    return [JSON.parse(file.text())].flat();
  } catch (cause) {
    throw new DocvoreError('inventory_invalid', `${file.url} is cut short or damaged.`, { cause });
  }
}

/** The index as `{location, title, text, path}`, without the pages in `apiPages`. */
const recordsOutside = (apiPages: ReadonlySet<string>) => (file: Resource) =>
  parseList(file)
    .filter(isRecord)
    .filter(({ href }) => !apiPages.has(splitUri(String(href)).path))
    .map(({ href, title, section, text, crumbs }) => ({
      location: href,
      // A heading under a page's only `h1` is listed without its title, and is then named by its anchor.
      title: section || (splitUri(String(href)).anchor ? '' : title),
      text,
      path: crumbs ?? (section ? [title] : []),
    }));

/** The pages of quartodoc's objects. Their sections, such as "Parameters", are not worth listing. */
async function readApiPages(site: Site): Promise<Set<string>> {
  const file = (await site.find('objects.inv')) ?? (await findQuartodocInventory(site));
  const { entries = [] } = file ? await readObjectsInv(file, site) : {};
  return new Set(entries.map(({ uri }) => splitUri(uri).path));
}

async function detect(site: Site): Promise<Finding | undefined> {
  const file = await site.find('search.json');
  if (!file || !isQuartoIndex(file)) return undefined;
  const { url } = file;
  const readRecords = recordsOutside(await readApiPages(site).catch(() => new Set()));
  const place = { url, base: new URL('.', url).href, fullText: sectionTextAt(url, readRecords) };
  return sectionFinding(readRecords(file), place, site);
}

export const inventory: InventoryProcessor = {
  type: 'quarto_search_index',
  filters: ['domain', 'role'],
  ...detectInRounds({ mark: QUARTO_MARK, file: /^search\.json$/, guessInRound: 2 }, detect),
};
