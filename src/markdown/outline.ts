import { decodeHTMLAttribute } from 'entities/decode';
import { rankOfName } from './plain-text.js';

/** Where an element starts in a page's source, and the elements around it. */
export interface Mark {
  name: string;
  start: number;
  parent: Mark | undefined;
  depth: number;
  /** Where its start tag ends, and where its end tag starts. The second is -1 unless its content is well-formed. */
  contentStart: number;
  contentEnd: number;
  /** The rank of the highest heading in it, itself included: 1 for `h1`. 7 if there is none. */
  topRank: number;
  /** Its position in the list of candidates for `Outline.wellFormed`. */
  position: number;
}

export interface Outline {
  anchors: ReadonlyMap<string, Mark | undefined>;
  /** The children of large elements whose content is well-formed, and so can be parsed alone, now or later. */
  wellFormed: readonly Mark[];
}

export const VOID: ReadonlySet<string> = new Set(
  'area base basefont br col command embed frame hr img input isindex keygen link meta param source track wbr'.split(
    ' ',
  ),
);
const END_TAG_OPTIONAL: ReadonlySet<string> = new Set('p li dt dd tr td th option'.split(' '));
const RAW_TEXT: ReadonlySet<string> = new Set(['script', 'style', 'textarea', 'title']);

const tagsIn = (names: string): ReadonlySet<string> => new Set(names.split(/\s+/));
const FORM_CONTROLS = tagsIn('input select output button datalist textarea option optgroup');
/** For an open element, the start tags that may make the parser close it. */
const CLOSED_BY: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  [
    'p',
    tagsIn(`p h1 h2 h3 h4 h5 h6 address article aside blockquote details div dl fieldset figcaption figure footer
    form header hr main nav ol pre section table ul`),
  ],
  ['li', tagsIn('li')],
  ['head', tagsIn('body')],
  ['tr', tagsIn('tr')],
  ...['dt', 'dd'].map((name) => [name, tagsIn('dt dd')] as const),
  ...['td', 'th'].map((name) => [name, tagsIn('tr td th')] as const),
  ...['thead', 'tbody'].map((name) => [name, tagsIn('td tbody tfoot')] as const),
  ...['rt', 'rp'].map((name) => [name, tagsIn('rt rp')] as const),
  ...[...FORM_CONTROLS].map((name) => [name, FORM_CONTROLS] as const),
]);

const attributesLike = (name: string): RegExp =>
  new RegExp(`(?:[ \\t\\r\\n]+${name}(?:="[^"]*"|='[^']*'|=[^\\0- "'>]+)?){0,64}[ \\t\\r\\n]*/?>`, 'iy');

/** A pattern for an inline element without an anchor, and the text after it. `group` numbers its tag's capture. */
const inlineAround = (inner: string, group: number): string =>
  `<(span|em|code|a|strong)(?: (?:class|href|title)="[^"]*"){0,3}>[^<]*${inner}</\\${group}>[^<]*`;

/** A smaller element is parsed in one go, and shorter content is not worth coming back for. */
const LARGE_CHARS = 8192;
const DEFERRED_CHARS_MIN = 96;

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

const isEndTagOf = ({ name }: Mark, source: string, nameStart: number): boolean =>
  source.charCodeAt(nameStart + name.length) === GREATER_THAN && source.startsWith(name, nameStart);

/** Reads a tag's attributes, notes the anchors among them, and returns the position of its `>`. */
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
 * Finds a page's anchors and large elements by skimming its tags. That is many times faster than parsing,
 * which builds a node for each tag and decodes all text. Gives `undefined` if the page seems to be nested
 * past `nestingMax`, which only a parser can settle.
 */
export function outlineOf(source: string, nestingMax: number): Outline | undefined {
  const anyAttributes = attributesLike('[\\w:.-]+');
  const withoutAnchor = attributesLike('(?!id\\b|name\\b)[\\w:.-]+');
  // Most tags stand in runs of small inline elements, at most two deep. One match passes over a whole run.
  const leaves = new RegExp(`(?:${inlineAround(`(?:${inlineAround('', 2)}){0,16}`, 1)}){1,128}`, 'y');
  const anchors = new Map<string, Mark>();
  const candidates: Mark[] = [];
  let open: Mark | undefined;
  // The last markup that a parser may read otherwise than this does. No element around it counts as well-formed.
  let oddityAt = -1;
  let at = 0;
  for (let start = source.indexOf('<'); start >= 0; start = source.indexOf('<', at)) {
    const isEndTag = source.charCodeAt(start + 1) === SLASH;
    const nameStart = start + (isEndTag ? 2 : 1);
    if (!isLetter(source.charCodeAt(nameStart))) {
      const isComment = source.startsWith('<!--', start);
      if (!isComment) oddityAt = start;
      at = isComment ? after(source, '-->', start + 2) : start + 1;
      continue;
    }
    if (isEndTag && open && isEndTagOf(open, source, nameStart)) {
      at = nameStart + open.name.length + 1;
      if (oddityAt < open.start) open.contentEnd = start;
      const length = start - open.contentStart;
      if (length < LARGE_CHARS) {
        const kept = open.position + (length < DEFERRED_CHARS_MIN ? 0 : 1);
        while (candidates.length > kept) candidates.pop();
      }
      if (open.parent && open.topRank < open.parent.topRank) open.parent.topRank = open.topRank;
      open = open.parent;
      continue;
    }
    leaves.lastIndex = start;
    if (!isEndTag && (open?.depth ?? 0) + 2 <= nestingMax && leaves.test(source)) {
      at = leaves.lastIndex;
      continue;
    }
    at = endOfWord(source, nameStart, SLASH);
    const name = source.slice(nameStart, at).toLowerCase();
    if (isEndTag) {
      oddityAt = start;
      let closed = open;
      while (closed && closed.name !== name) closed = closed.parent;
      if (closed) open = closed.parent;
      continue;
    }
    if (open && CLOSED_BY.get(open.name)?.has(name)) oddityAt = start;
    if (open?.name === name && END_TAG_OPTIONAL.has(name)) open = open.parent;
    const depth = (open?.depth ?? 0) + 1;
    if (depth > nestingMax) return undefined;
    const topRank = rankOfName(name) || 7;
    const position = candidates.length;
    const mark = { name, start, parent: open, depth, contentStart: 0, contentEnd: -1, topRank, position };
    withoutAnchor.lastIndex = at;
    if (source.charCodeAt(at) === GREATER_THAN) at++;
    else if (withoutAnchor.test(source)) at = withoutAnchor.lastIndex;
    else {
      anyAttributes.lastIndex = at;
      if (!anyAttributes.test(source)) oddityAt = start;
      at = readAttributes(source, at, mark, anchors) + 1;
    }
    mark.contentStart = at;
    if (RAW_TEXT.has(name)) {
      at = after(source, `</${source.slice(nameStart, nameStart + name.length)}`, at);
      oddityAt = at - 1;
    } else if (!VOID.has(name)) {
      if (source.charCodeAt(at - 2) === SLASH || name === 'xmp') oddityAt = start;
      candidates.push(mark);
      open = mark;
    }
  }
  return { anchors, wellFormed: candidates.filter(({ contentEnd }) => contentEnd >= 0) };
}
