import { expect, test } from 'vitest';
import { corpusPath } from '../support/corpus.js';
import { fixturePath } from '../support/fixtures.js';
import { attribute, elementsIn, findAll, hasClass, textOf } from '../support/html-tree.js';
import { measureFidelity } from './fidelity-oracle.js';

const TITLES = `Fields Variants Associated types Associated constants Required methods Methods Implementors
  Trait implementations This example panics This example deliberately fails to compile`;
const MEMBER_ID = /^(?:(?:ty)?method|structfield|variant|associated(?:type|constant))\.[^.]+$/;

const idOf = (node) => attribute(node, 'id') ?? '';
const withClass = (nodes, ...names) => findAll(nodes, (node) => hasClass(node, ...names), skip);
const skip = (node) =>
  hasClass(node, 'anchor', 'doc-anchor', 'tooltip', 'notable-traits', 'test-arrow', 'emoji', 'hideme') ||
  attribute(node, 'href')?.startsWith('#fnref') === true;
const lineOf = (node) => textOf(node, skip).replace(/\s+/g, ' ').trim().replace(/,$/, '');

function declarationOf(header) {
  const [code] = findAll(header, (node) => hasClass(node, 'code-header') || node.tagName === 'code', skip);
  // The break before a `where` clause is a block's edge, not a character.
  return lineOf(code).replace(/(\S)where /, '$1 where ');
}

function sinceOf(header) {
  const since = textOf(withClass(header, 'since'));
  return since && `Stable since Rust ${since}`;
}

/** The siblings after a node, up to the next that has an anchor or a toggle of its own. */
function partsAfter(node) {
  const siblings = elementsIn(node.parentNode);
  const rest = siblings.slice(siblings.indexOf(node) + 1);
  const isNext = (part) =>
    !hasClass(part, 'sub-variant', 'top-doc', 'non-exhaustive') &&
    (idOf(part) !== '' || part.tagName === 'details' || hasClass(part, 'impl-items'));
  const end = rest.findIndex(isNext);
  return end < 0 ? rest : rest.slice(0, end);
}

const partsOf = (header) => [
  ...partsAfter(header),
  ...(header.parentNode.tagName === 'summary' ? partsAfter(header.parentNode) : []),
];

function listingOf(header) {
  const parts = partsOf(header);
  const mark = withClass(parts, 'deprecated').some((note) => lineOf(note).startsWith('Deprecated'))
    ? 'Deprecated'
    : '';
  return {
    signature: declarationOf(header) + mark,
    text: textOf(
      parts.filter((part) => hasClass(part, 'docblock')),
      skip,
    ),
  };
}

/** Every member and impl block of the page, with the title of the part that it stands in. */
function walk(main) {
  let title = '';
  let impl = null;
  const isDocs = (node) => hasClass(node, 'docblock');
  return findAll(main, (node) => idOf(node) !== '', isDocs).flatMap((node) => {
    if (node.tagName === 'h2') [title, impl] = [lineOf(node), null];
    else if (hasClass(node, 'impl')) impl = node;
    return node === impl || MEMBER_ID.test(idOf(node)) ? { node, title, impl } : [];
  });
}

function sidesOf(impl) {
  let text = declarationOf(impl)
    .replace(/ where .*/, '')
    .replace(/^.*?impl/, '')
    .replaceAll('->', '→');
  for (let depth = 0; depth > 0 || text.startsWith('<'); text = text.slice(1)) {
    depth += { '<': 1, '>': -1 }[text[0]] ?? 0;
  }
  return text.trim().split(' for ');
}

