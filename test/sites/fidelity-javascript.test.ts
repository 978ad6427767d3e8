import { readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createDocvore } from '../../src/index.js';
import { corpusPath } from '../support/corpus.js';
import { attribute, elementsIn, findAll, hasClass, parseTree, render, textOf } from '../support/html-tree.js';

// Entries are drawn from the pages, not from the inventory, so that one which is not listed counts as a failure.
// NODE_SITES, TYPEDOC_SITES and DEVDOCS_SITES name other sites' folders to measure instead.

const SAMPLE_SIZE = Number(process.env.FIDELITY_SAMPLE ?? 100);
const SEED = Number(process.env.FIDELITY_SEED ?? 1);
const PAGES_SAMPLED = 15;

const pick = (items, count) => {
  const size = Math.min(count, items.length);
  const subsets = fc.subarray(items, { minLength: size, maxLength: size });
  return fc.sample(subsets, { seed: SEED, numRuns: 1, unbiased: true })[0];
};
const sitesOf = (variable, names) =>
  process.env[variable]?.split(delimiter).filter(Boolean) ?? names.map((name) => corpusPath(name));
const withClass = (nodes, ...names) => findAll(nodes, (node) => hasClass(node, ...names));
const letters = (text) => text.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase();
const isHeading = (node) => /^h\d$/.test(node.tagName);
const treeOf = (folder, path) => parseTree(readFileSync(join(folder, path), 'utf8'));
const pagesIn = (folder, pattern) =>
  pick(
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((path) => pattern.test(path))
      .sort(),
    PAGES_SAMPLED,
  );

function siblingsAfter(node, isEnd) {
  const { childNodes } = node.parentNode;
  const later = childNodes.slice(childNodes.indexOf(node) + 1).filter((it) => it.tagName || it.value?.trim());
  return later.slice(0, later.some(isEnd) ? later.findIndex(isEnd) : undefined);
}

/** A member is asked for as its heading writes it. It may say what its overloads and subheadings say. */
function nodeEntries(folder) {
  return pagesIn(folder, /^(?!all\.|index\.)[\w-]+\.html$/).flatMap((path) => {
    const headings = findAll(treeOf(folder, path), isHeading);
    const termOf = (heading) => /^([\w.]+\.\w+)(?:\([^()]*\))?(?:\[src\])?#$/.exec(textOf(heading))?.[1];
    const parentOf = (heading) =>
      headings.slice(0, headings.indexOf(heading)).findLast((it) => it.tagName < heading.tagName);
    const under = (heading) => siblingsAfter(heading, (it) => isHeading(it) && it.tagName <= heading.tagName);
    return headings.filter(termOf).map((heading) => {
      const namesakes = headings.filter(
        (it) => termOf(it) === termOf(heading) && parentOf(it) === parentOf(heading),
      );
      const sharers = siblingsAfter(heading, (it) => !isHeading(it));
      return {
        term: termOf(heading),
        path,
        anchors: namesakes.map((it) => attribute(withClass(it, 'mark')[0], 'id')),
        own: siblingsAfter(heading, isHeading),
        mayAlsoSay: [...namesakes, ...sharers].flatMap((it) => [it, ...under(it)]),
        // `server.close` is the heading of several classes' methods.
        isAmbiguous: true,
      };
    });
  });
}

