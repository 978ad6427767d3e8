import { decodeHTMLAttribute } from 'entities/decode';

/** Where an element starts in a page's source, and the elements around it. */
export interface Mark {
  name: string;
  start: number;
  parent: Mark | undefined;
  depth: number;
}

const VOID: ReadonlySet<string> = new Set(
  'area base br col embed hr img input link meta param source track wbr'.split(' '),
);
const END_TAG_OPTIONAL: ReadonlySet<string> = new Set('p li dt dd tr td th option'.split(' '));
const RAW_TEXT: ReadonlySet<string> = new Set(['script', 'style', 'textarea', 'title']);

const SPACE = 32;
const DOUBLE_QUOTE = 34;
const SINGLE_QUOTE = 39;
const SLASH = 47;
const EQUALS = 61;
const GREATER_THAN = 62;

const isLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;

function after(source: string, text: string, from: number): number {
  const at = source.indexOf(text, from);
  return at < 0 ? source.length : at + text.length;
}

function endOfWord(source: string, from: number, stop: number): number {
  let at = from;
  for (let code = source.charCodeAt(at); code > SPACE && code !== GREATER_THAN && code !== stop; ) {
    code = source.charCodeAt(++at);
  }
  return at;
}

function endOfSpace(source: string, from: number): number {
  let at = from;
  while (source.charCodeAt(at) <= SPACE) at++;
  return at;
}

/** Reads a tag's attributes, notes the anchors among them, and returns the position after the tag. */
function readAttributes(source: string, from: number, mark: Mark, anchors: Map<string, Mark>): number {
  let at = endOfSpace(source, from);
  while (at < source.length && source.charCodeAt(at) !== GREATER_THAN) {
    const nameEnd = endOfWord(source, at + 1, EQUALS);
    // Most attributes are classes, whose name need not even be copied.
    const name = nameEnd - at > 4 ? '' : source.slice(at, nameEnd).toLowerCase();
    at = endOfSpace(source, nameEnd);
    if (source.charCodeAt(at) !== EQUALS) continue;
    at = endOfSpace(source, at + 1);
    const quote = source.charCodeAt(at);
    const quoted = quote === DOUBLE_QUOTE || quote === SINGLE_QUOTE ? 1 : 0;
    const end = quoted ? after(source, source.charAt(at), at + 1) : endOfWord(source, at, SPACE);
    if (name === 'id' || (name === 'name' && mark.name === 'a')) {
      const anchor = decodeHTMLAttribute(source.slice(at + quoted, end - quoted));
      if (!anchors.has(anchor)) anchors.set(anchor, mark);
    }
    at = endOfSpace(source, end);
  }
  return at;
}

/**
 * Finds a page's anchors by skimming its tags. That is many times faster than parsing,
 * which builds a node for each tag and decodes all text. Gives `undefined` if the page seems to be nested
 * past `nestingMax`, which only a parser can settle.
 */
export function outlineOf(source: string, nestingMax: number): Map<string, Mark> | undefined {
  const anchors = new Map<string, Mark>();
  let open: Mark | undefined;
  let at = 0;
  for (let start = source.indexOf('<'); start >= 0; start = source.indexOf('<', at)) {
    const isEndTag = source.charCodeAt(start + 1) === SLASH;
    const nameStart = start + (isEndTag ? 2 : 1);
    if (!isLetter(source.charCodeAt(nameStart))) {
      at = source.startsWith('<!--', start) ? after(source, '-->', start + 2) : start + 1;
      continue;
    }
    at = endOfWord(source, nameStart, SLASH);
    const name = source.slice(nameStart, at).toLowerCase();
    if (isEndTag) {
      let closed = open;
      while (closed && closed.name !== name) closed = closed.parent;
      if (closed) open = closed.parent;
      continue;
    }
    if (open?.name === name && END_TAG_OPTIONAL.has(name)) open = open.parent;
    const mark = { name, start, parent: open, depth: (open?.depth ?? 0) + 1 };
    if (mark.depth > nestingMax) return undefined;
    at = readAttributes(source, at, mark, anchors);
    if (RAW_TEXT.has(name)) at = after(source, `</${source.slice(nameStart, nameStart + name.length)}`, at);
    else if (!VOID.has(name)) open = mark;
  }
  return anchors;
}
