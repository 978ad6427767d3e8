import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createDocvore } from '../../src/index.js';
import { corpusPath } from '../support/corpus.js';
import { attribute, elementsIn, findAll, hasClass, parseTree, render, textOf } from '../support/html-tree.js';

// Entries are drawn from the pages, not from the inventory, so that one which is not listed counts as a failure.
// JAVADOC_SITES and DOXYGEN_SITES name other sites' folders to measure instead.

const SAMPLE_SIZE = Number(process.env.FIDELITY_SAMPLE ?? 100);
const SEED = Number(process.env.FIDELITY_SEED ?? 1);
const PAGES_SAMPLED = 30;

const pick = (items, count) => {
  const size = Math.min(count, items.length);
  const subsets = fc.subarray(items, { minLength: size, maxLength: size });
  return fc.sample(subsets, { seed: SEED, numRuns: 1, unbiased: true })[0];
};
const sitesOf = (variable, names) =>
  process.env[variable]?.split(delimiter).filter(Boolean) ?? names.map((name) => corpusPath(name));
const withClass = (nodes, ...names) => findAll(nodes, (node) => hasClass(node, ...names));
const withTag = (nodes, pattern) => findAll(nodes, ({ tagName }) => pattern.test(tagName));
const anchorOf = (node) => attribute(node, 'id') ?? attribute(node, 'name');
const letters = (text) => text.replace(/[^\p{L}\p{N}]/gu, '');
const untemplated = (name) => (/< [^<>]* >/.test(name) ? untemplated(name.replace(/< [^<>]* >/, '')) : name);

function siblingsBefore(node) {
  const siblings = elementsIn(node.parentNode);
  return siblings.slice(0, siblings.indexOf(node)).reverse();
}

function javadocMembers(tree, path) {
  const owner = /([^\\/]+)\.html$/.exec(path)?.[1];
  const sections = withClass(tree, 'detail').map((node) => ({
    node,
    anchors: [node, ...withTag(withTag(node, /^h3$/).slice(0, 1), /^(?:h3|a)$/)],
  }));
  const listed = withTag(tree, /^h4$/)
    .filter(({ parentNode }) => hasClass(parentNode, 'blockList'))
    .map(({ parentNode: node }) => ({ node, anchors: siblingsBefore(node.parentNode).slice(0, 2) }));
  return [...sections, ...listed].map(({ node, anchors }) => {
    const [heading] = withTag(node, /^h[34]$/);
    const [signature] = [
      ...withClass(node, 'member-signature', 'memberSignature'),
      ...withTag(node, /^pre$/),
    ];
    return {
      term: `${owner}.${textOf(heading).trim()}`,
      anchors: anchors.map(anchorOf),
      declaration: textOf(signature, ({ tagName }) => tagName === 'sup'),
      own: [node],
      skip: (part) => part === heading || part === signature,
    };
  });
}

/** A type's entry must have all its description, and may also say what its summary tables say. */
function javadocType(tree, path) {
  const own = withClass(tree, 'class-description', 'description').slice(0, 1);
  const [signature] = [...withClass(own, 'type-signature'), ...withTag(own, /^pre$/)];
  if (!signature) return [];
  return {
    term: /([^\\/]+)\.html$/.exec(path)?.[1],
    declaration: textOf(signature, ({ tagName }) => tagName === 'sup'),
    own,
    skip: (part) => part === signature,
    mayAlsoSay: withClass(tree, 'summary'),
  };
}

const isDoxygenFurniture = (node) =>
  hasClass(node, 'ttc', 'lineno', 'reference', 'definition', 'dynheader', 'dyncontent', 'dynsummary');

function doxygenOwnerOf(tree, path) {
  const title = untemplated(textOf(withClass(tree, 'title').slice(0, 1)));
  const isType = /(?:^|[\\/])(?:class|struct|union)(?!es\.)[^\\/]*$/.test(path);
  return isType ? /[A-Za-z_][\w:]*/.exec(title)?.[0] : undefined;
}

function doxygenType(tree, path) {
  const term = doxygenOwnerOf(tree, path);
  const top = elementsIn(withClass(tree, 'contents')[0]);
  // A specialization has its template's name.
  if (!term || path.includes('_3_01')) return [];
  return {
    term,
    declaration: term.split('::').at(-1),
    own: top.filter((node) => hasClass(node, 'textblock')),
    skip: (node) => isDoxygenFurniture(node) || hasClass(node, 'compoundTemplParams', 'toc'),
    mayAlsoSay: [
      { nodeName: '#text', value: 'Inherited from' },
      ...top.filter(({ tagName }) => /^(?:p|table)$/.test(tagName)),
    ],
  };
}

