import { type Elements, eachOf, type Page } from '../../src/plugins/api.js';
import { anchorOf, isObject, SECTION } from './object-markup.js';

// Many authors leave a directive empty and write its text after it, unindented. The page looks much the same.

const END = `${SECTION}, :header, span[id^="module-"]`;
const BLOCKS_MAX = 200;
/** At most this many consecutive objects share one description. */
const ROW_MAX = 16;
/** An empty description followed by text. On a page without one, the object's siblings need not be parsed. */
const TEXT_AFTER_BARE = /<dd>\s{0,20}<\/dd>\s{0,20}<\/dl>\s{0,20}<(?!dl|\/|section)/;
const ABOUT_SEVERAL = /^(?:These|Both|All (?:of )?these|The above) /;

const isObjectList = (element: Elements): boolean => element.is('dl') && isObject(element);

function isBare(element: Elements): boolean {
  const description = element.children('dd');
  return isObjectList(element) && description.children().length === 0 && description.text().trim() === '';
}

/** The nearest sibling on one side that is neither a label nor an object without text. */
function beyondBare(object: Elements, side: 'prev' | 'next'): { element: Elements; isAdjacent: boolean } {
  let element = object[side]();
  let isAdjacent = true;
  for (let step = 0; step < ROW_MAX; step++, element = element[side]()) {
    if (isBare(element)) isAdjacent = false;
    else if (!element.is('span:empty') || element.is(END)) break;
  }
  return { element, isAdjacent };
}

/** Of several objects in a row, the text is about the last, unless it names another or speaks of them all. */
function isShared(text: Elements, object: Elements): boolean {
  const name = object.children('dt').find('.descname').first().text().trim();
  const isNamed = eachOf(text.find('code')).some((code) => code.text().split(/[.(]/).includes(name));
  return isNamed || ABOUT_SEVERAL.test(text.first().text());
}

/** The blocks after an object that describe it, if it has no text inside. Its siblings must be parsed. */
export function looseTextOf(object: Elements): Elements | undefined {
  if (!isBare(object)) return undefined;
  const { element: first, isAdjacent } = beyondBare(object, 'next');
  let last = first;
  const blocks: Elements[number][] = [];
  for (; last[0] && !last.is(END) && !isObjectList(last) && blocks.length < BLOCKS_MAX; last = last.next()) {
    blocks.push(last[0]);
  }
  if (blocks.length === 0 || first.is('.rubric')) return undefined;
  const text = first.add(blocks);
  const before = beyondBare(object, 'prev').element;
  if (before.is(':header')) return text;
  if (!isAdjacent && !isShared(text, object)) return undefined;
  // Among objects that do hold their text, one paragraph before the next of them introduces that one.
  const isIntroduction =
    blocks.length === 1 &&
    isObjectList(last) &&
    eachOf(object.siblings('dl')).some((other) => isObject(other) && !isBare(other));
  return isIntroduction ? undefined : text;
}

/** The blocks that describe an object, inside it or after it. The object may have been parsed alone. */
export function descriptionOf(page: Page, object: Elements, inside = object.children('dd')): Elements {
  const anchor = anchorOf(object.children('dt'));
  if (!anchor || !isBare(object) || !TEXT_AFTER_BARE.test(page.source)) return inside;
  const around = page.source.includes('<section') ? 'section' : 'div';
  const placed = object.parent().length > 0 ? object : page.element(anchor, around)?.parents('dl').first();
  return (placed && looseTextOf(placed)) ?? inside;
}
