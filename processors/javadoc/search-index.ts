import { isRecord, type Resource, type Site } from '../../src/plugins/api.js';
import { damagedIndex } from '../shared/damaged-index.js';
import { groupBy } from '../shared/group-by.js';
import { textOfHtml } from '../shared/skimming.js';
import { forEachInSteps } from '../shared/steps.js';
import { EntryList, fullNameOf, type JavaType } from './entries.js';
import { packageNameOf } from './type-links.js';

/** A row of one of the `*-search-index.js` files. */
export interface Row {
  label: string;
  module: string;
  packageName: string;
  /** A member's type. */
  owner: string;
  /** A member's anchor, where that is not its label. For other rows, a page. */
  url: string;
  /** What kind of search tag it is. */
  description: string;
}

const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');

export function rowOf(value: unknown): Row {
  const row = isRecord(value) ? value : {};
  return {
    label: textOf(row.l),
    module: textOf(row.m),
    packageName: packageNameOf(textOf(row.p)),
    owner: textOf(row.c),
    url: textOf(row.u ?? row.url),
    description: textOf(row.d),
  };
}

/** The file assigns a JSON array to a variable. It is never run. */
export function readArray(file: Resource): unknown[] {
  const source = file.text();
  try {
    return JSON.parse(source.slice(source.indexOf('['), source.lastIndexOf(']') + 1));
  } catch (cause) {
    throw damagedIndex(file, cause);
  }
}

export interface SearchIndex {
  modules: Row[];
  packages: Row[];
  types: Row[];
  /** As parsed. There are too many to keep a `Row` of each as well. */
  members: unknown[];
  tags: Row[];
  /** From `allclasses-index.html`, which alone tells an interface from a class. */
  listedTypes: JavaType[];
  /** Whether each module has a folder. JDK 9 and 10 write none. */
  hasModuleFolders: boolean;
}

/** "All Classes" and "All Packages" are rows too. */
const isName = ({ label }: Row): boolean => /^[^\s<&]+$/.test(label);
const isListPage = ({ url }: Row): boolean => /^all\w+-index\.html$/.test(url);

function addTags(list: EntryList, tags: readonly Row[]): void {
  for (const { label, url, description } of tags) {
    if (!url.includes('#')) continue;
    if (description === 'System Property') list.add(textOfHtml(label), url, 'property', 2);
    else list.add(textOfHtml(label), url, description === 'Section' ? 'section' : 'term', 2, 'section');
  }
}

export async function listSearchIndex(
  index: SearchIndex,
  site: Site,
): Promise<{ list: EntryList; rowsSkipped: number }> {
  const list = new EntryList();
  const moduleOf = new Map(index.packages.map(({ label, module }) => [label, module]));
  const folderOf = (packageName: string, stated: string): string => {
    const module = index.hasModuleFolders && (stated || moduleOf.get(packageName));
    return [module, ...packageName.split('.')].map((part) => (part ? `${part}/` : '')).join('');
  };
  for (const { label } of index.modules.filter(isName))
    list.add(label, `${label}${index.hasModuleFolders ? '/module' : ''}-summary.html`, 'module');
  for (const { label, module } of index.packages.filter((row) => isName(row) && !isListPage(row)))
    list.addPackage(label, `${folderOf(label, module)}package-summary.html`);

  const listed = new Map(index.listedTypes.map((type) => [fullNameOf(type), type]));
  const types = index.types
    .filter((row) => isName(row) && !isListPage(row))
    .map(({ label, packageName, module, url }): JavaType => {
      const page = url || `${folderOf(packageName, module)}${label}.html`;
      const type = { packageName, label, page, role: 'class' };
      return listed.get(fullNameOf(type)) ?? type;
    });
  await forEachInSteps(types, site, (type) => list.addType(type));

  const typesByLabel = groupBy(types, ({ label }) => label);
  // JDK 9 writes the anchor of `put(int)` as `put-int-`, and leaves that to its search script where it can.
  const example = index.members.find((value) => rowOf(value).url !== '' && rowOf(value).label.endsWith(')'));
  const hasDashes = rowOf(example).url.endsWith('-');
  const anchorOf = (label: string): string =>
    hasDashes ? label.replace(/[()]|, ?/g, '-').replaceAll('[]', ':A') : label;
  let rowsSkipped = 0;
  await forEachInSteps(index.members, site, (value) => {
    const { label, packageName, owner, url } = rowOf(value);
    const namesakes = typesByLabel.get(owner) ?? [];
    // A member that a type takes from a hidden superclass has that superclass's package in its row.
    const type =
      namesakes.length === 1 ? namesakes[0] : namesakes.find((it) => it.packageName === packageName);
    if (type && label) list.addMember(type, label, url || anchorOf(label));
    // A row with no type at all repeats a member that is listed under the type that declares it.
    else if (owner || !label) rowsSkipped++;
  });
  addTags(list, index.tags);
  return { list, rowsSkipped };
}