function typedocEntries(folder) {
  return pagesIn(folder, /^(?:classes|interfaces|enums|types|functions|variables)[\\/].*html$/).flatMap(
    (path) => {
      const [content] = withClass(treeOf(folder, path), 'col-content');
      const isFlag = (node) => hasClass(node, 'tsd-tag');
      const nameIn = (heading) => /[\w$]+(?=[?:<(]|$)/.exec(textOf(heading, isFlag).trim())?.[0];
      const owner = nameIn(findAll(content, ({ tagName }) => tagName === 'h1'));
      const isMember = (node) => hasClass(node, 'tsd-member', 'tsd-parameter');
      const outermost = findAll(
        content,
        isMember,
        (node) => isMember(node.parentNode) || hasClass(node, 'tsd-description'),
      );
      const comments = (node, skip) => findAll(node, (it) => hasClass(it, 'tsd-comment'), skip);
      const members = outermost
        .filter((node) => /^[\w$]/.test(textOf(elementsIn(node).find(isHeading), isFlag).trim()))
        .map((node) => ({
          term: `${owner}.${nameIn(elementsIn(node).find(isHeading))}`,
          path,
          own: comments(node, () => false),
          mayAlsoSay: [node],
        }));
      return [
        { term: owner, path, own: comments(content, isMember), mayAlsoSay: [content], isAmbiguous: true },
        ...members,
      ];
    },
  );
}

/** The set's index is the only list of its names, so they are drawn from that. */
function devdocsEntries(folder) {
  const { entries } = JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8'));
  const trees = new Map();
  return pick(entries, SAMPLE_SIZE).map(({ name, path: place }) => {
    const [page, anchor] = place.split('#');
    const tree = trees.get(page) ?? trees.set(page, treeOf(folder, `${page}.html`)).get(page);
    let [node] = findAll(tree, (it) => (anchor ? attribute(it, 'id') === anchor : it.tagName === 'body'));
    while (node && !/^(?:h\d|dt|tr|div|section|li|body)$/.test(node.tagName)) node = node.parentNode;
    const isEnd = (it) =>
      hasClass(it, '_attribution') ||
      (isHeading(node) ? isHeading(it) && it.tagName <= node.tagName : it.tagName === 'dt');
    const own =
      node && (isHeading(node) || node.tagName === 'dt') ? siblingsAfter(node, isEnd) : [node ?? []].flat();
    const overloads =
      node?.tagName === 'tr'
        ? elementsIn(node.parentNode).filter(
            (row) => textOf(row).split('(')[0] === textOf(node).split('(')[0],
          )
        : [];
    const columns =
      node?.tagName === 'tr' ? findAll(node.parentNode.parentNode, (it) => it.tagName === 'th') : [];
    const credit = withClass(tree, '_attribution').slice(-1);
    return {
      term: name,
      path: `${page}.html`,
      anchors: anchor && [anchor],
      own: [...own, ...credit],
      title: findAll(own, isHeading)[0],
      mayAlsoSay: [...own, ...credit, ...overloads, ...columns],
      isAmbiguous: entries.filter((it) => it.name.toLowerCase() === name.toLowerCase()).length > 1,
    };
  });
}

const isFurniture = (node) =>
  /^(?:button|script|style|svg)$/.test(node.tagName) ||
  hasClass(node, 'baseline-indicator', '_heading-links', 'edit-github-btn', 'code-toolbar') ||
  (node.tagName === 'summary' && textOf(node) === 'History');

function piecesOf(node, title = undefined) {
  if (node.tagName && (isFurniture(node) || node === title)) return [];
  return node.nodeName === '#text'
    ? [node.value]
    : (node.childNodes ?? []).flatMap((it) => piecesOf(it, title));
}

function faultOf({ signature, description }, { own, title, mayAlsoSay }) {
  const { tree, rawHtml } = render(description);
  if (rawHtml.length > 0) return `raw HTML: ${rawHtml[0]}`;
  const said = piecesOf(tree);
  const allSaid = letters(signature + said.join(''));
  const missing = own.flatMap((node) => piecesOf(node, title)).find((it) => !allSaid.includes(letters(it)));
  if (missing) return `missing: ${missing}`;
  const allowed = `${letters(mayAlsoSay.flatMap((node) => piecesOf(node)).join(''))} members note`;
  // A flag, such as "optional", moves behind its parameter's name, so pieces are compared by clause.
  const foreign = said.flatMap((piece) => piece.split(/[:()]/)).find((it) => !allowed.includes(letters(it)));
  return foreign && `foreign: ${foreign}`;
}

async function read(docvore, content_id, cursor = undefined) {
  const [part] = (await docvore.queryContent({ content_id, chars_max: 200_000, cursor })).documents;
  const next = part.extraction_metadata.cursor;
  const rest = next && (await read(docvore, content_id, next));
  return rest ? { ...part, description: `${part.description}\n\n${rest.description}` } : part;
}

async function measure(folder, entriesOf) {
  const docvore = await createDocvore({ config: false, diskCache: false });
  onTestFinished(() => docvore.close());
  const sample = pick(entriesOf(folder), SAMPLE_SIZE).sort((a, b) => (a.path < b.path ? -1 : 1));
  const [unfound, unfaithful] = [[], []];
  for (const entry of sample) {
    const { objects } = await docvore.queryInventory({ location: folder, term: entry.term, results_max: 20 });
    const page = decodeURIComponent(pathToFileURL(join(folder, entry.path)).href);
    const own = objects.find(({ documentation_url }) => {
      const [url, anchor] = decodeURIComponent(documentation_url).split('#');
      return url === page && (!entry.anchors || entry.anchors.includes(anchor));
    });
    const isNamesake = entry.isAmbiguous && objects[0]?.name.toLowerCase() === own?.name.toLowerCase();
    if (!own || (own !== objects[0] && !isNamesake))
      unfound.push(`${entry.term} of ${entry.path}: ${own ? '' : 'not found, '}${objects[0]?.name} is first`);
    const fault = own && faultOf(await read(docvore, own.content_id), entry);
    if (fault) unfaithful.push(`${own.uri}: ${fault.slice(0, 200)}`);
  }
  const total = sample.length;
  const heading = `${folder}: ${total - unfound.length} of ${total} first, ${unfaithful.length} unfaithful`;
  console.log([heading, ...unfound.slice(0, 8), ...unfaithful.slice(0, 8)].join('\n  '));
  expect(total).toBeGreaterThan(10);
  expect(1 - (unfound.length + unfaithful.length) / total).toBeGreaterThanOrEqual(0.99);
}

describe('99 in 100 entries are found first by name, with all their own text and no other', () => {
  const sets = ['git', 'javascript', 'lodash~4', 'postgresql~17'].map((slug) => `devdocs/${slug}`);
  test.each(sitesOf('NODE_SITES', ['node18']))('Node.js: %s', (folder) => measure(folder, nodeEntries));
  test.each(sitesOf('TYPEDOC_SITES', ['minisearch']))('TypeDoc: %s', (folder) =>
    measure(folder, typedocEntries),
  );
  test.each(sitesOf('DEVDOCS_SITES', sets))('DevDocs: %s', (folder) => measure(folder, devdocsEntries));
});
