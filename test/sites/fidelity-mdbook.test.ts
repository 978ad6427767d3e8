import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createDocvore } from '../../src/index.js';
import { corpusPath } from '../support/corpus.js';
import { attribute, findAll, hasClass, textOf } from '../support/html-tree.js';
import { measureFidelity } from './fidelity-oracle.js';

const isFootnote = (node) => hasClass(node, 'footnote-definition');
const rankOf = (node) => Number(/^h(\d)$/.exec(node.tagName ?? '')?.[1] ?? 7);

/** What the page does not show as part of the text. */
const skip = (node) =>
  /^(?:script|style|svg|button|noscript)$/.test(node.tagName) ||
  hasClass(node, 'boring', 'rule-link', 'test-link', 'popup-container', 'grammar-railroad') ||
  hasClass(node, 'footnote-definition-label') ||
  attribute(node, 'href')?.startsWith('#fr-') === true ||
  isFootnote(node);

function sectionOf(heading) {
  const siblings = heading.parentNode.childNodes;
  const rest = siblings.slice(siblings.indexOf(heading) + 1);
  const end = rest.findIndex((node) => rankOf(node) <= rankOf(heading));
  return end < 0 ? rest : rest.slice(0, end);
}

function expectSection({ tree, ids, element }) {
  const own = element ? sectionOf(element) : findAll(tree, ({ tagName }) => tagName === 'main');
  const mayAlsoSay = [];
  const notes = new Set();
  // Notes are appended to `own` as they are met, and so are searched in their turn.
  for (const node of own) {
    for (const mark of findAll(node, (found) => hasClass(found, 'footnote-reference'), skip)) {
      const note = ids.get(attribute(findAll(mark, ({ tagName }) => tagName === 'a')[0], 'href')?.slice(1));
      if (!note || notes.has(note)) continue;
      notes.add(note);
      own.push(...note.childNodes);
      mayAlsoSay.push(textOf(mark) + textOf(note.childNodes, skip));
    }
  }
  return { signatures: [''], own, skip, mayAlsoSay };
}

test.each([
  ['rust-1.63', 'book'],
  ['rust-1.63', 'rustc'],
  ['rust-1.85', 'book'],
  ['rust-1.85', 'reference'],
  ['rust-1.85', 'nomicon'],
  ['rust-1.85', 'rust-by-example'],
  ['rust-1.85', 'edition-guide'],
])("99 in 100 sections of %s's %s are faithful to their page", async (release, book) => {
  const { checked, failures, share } = await measureFidelity(corpusPath(release, book), expectSection);
  console.log([`${release}/${book}: ${checked - failures.length} of ${checked}`, ...failures].join('\n  '));
  expect(share).toBeGreaterThanOrEqual(0.99);
});

test.each(['rust-1.63', 'rust-1.85'])(
  'every book of %s is read as an mdBook, and as nothing else',
  async (release) => {
    const books = readdirSync(corpusPath(release))
      .map((name) => join(corpusPath(release), name))
      .filter(
        (folder) =>
          existsSync(join(folder, 'print.html')) &&
          readFileSync(join(folder, 'index.html'), 'utf8').includes('mdBook'),
      );
    expect(books.length).toBeGreaterThan(8);
    const docvore = await createDocvore({ cacheDir: undefined });
    try {
      for (const location of books) {
        const { project, objects_total, inventory_locations } = await docvore.summarizeInventory({
          location,
        });
        expect(
          inventory_locations.map(({ processor_name }) => processor_name),
          location,
        ).toEqual(['mdbook']);
        expect(inventory_locations[0].warnings ?? [], location).toEqual([]);
        expect(objects_total, location).toBeGreaterThan(30);
        expect(project, location).toMatch(/rust|cargo|clippy|edition|error/i);
      }
    } finally {
      await docvore.close();
    }
  },
);