function expectMember(element, main, owner) {
  const members = walk(main).filter(({ node, impl }) => node !== impl);
  const named = members.find(({ node }) => node === element) ?? { node: element };
  const others = members.filter(
    ({ node, title }) => title === named.title && idOf(node).startsWith(`${idOf(element)}-`),
  );
  const all = [named, ...others];
  const forOwner = all.filter(
    ({ impl }) => impl && new RegExp(`^[^<]*\\b${owner}(<|$)`).test(sidesOf(impl).at(-1)),
  );
  const shown = forOwner.length > 0 ? [...new Set([...forOwner, named])] : all;
  const parts = shown.flatMap(({ node }) => partsOf(node));
  const implsByText = new Map();
  for (const { node, impl } of shown) {
    const links = findAll(partsOf(node), (link) => /^[^#]/.test(attribute(link, 'href') ?? ''), skip).map(
      (link) => attribute(link, 'href'),
    );
    const text = textOf(partsOf(node), skip) + sinceOf(node) + links;
    implsByText.set(text, `${implsByText.get(text) ?? 'In'} ${impl ? declarationOf(impl) : ''}`);
  }
  const fields = findAll(withClass(parts, 'sub-variant'), (node) => idOf(node).includes('.field.'));
  return {
    signatures: [...new Set(shown.map(({ node }) => declarationOf(node)))],
    own: parts.filter((part) => !hasClass(part, 'sub-variant')),
    members: fields.map(listingOf),
    mayAlsoSay: [TITLES, ...implsByText.values(), ...shown.map(({ node }) => sinceOf(node))],
  };
}

function itemsOf(main) {
  const cells = findAll(
    withClass(main, 'item-table'),
    (node) => node.tagName === 'dt' || hasClass(node, 'item-name', 'item-left'),
  );
  return cells.map((cell) => {
    const siblings = elementsIn(cell.parentNode);
    const next = siblings[siblings.indexOf(cell) + 1];
    const description = next && next.tagName !== 'dt' ? [next] : [];
    const tags = textOf(withClass([cell, ...description], 'stab'), skip);
    return { signature: textOf(elementsIn(cell)[0]) + tags, text: textOf(description, skip) };
  });
}

function expectItem(main, role) {
  const [heading, ...rest] = elementsIn(main);
  const declaration = hasClass(rest[0], 'item-decl') ? rest[0] : undefined;
  const code = declaration ? lineOf(declaration) : '';
  const anchors = walk(main);
  const under = (pattern) => anchors.filter(({ title }) => pattern.test(title));
  const sides = (pattern) =>
    under(pattern).flatMap(({ node, impl }) => (node === impl ? [sidesOf(impl)] : []));
  const names = (list) => [...new Set(list)].join();
  const derefTitles = new Set(under(/^Methods from/).map(({ title }) => title));
  const own = under(/^(Implementations$|Required|Provided|Associated|(Tuple )?Fields|Variants)/);
  return {
    signatures: [/^(struct|enum|union|trait)$/.test(role) ? code.replace(/,? ?\{.*/, '') : code],
    own: partsAfter(declaration ?? heading),
    members: [
      ...own.filter(({ node, impl }) => node !== impl).map(({ node }) => listingOf(node)),
      ...itemsOf(main),
    ],
    mayAlsoSay: [
      TITLES,
      sinceOf(heading),
      ...rest.filter((node) => node.tagName === 'h2' && /^(module|crate)$/.test(role)).map(lineOf),
      names(sides(/^Trait Implementations/).map(([trait]) => trait)),
      names(sides(/^Implementors|Foreign Types/).flatMap(([trait, type]) => (trait[0] === '!' ? [] : type))),
      ...[...derefTitles].flatMap((wanted) => [
        wanted,
        names(anchors.filter(({ title }) => title === wanted).map(({ node }) => idOf(node).split(/[.-]/)[1])),
      ]),
    ],
  };
}

function expectRustdoc({ object, ids, element }) {
  const main = ids.get('main-content');
  const { role } = object.specifics;
  if (role === 'reexport') {
    const target = findAll(element, (node) => node.tagName === 'a').at(-1);
    return {
      signatures: [declarationOf(element)],
      own: [],
      mayAlsoSay: [`A re-export of ${textOf(target ?? [])}`],
    };
  }
  return {
    skip,
    ...(element ? expectMember(element, main, object.name.split('::').at(-2)) : expectItem(main, role)),
  };
}

test.each([
  ['std 1.63', () => corpusPath('rust-1.63', 'std')],
  ['std 1.85', () => corpusPath('rust-1.85', 'std')],
  ['the fixture', () => fixturePath('rustdoc')],
])('99 in 100 entries of %s are faithful to their page', async (site, folder) => {
  const { checked, failures, share } = await measureFidelity(folder(), expectRustdoc);
  console.log([`${site}: ${checked - failures.length} of ${checked}`, ...failures].join('\n  '));
  expect(share).toBeGreaterThanOrEqual(0.99);
});
