import type { Finding, InventoryProcessor, Resource, Site } from '../../src/plugins/api.js';
import { detectInRounds } from '../shared/detection.js';
import { rust } from '../shared/names/rust.js';
import type { Layout } from './load.js';
import { isRustdocPage, type PageFacts, readPageFacts } from './page-facts.js';

const isCrateName = (name: string): boolean => /^\p{ID_Continue}+$/u.test(name);

function findingOf(layout: Layout, evidence: Resource, site: Site): Finding {
  const { crates, generatorVersion, folder } = layout;
  return {
    confidence: 0.95,
    source: evidence.url,
    metadata: { crates: crates.join(', '), ...(generatorVersion && { rustdoc_version: generatorVersion }) },
    load: async () => (await import('./load.js')).loadInventory(layout, folder ? evidence : undefined, site),
  };
}

function detectCrate(
  page: Resource,
  { rootPath, crate, suffix, generatorVersion }: PageFacts,
  site: Site,
): Finding | undefined {
  const root = new URL(rootPath, page.url).href;
  const folder = `${crate}/`;
  // A module's folder is not a site: the crate is found by climbing from it.
  if (!isCrateName(crate) || new URL(folder, root).href !== new URL('.', page.url).href) return undefined;
  return findingOf({ root, folder, crates: [crate], suffix, generatorVersion }, page, site);
}

function detectRoot(
  list: Resource | undefined,
  facts: PageFacts | undefined,
  site: Site,
): Finding | undefined {
  const names = list && /^window\.ALL_CRATES ?= ?\[([^\]]*)\]/.exec(list.text())?.[1];
  const crates = (names ?? '').split(/[\s,"]+/).filter(isCrateName);
  if (!list || crates.length === 0) return undefined;
  const { suffix = '', generatorVersion } = facts ?? {};
  return findingOf(
    { root: new URL('.', list.url).href, folder: '', crates, suffix, generatorVersion },
    list,
    site,
  );
}

function settledValue<Value>(result: PromiseSettledResult<Value>): Value {
  if (result.status === 'rejected') throw result.reason;
  return result.value;
}

async function detect(site: Site): Promise<Finding | undefined> {
  // A root as `cargo doc` writes it has no front page, and a host may refuse to list it.
  const [front, plainList] = await Promise.allSettled([site.find(''), site.find('crates.js')]);
  const page = front.status === 'fulfilled' ? front.value : undefined;
  const html = page?.text() ?? '';
  let facts = readPageFacts(html);
  if (page && facts?.rootPath.startsWith('..')) return detectCrate(page, facts, site);

  const plainRoot = detectRoot(settledValue(plainList), facts, site);
  if (plainRoot || !settledValue(front) || !page || !isRustdocPage(html)) return plainRoot;
  // A front page that rustdoc made from Markdown does not give the suffix of the file names.
  facts ??= readPageFacts((await site.find(new URL('settings.html', page.url).href))?.text() ?? '');
  return (
    facts && detectRoot(await site.find(new URL(`crates${facts.suffix}.js`, page.url).href), facts, site)
  );
}

export const inventory: InventoryProcessor = {
  type: 'rustdoc',
  filters: ['domain', 'role', 'priority'],
  names: { rust },
  ...detectInRounds({ mark: /rustdoc/, guessInRound: 2 }, detect),
};
