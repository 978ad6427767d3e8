/** @import { Passage, Resource } from 'docvore/plugin' */
import { DocvoreError, isRecord } from 'docvore/plugin';

/**
 * The sections in `search.json`, which only sites built with Bootstrap 5 have. A help topic is one passage.
 * @param {Resource} file
 * @returns {Passage[]}
 */
export function readSearchIndex(file) {
  const records = parseList(file)
    .filter(isRecord)
    .filter(({ path }) => typeof path === 'string');
  const root = publishedRoot(records.map(({ path }) => String(path)));
  /** @type {Map<string, Passage>} */
  const passages = new Map();
  for (const { path, id, what, title, text, code } of records) {
    const page = String(path).slice(root.length);
    const isSection = typeof id === 'string' && id !== '' && !page.startsWith('reference/');
    const uri = isSection ? `${page}#${id}` : page;
    // R writes a missing value as null, [] or {}.
    const [heading = uri] = [isSection && what, title].filter((value) => value && typeof value === 'string');
    const passage = passages.get(uri) ?? { uri, title: String(heading), text: '' };
    passage.text = [passage.text, text, code].filter((part) => part && typeof part === 'string').join(' ');
    passages.set(uri, passage);
  }
  return [...passages.values()];
}

/**
 * @param {Resource} file
 * @returns {unknown[]}
 */
function parseList(file) {
  let list;
  try {
    list = JSON.parse(file.text());
  } catch (cause) {
    throw new DocvoreError('inventory_invalid', `${file.url} is cut short or damaged.`, { cause });
  }
  if (Array.isArray(list)) return list;
  throw new DocvoreError('inventory_invalid', `${file.url} is not a list of sections.`);
}

/**
 * Paths begin with the address that the site was built for, which need not be where it is read.
 * @param {string[]} paths
 */
function publishedRoot(paths) {
  let root = paths[0]?.replace(/[^/]*$/, '') ?? '';
  while (root && !paths.every((path) => path.startsWith(root)))
    root = root.slice(0, root.slice(0, -1).lastIndexOf('/') + 1);
  return root.replace(/(?<=\/)(?:reference|articles|news)\/$/, '');
}