function doxygenMembers(tree, path) {
  const owner = doxygenOwnerOf(tree, path);
  const rows = withTag(tree, /^tr$/).filter((row) => !hasClass(row, 'inherit'));
  const byId = new Map(findAll(tree, anchorOf).map((node) => [anchorOf(node), node]));
  return withClass(rows, 'memItemRight', 'memTemplItemRight').flatMap((cell) => {
    const id = /^memitem:(g?a[\da-f]{32})\b/.exec(attribute(cell.parentNode, 'class') ?? '')?.[1];
    const [name] = elementsIn(cell);
    const siblings = elementsIn(byId.get(id)?.parentNode);
    const item = siblings
      .slice(siblings.indexOf(byId.get(id)))
      .slice(1, 3)
      .find((node) => hasClass(node, 'memitem'));
    const brief = withClass(rows.filter((row) => hasClass(row, `memdesc:${id}`)).slice(0, 1), 'mdescRight');
    // A row may stand for a member of another page, an undocumented one, or an enum with no name.
    const isHere = item || (brief.length > 0 && byId.has(id) && !/_8[^\\/]*$/.test(path));
    if (!id || !isHere || !name || /^\s*\{/.test(textOf(cell))) return [];
    const leaf = untemplated(textOf(name).trim());
    const isMore = (node) => node.tagName === 'a' && textOf(node).endsWith('...');
    return {
      term: owner ? `${owner.split('::').at(-1)}::${leaf}` : leaf,
      anchors: [id],
      declaration: textOf(item ? withClass(item, 'memname').slice(0, 1) : cell),
      own: [...brief, ...withClass(item ?? [], 'memdoc')],
      skip: (node) => isDoxygenFurniture(node) || (isMore(node) && brief.includes(node.parentNode)),
    };
  });
}

/** Each piece of text in order. A picture of a formula says what its `alt` says. */
function piecesOf(node, skip) {
  if (node.tagName && (skip(node) || /^(?:button|script|style)$/.test(node.tagName))) return [];
  if (node.nodeName === '#text' || node.tagName === 'img')
    return [node.value ?? attribute(node, 'alt') ?? ''];
  return (node.childNodes ?? []).flatMap((child) => piecesOf(child, skip));
}

function faultOf({ signature, description }, { declaration, own, skip, mayAlsoSay = [] }) {
  if (!letters(signature).includes(letters(declaration))) return `signature: ${signature}`;
  const { tree, rawHtml } = render(description);
  if (rawHtml.length > 0) return `raw HTML: ${rawHtml[0]}`;
  const said = piecesOf(tree, () => false);
  const written = own.flatMap((node) => piecesOf(node, skip));
  const [allSaid, allWritten] = [letters(said.join('')), letters(written.join(''))];
  const allowed = `${allWritten} ${letters(mayAlsoSay.flatMap((node) => piecesOf(node, () => false)).join(''))}`;
  const missing = written.find((piece) => !allSaid.includes(letters(piece)));
  if (missing) return `missing: ${missing}`;
  // A direction, such as [in], moves behind its parameter's name, so pieces are compared by clause.
  const foreign = said.flatMap((piece) => piece.split(/[:()]/)).find((it) => !allowed.includes(letters(it)));
  return foreign && `foreign: ${foreign}`;
}

async function measure(folder, isPage, readers) {
  const docvore = await createDocvore({ config: false, diskCache: false });
  onTestFinished(() => docvore.close());
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => isPage(path.replaceAll('\\', '/')) && existsSync(join(folder, path)))
    .sort();
  const members = pick(paths, PAGES_SAMPLED).flatMap((path) => {
    const tree = parseTree(readFileSync(join(folder, path), 'utf8'));
    return readers.flatMap((read) => read(tree, path)).map((member) => ({ ...member, path }));
  });
  const sample = pick(members, SAMPLE_SIZE);
  const [unfound, unfaithful] = [[], []];
  for (const member of sample) {
    const { objects } = await docvore.queryInventory({
      location: folder,
      term: member.term,
      results_max: 200,
    });
    const page = pathToFileURL(join(folder, member.path)).href;
    const urls = (member.anchors?.map((anchor) => `#${anchor}`) ?? ['']).map(
      (it) => decodeURIComponent(page) + it,
    );
    const own = objects.find(({ documentation_url: url }) => urls.includes(decodeURIComponent(url)));
    // Overloads have one name, and so have the members of two types that differ only in their package.
    const first = objects[0]?.name.replace(/::/g, '.');
    if (!own || !`.${first}`.endsWith(`.${member.term.replace(/::/g, '.')}`))
      unfound.push(`${member.term} of ${member.path}: ${own ? `${first} is first` : 'not found'}`);
    if (!own) continue;
    const { documents } = await docvore.queryContent({ content_id: own.content_id, chars_max: 200_000 });
    const fault = faultOf(documents[0], member);
    if (fault) unfaithful.push(`${own.uri}: ${fault.slice(0, 200)}`);
  }
  const total = sample.length;
  const heading = `${folder}: ${total - unfound.length} of ${total} first, ${total - unfaithful.length} faithful`;
  console.log([heading, ...unfound.slice(0, 8), ...unfaithful.slice(0, 8)].join('\n  '));
  expect(total).toBeGreaterThan(10);
  expect(1 - (unfound.length + unfaithful.length) / total).toBeGreaterThanOrEqual(0.99);
}

describe('99 in 100 types and members are found first by Owner.member, with all their own text and no other', () => {
  test.each(sitesOf('JAVADOC_SITES', ['jdk17', 'commons-lang3', 'jsoup', 'json-java']))(
    'Javadoc: %s',
    (folder) =>
      measure(
        folder,
        (path) => /(?:^|\/)[A-Z][^/-]*\.html$/.test(path) && !/(?:class-use|src-html|doc-files)\//.test(path),
        [javadocType, javadocMembers],
      ),
  );
  test.each(sitesOf('DOXYGEN_SITES', ['glfw', 'eigen', 'tinyxml2', 'jsoncpp', 'libusb']))(
    'Doxygen: %s',
    (folder) =>
      measure(
        folder,
        (path) =>
          /^(?:d\w\/d\w\w\/)?(?:class|struct|union|namespace|group__|\w+_8h)[^/-]*\.html$/.test(path) &&
          !/_source|members/.test(path),
        [doxygenType, doxygenMembers],
      ),
  );
});
