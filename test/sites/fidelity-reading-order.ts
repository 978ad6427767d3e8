import { attribute, findAll, render, textOf } from '../support/html-tree.js';
import { measure } from './fidelity-sample.js';

// A check that knows no generator's markup. It reads a page as a flat list of paragraphs, and takes the bounds
// of an entry from the inventory: an entry owns the prose from its anchor to the next anchor that is listed.

const INLINE =
  /^(?:a|abbr|b|bdi|big|br|cite|code|del|dfn|em|font|i|img|ins|kbd|mark|q|s|samp|small|span|strong|sub|sup|tt|u|var|wbr)$/;
const isUnread = (node) =>
  /^(?:head|script|noscript|style|template|nav|svg|button|select|textarea|footer|dialog|form)$/.test(
    node.tagName,
  ) ||
  /display: ?none/.test(attribute(node, 'style') ?? '') ||
  attribute(node, 'aria-hidden') === 'true' ||
  /^(?:navigation|contentinfo|search)$/.test(attribute(node, 'role') ?? '');

/** A paragraph as short as this may stand in two entries by chance. */
const COINCIDENCE_LETTERS_MAX = 24;

/** Digits are left out, since line numbers and list numbers come and go. */
const letters = (text) => text.replace(/\P{L}/gu, '');
const rankOf = (node) => Number(/^h([1-6])$/.exec(node.tagName ?? '')?.[1] ?? 0);
const ancestry = (node) => (node ? [node, ...ancestry(node.parentNode)] : []);
const isLink = (node) => node.tagName === 'a' && attribute(node, 'href') !== undefined;

/** A page's paragraphs, and for each element the position of the paragraph in which, or before which, it starts. */
function flatten(tree, anchored) {
  const paragraphs = [];
  const starts = new Map();
  let open = null;
  const visit = (node, block, inLink) => {
    if (node.nodeName === '#text' && letters(node.value)) {
      if (!open) {
        open = { block, text: '', unlinked: '' };
        paragraphs.push(open);
      }
      open.text += letters(node.value);
      if (!inLink) open.unlinked += letters(node.value);
    }
    const isBlock = node.tagName && !INLINE.test(node.tagName);
    // One block of code may hold several entries, as a grammar does.
    if (isBlock || (anchored.has(node) && block.tagName === 'pre')) open = null;
    starts.set(node, paragraphs.length - (open ? 1 : 0));
    if (isUnread(node)) return;
    for (const child of node.childNodes ?? []) visit(child, isBlock ? node : block, inLink || isLink(node));
    if (isBlock) open = null;
  };
  visit(tree, tree, false);
  return { paragraphs, starts };
}

/** Running text or code, rather than a title, a label or a bare link. */
const isProse = ({ block, unlinked }) => /^(?:p|pre|li|dd|td|blockquote)$/.test(block.tagName) && unlinked;

/** A few capitalised words without punctuation, such as "Public Functions". */
const isLabel = ({ block }) => /^\s*[A-Z][a-z]+(?: [A-Z][a-z]+){0,2}\s*$/.test(textOf(block));

