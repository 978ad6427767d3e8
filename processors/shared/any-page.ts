import {
  type Dialect,
  deprecatesWhole,
  type Elements,
  type Entry,
  type Extraction,
  eachOf,
  type Nodes,
  type Page,
  splitUri,
  unwrapSignature,
} from '../../src/plugins/api.js';
import { nodesAfter, sectionAcross } from './sections.js';

// Reads an entry from a page of any generator, going only by what HTML's own elements mean.

const BOUNDS = 'main, [role=main], body';
const INLINE = 'a, span, code, tt, b, strong, em, i, var, small';
const CONTROLS = 'nav, footer, script, style, [role=navigation]';
/** A title or signature is no longer than this. */
const TITLE_CHARS_MAX = 500;
const WRAPPERS_MAX = 3;

const hasText = (nodes: Nodes): boolean => /[\p{L}\p{N}]/u.test(nodes.not(CONTROLS).text());
const shapeOf = (element: Elements): string =>
  `${element[0]?.name} ${element.attr('class')?.split(' ', 1)[0] ?? ''}`;
const holdsAnchor = (element: Elements): boolean =>
  element.is('[id]') || element.find('[id], a[name]').length > 0;

/** The block that an anchor marks: the one that it is in, or the next one if it stands alone. */
function markedBlock(anchor: Elements): Elements {
  let block = anchor;
  while (block.is(INLINE) && block.parent().is(INLINE)) block = block.parent();
  const isInLine = block.parent().is(':header, p, dt, summary, header, li, td, th, pre');
  if (
    block.is(INLINE) &&
    (isInLine ||
      hasText(
        block
          .parent()
          .contents()
          .filter((_, node) => node.type === 'text'),
      ))
  )
    block = block.parent();
  for (; !hasText(block) && !block.is(BOUNDS) && block.find('img').length === 0; ) {
    const next = block.next().length > 0 ? block.next() : block.parent();
    if (next.length === 0 || next.is(BOUNDS)) break;
    block = next;
  }
  return block;
}

/** The heading that is all of a block's text, as in `<header><h1>`. */
function headingIn(block: Elements): Elements | undefined {
  const heading = block.is(':header') ? block : block.find(':header').first();
  return heading.length > 0 && heading.text().trim() === block.text().trim() ? heading : undefined;
}

/** What follows a title, up to the next title that looks like it. */
function textUnder(title: Elements): Nodes | undefined {
  for (
    let level = title, step = 0;
    step <= WRAPPERS_MAX && !level.is(BOUNDS);
    level = level.parent(), step++
  ) {
    const following = nodesAfter(level);
    const end = eachOf(following).findIndex(
      (node) =>
        node.is(':header') || (shapeOf(node as Elements) === shapeOf(level) && holdsAnchor(node as Elements)),
    );
    const text = following.slice(0, end < 0 ? undefined : end);
    if (end >= 0 || hasText(text)) return text;
    if (level.parent().text().trim() !== level.text().trim()) break;
  }
  return undefined;
}

/** Whether a block is a line that names the object, rather than text about it. */
function isTitle(block: Elements, leaf: string): boolean {
  if (block.is('summary, header')) return true;
  const text = block.text().trim();
  const isProse = /[.!?。]$/.test(text) || block.find('p').length > 0;
  return !isProse && text.length <= TITLE_CHARS_MAX && text.includes(leaf);
}

function partsAt(anchor: Elements, leaf: string | undefined): { title?: Elements; content: Nodes } {
  const block = markedBlock(anchor);
  const heading = headingIn(block);
  if (heading) return { title: heading, content: sectionAcross(heading, BOUNDS).not(CONTROLS) };
  if (block.is('dt')) return { title: block, content: block.nextAll('dd').first().nextUntil('dt').addBack() };
  if (leaf && block.is('td, th')) return { title: block, content: block.nextAll().contents() };
  const content = leaf && isTitle(block, leaf) ? textUnder(block) : undefined;
  if (content) return { title: block, content };
  const first = block
    .children()
    .filter((_, child) => hasText(block.find(child)))
    .first();
  const opensWithTitle =
    first.is(':header') || (!!leaf && !block.is('p, li') && !first.is(INLINE) && isTitle(first, leaf));
  return opensWithTitle ? { title: first, content: nodesAfter(first) } : { content: block };
}

/** The entry at an anchor of an unknown generator's page, or `undefined` if the page lacks the anchor. */
export function extractAnywhere(page: Page, entry: Entry, dialect: Dialect): Extraction | undefined {
  const anchor = page.element(splitUri(entry.uri).anchor, 'body');
  if (!anchor) return undefined;
  const leaf =
    entry.kind === 'api'
      ? entry.name
          .split(/[-(]/, 1)[0]
          ?.split(/[.:/#]/)
          .at(-1)
      : undefined;
  const { title, content } = partsAt(anchor, leaf);
  const titleText = title && leaf ? page.text(title, dialect) : '';
  const isSignature = title?.is('dt, pre') || titleText.includes(`${leaf}(`);
  return {
    signature: title && titleText && isSignature ? unwrapSignature(page.code(title, dialect)) : '',
    markdown: page.markdown(content, dialect),
    deprecated:
      !!leaf &&
      eachOf(content.filter('p').add(content.filter('div, section, dd').children('p'))).some((paragraph) =>
        deprecatesWhole(page.text(paragraph), entry.name, 'paragraph'),
      ),
  };
}
