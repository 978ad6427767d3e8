import type { Elements, Page } from '../../src/plugins/api.js';
import { SECTION } from './object-markup.js';

const INLINE = 'span, a, strong, em, code, b, i, img';
const TEXT_BLOCK = 'p, dt, pre, :header, td, th, caption';

const isEmptyAnchor = (element: Elements): boolean => element.is('span, a') && element.text() === '';

/** The first element after an empty anchor that is not another one. */
function elementAfter(anchor: Elements): Elements {
  let next = anchor.next();
  while (isEmptyAnchor(next)) next = next.next();
  return next;
}

/** An element has one id. Docutils writes its other labels as empty spans, before it or first inside it. */
function labelledBy(anchor: Elements): Elements {
  const parent = anchor.parent();
  const next = elementAfter(anchor);
  if (parent.is(TEXT_BLOCK) || !isEmptyAnchor(anchor)) {
    const block = anchor.parents(`${TEXT_BLOCK}, li, dd, figure`).first();
    return block.length > 0 ? block : anchor;
  }
  const opensParent = !anchor.hasClass('target') && anchor.prevAll().not('span').length === 0;
  if (
    opensParent &&
    parent.is('div[id], figure[id], aside[id], li[id], blockquote[id]') &&
    !next.is(':header')
  )
    return parent;
  return next;
}

/** What an anchor stands for: a section, a `dt`, a heading or any other block, with its parent parsed. */
export function targetOf(page: Page, anchor: string): Elements | undefined {
  let element = page.element(anchor);
  if (!element || element.is(SECTION)) return element;
  element = page.element(anchor, '*') ?? element;
  if (element.is(INLINE)) {
    if (element.parent().is(`${TEXT_BLOCK}, ${INLINE}`)) {
      element = page.element(anchor, element.parent().is('dt') ? 'dl' : 'div') ?? element;
    }
    let target = labelledBy(element);
    // A label at the very end of one section belongs to what opens the next.
    let around = target.length > 0 ? undefined : page.element(anchor, 'body')?.parent();
    for (; around?.length && target.length === 0; around = around.parent()) target = elementAfter(around);
    element = target.length > 0 ? target : element;
  }
  const opensSection =
    element.is(':header') && element.parent().is(SECTION) && element.prevAll(':header').length === 0;
  return opensSection ? element.parent() : element;
}