const bareName = (name) => name.replace(/-(?:Tuple|Union|NTuple)\{.*/, '');
const isApi = ({ specifics }) => !/^(?:doc|label|section|module|namespace)$/.test(specifics.role);

/**
 * Gives the function that lists an entry's faults on this page. `listed` has each of the page's objects with
 * the element of its anchor.
 */
export function judgeOf(tree, listed) {
  const { paragraphs, starts } = flatten(tree, new Set(listed.map(({ element }) => element)));
  // An entry without an anchor starts at the page's title, or at the first anchor of a page that has no title.
  const [main = tree] = findAll(tree, ({ tagName }) => tagName === 'article');
  const titles = findAll(main, (node) => rankOf(node) === 1, isUnread);
  const firstTitle = titles.at(-1) ?? main;
  const placed = listed.map(({ object, element = firstTitle }) => ({
    object,
    element,
    start: starts.get(element) ?? paragraphs.length,
  }));

  /** The smallest element around both the anchor and the first prose after it, and the prose that the entry owns. */
  function extentOf({ element, start }) {
    const rank = paragraphs[start] ? rankOf(paragraphs[start].block) : 0;
    let end = Math.min(paragraphs.length, ...placed.map((other) => other.start).filter((at) => at > start));
    const peer = paragraphs.findIndex(
      ({ block }, at) => at > start && rankOf(block) && rankOf(block) <= rank,
    );
    if (peer >= 0) end = Math.min(end, peer);
    // A label over the next entry, or over a list of bare links, belongs to what it introduces.
    const isLabelOfNext = (paragraph) =>
      isLabel(paragraph) &&
      (paragraph === paragraphs[end - 1] || paragraphs[paragraphs.indexOf(paragraph) + 1]?.unlinked === '');
    const prose = paragraphs
      .slice(start, end)
      .filter((paragraph) => isProse(paragraph) && !isLabelOfNext(paragraph));
    const scope = prose[0] && ancestry(element).find((node) => ancestry(prose[0].block).includes(node));
    const isInScope = ({ block }) => ancestry(block).includes(scope);
    // Under a mere line, prose that shares its box with earlier prose may be about anything: it is allowed, not required.
    const isShared =
      rank === 0 &&
      !isProse(paragraphs[start] ?? { block: {} }) &&
      paragraphs.slice(0, start).filter(isProse).some(isInScope);
    return { scope, isBox: rank === 0 && !isShared, owned: isShared ? [] : prose.filter(isInScope) };
  }
  const extents = new Map(placed.map((place) => [place, extentOf(place)]));

  return (object, { signature, description }) => {
    const place = placed.find((other) => other.object === object);
    const { scope, owned, isBox } = extents.get(place);
    const shown = render(description).tree;
    const said = letters(signature + textOf(shown));
    const faults = owned.length > 0 && !said ? ['empty'] : [];
    faults.push(...owned.filter(({ text }) => !said.includes(text)).map(({ text }) => `missing: ${text}`));
    if (!isApi(object)) return faults;

    // Its members, its overloads and its other names may all be quoted in it.
    const names = placed
      .filter(({ start }) => start === place.start)
      .map((same) => bareName(same.object.name));
    const isKin = ({ object: { name } }) =>
      names.some((own) => name.startsWith(own) && !/^[\p{L}\p{N}_]/u.test(name.slice(own.length)));
    // An object that stands in its box under an unrelated name may be summarised by its first paragraph.
    const isBoxed = (other) => isBox && ancestry(other.element).includes(scope);
    const kin = new Set([
      ...placed.filter(isKin).flatMap((other) => extents.get(other).owned),
      ...placed.filter(isBoxed).map((other) => extents.get(other).owned[0]),
    ]);
    const ofOthers = new Set(
      placed.filter((other) => isApi(other.object)).flatMap((other) => extents.get(other).owned),
    );
    const footnotes = findAll(scope ?? [], isLink).map((link) => attribute(link, 'href'));
    const isFootnote = (node) => node.tagName === 'li' && footnotes.includes(`#${attribute(node, 'id')}`);
    const mayQuote = (paragraph) =>
      kin.has(paragraph) ||
      (!ofOthers.has(paragraph) &&
        ancestry(paragraph.block).some((node) => node === scope || isFootnote(node)));
    const quotable = paragraphs
      .filter(mayQuote)
      .map(({ text }) => text)
      .join();
    const foreign = paragraphs.filter(
      (paragraph) =>
        isProse(paragraph) &&
        paragraph.text.length > COINCIDENCE_LETTERS_MAX &&
        letters(textOf(shown)).includes(paragraph.text) &&
        !quotable.includes(paragraph.text),
    );
    return [...faults, ...foreign.map(({ text }) => `foreign: ${text}`)];
  };
}

/** An anchor that is missing must give an error, or else only words of the page under the object's own name. */
function faultsOfDead({ name }, document, page) {
  if (document.error) return document.error.type.startsWith('content_') ? [] : ['no error for a dead entry'];
  const isNamed = document.signature.startsWith(name.split('.').at(-1));
  const said = letters(document.signature + textOf(render(document.description).tree));
  return page && isNamed && letters(textOf(page.tree)).includes(said) ? [] : ['other text for a dead entry'];
}

/** Reads a sample of the objects of the site in `folder`, and holds each against the order of its page. */
export function measureByReadingOrder(folder) {
  const judges = new WeakMap();
  return measure(folder, ({ object, document, page, isDead, neighbours }) => {
    if (isDead) return faultsOfDead(object, document, page);
    if (document.error) return [`error: ${document.error.message}`];
    if (!judges.has(page)) judges.set(page, judgeOf(page.tree, neighbours()));
    return judges.get(page)(object, document);
  });
}
