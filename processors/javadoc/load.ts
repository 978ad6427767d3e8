import { DocvoreError, type Inventory, type Resource, type Site } from '../../src/plugins/api.js';
import { detach, textOfHtml } from '../shared/skimming.js';
import { usageOf } from '../shared/usage/parameter-types.js';
import { listIndexPages, readIndexPages, summariesOf } from './index-pages.js';
import { listPackagePages } from './package-pages.js';
import { createMemberReader } from './page-members.js';
import { listSearchIndex, type Row, readArray, rowOf } from './search-index.js';
import { listedTypes } from './type-links.js';

/** From a title such as `Overview (jsoup Java HTML Parser 1.15.3 API)`. */
async function readProject(site: Site): Promise<Pick<Inventory, 'project' | 'version'>> {
  const front = (await site.find('').catch(() => undefined))?.text() ?? '';
  const title = detach(textOfHtml(/<title>([^<]{1,300})</i.exec(front)?.[1] ?? ''));
  if (/^(?:Overview$|Generated Documentation)/.test(title)) return {};
  const name = (/^[^()]+ \((.+)\)$/.exec(title)?.[1] ?? title).replace(
    /\s*\bAPI(?: Documentation)?\s*$/i,
    '',
  );
  const [, project = name, version] = /^(.+?)[ -]v?(\d+(?:\.[\w.+-]+)?)(?: |$)/.exec(name) ?? [];
  return { project: project || undefined, version };
}

const fullText: Inventory['fullText'] = async (site) => {
  const index = await readIndexPages(site);
  return index && { passages: await summariesOf(index.pages, site), areSummaries: true };
};

export async function loadFromSearchIndex(site: Site, typeIndex: Resource): Promise<Inventory> {
  const types = readArray(typeIndex).map(rowOf);
  const warnings: string[] = [];
  const findExtra = (path: string): Promise<Resource | undefined> =>
    site.find(path).catch((error: unknown) => {
      if (!(error instanceof DocvoreError)) throw error;
      warnings.push(`${path} was not read: ${error.message}`);
      return undefined;
    });
  const rowsOf = (file: Resource | undefined): Row[] => (file ? readArray(file).map(rowOf) : []);
  const [memberIndex, packageIndex, tagIndex, allClasses] = await Promise.all([
    site.find('member-search-index.js'),
    site.find('package-search-index.js'),
    findExtra('tag-search-index.js'),
    findExtra('allclasses-index.html'),
  ]);
  if (!memberIndex) {
    const index = await readIndexPages(site);
    if (index) return fromIndexPages(site, index.pages, index.warnings);
    warnings.push(`${site.root}member-search-index.js is missing, so a member is found only with its type.`);
  }
  if (!packageIndex)
    warnings.push(`${site.root}package-search-index.js is missing, so no package is listed.`);
  const packages = rowsOf(packageIndex);
  const module = packages.find((row) => row.module)?.module;
  const listed = listedTypes(allClasses?.text() ?? '');
  await site.pause();
  const read = await listSearchIndex(
    {
      modules: module ? rowsOf(await findExtra('module-search-index.js')) : [],
      packages,
      types,
      members: memberIndex ? readArray(memberIndex) : [],
      tags: rowsOf(tagIndex),
      listedTypes: listed,
      hasModuleFolders:
        !!module &&
        (listed.some(({ page }) => page.startsWith(`${module}/`)) ||
          !!(await site.find(`${module}/module-summary.html`))),
    },
    site,
  );
  if (read.rowsSkipped > 0)
    warnings.push(`${read.rowsSkipped} row(s) of ${memberIndex?.url} name no listed type, and were skipped.`);
  return {
    base: new URL('.', typeIndex.url).href,
    ...(await readProject(site)),
    entries: read.list.entries,
    warnings: warnings.sort(),
    ...(memberIndex && { fullText }),
    members: createMemberReader(read.list.types),
    usage: usageOf(read.list.entries),
  };
}

async function fromIndexPages(
  site: Site,
  pages: readonly Resource[],
  warnings: string[],
): Promise<Inventory> {
  const { entries, types } = await listIndexPages(pages, site);
  const { url } = pages[0] as Resource;
  if (entries.length === 0) throw new DocvoreError('inventory_invalid', `${url} lists no names.`);
  for (const page of pages) {
    if (!/<\/(?:body|html)>/i.test(Buffer.from(page.bytes.subarray(-4096)).toString()))
      warnings.push(`${page.url} has no end, and may have been cut short.`);
  }
  const base = new URL(url.includes('/index-files/') ? '..' : '.', url).href;
  return {
    base,
    ...(await readProject(site)),
    entries,
    warnings,
    fullText,
    members: createMemberReader(types),
    usage: usageOf(entries),
  };
}

/** For a site with no search index, as all are before JDK 9. */
export async function loadFromPages(site: Site): Promise<Inventory> {
  const index = await readIndexPages(site);
  if (index) return fromIndexPages(site, index.pages, index.warnings);
  const read = await listPackagePages(site);
  if (!read) {
    throw new DocvoreError(
      'inventory_invalid',
      `Javadoc wrote ${site.root}, but it has no type-search-index.js, index-all.html, element-list or package-list.`,
      { suggestion: 'Publish all the files that javadoc writes.' },
    );
  }
  const { list, warnings } = read;
  const members = createMemberReader(list.types);
  return { base: site.root, ...(await readProject(site)), entries: list.entries, warnings, members };
}
