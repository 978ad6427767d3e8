import pMap from 'p-map';
import { findFirst, type Site } from '../../src/plugins/api.js';
import { linksIn } from '../shared/skimming.js';
import { EntryList } from './entries.js';
import { typeOfLink } from './type-links.js';

const PACKAGES_MAX = 1000;
const READS_AT_ONCE = 6;

/** Each package of an `element-list` or `package-list`, with its folder. */
function packagesOf(text: string): { name: string; folder: string }[] {
  let moduleFolder = '';
  return text.split(/\s+/).flatMap((name) => {
    if (name.startsWith('module:')) moduleFolder = `${name.slice('module:'.length)}/`;
    const isPackage = /^[\p{L}_$][\p{L}\p{N}_$.]*$/u.test(name);
    return isPackage ? { name, folder: `${moduleFolder}${name.replaceAll('.', '/')}/` } : [];
  });
}

/** For a site built with `-noindex`: its packages, and the types on their pages. */
export async function listPackagePages(
  site: Site,
): Promise<{ list: EntryList; warnings: string[] } | undefined> {
  const file = await findFirst(site, ['element-list', 'package-list']);
  if (!file) return undefined;
  const packages = packagesOf(file.text());
  const list = new EntryList();
  const warnings: string[] = [];
  if (packages.length > PACKAGES_MAX)
    warnings.push(`Only the first ${PACKAGES_MAX} packages of ${file.url} were read.`);
  const pages = await pMap(
    packages.slice(0, PACKAGES_MAX),
    async (it) => ({ ...it, page: await site.find(`${it.folder}package-summary.html`) }),
    { concurrency: READS_AT_ONCE },
  );
  for (const { name, folder, page } of pages) {
    if (!page) {
      warnings.push(`${site.root}${folder}package-summary.html is missing, so ${name} is not listed.`);
      continue;
    }
    list.addPackage(name, `${folder}package-summary.html`);
    const linked = [...linksIn(page.text())].flatMap((link) => typeOfLink(link, folder) ?? []);
    for (const type of linked) if (type.packageName === name) list.addType(type);
    await site.pause();
  }
  return { list, warnings };
}
