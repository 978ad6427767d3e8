import { type AnyNode, type Document, DomHandler, type Element } from 'domhandler';
import { Parser } from 'htmlparser2';
import type { Mark } from './outline.js';

const CHUNK_LENGTH = 16_384;
const UNPARSED = Symbol('unparsed');

export interface Parsing {
  source: string;
  nestingMax: number;
  /** Makes the error for a page that is nested past `nestingMax`. */
  tooDeep(): Error;
  /** Elements whose content is parsed only when it is first looked at, in the source's order. */
  deferred: readonly Mark[];
}

/** Where an element stands in the source, as long as its content has not been parsed. */
export const unparsedMarkOf = (node: AnyNode): Mark | undefined => (node as { [UNPARSED]?: Mark })[UNPARSED];

function parseOnFirstUse(
  element: Element & { [UNPARSED]?: Mark | undefined },
  mark: Mark,
  parsing: Parsing,
): void {
  const settle = (value: AnyNode[]): void => {
    element[UNPARSED] = undefined;
    Object.defineProperty(element, 'children', { value, writable: true });
  };
  element[UNPARSED] = mark;
  Object.defineProperty(element, 'children', {
    set: settle,
    get() {
      const { children } = parseHtml(parsing, mark.start).children[0] as Element;
      for (const child of children) child.parent = element;
      settle(children);
      return children;
    },
  });
}

function indexOfFirstAfter(marks: readonly Mark[], position: number): number {
  let [low, high] = [0, marks.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((marks[middle] as Mark).start > position) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Parses HTML with cheerio's parser: the whole source, or only the element that starts at `elementAt`. */
export function parseHtml(parsing: Parsing, elementAt?: number): Document {
  const { source, nestingMax, deferred } = parsing;
  const builder = new DomHandler();
  let depth = 0;
  let isDone = false;
  /** The innermost open element, and how much had been written to the parser before the last start tag. */
  let opened: Element | undefined;
  let openedAt = -1;
  const parser: Parser = new Parser({
    onopentag(name, attributes) {
      if (isDone) return;
      if (++depth > nestingMax) throw parsing.tooDeep();
      const parent = opened ?? builder.root;
      builder.onopentag(name, attributes);
      opened = parent.children.at(-1) as Element;
      openedAt = parser.startIndex;
    },
    onclosetag() {
      if (isDone) return;
      builder.onclosetag();
      opened = --depth === 0 ? undefined : (opened?.parent as Element);
      isDone = depth === 0 && elementAt !== undefined;
      if (isDone) parser.pause();
    },
    ontext(text) {
      if (!isDone) builder.ontext(text);
    },
  });

  let at = elementAt ?? 0;
  let written = 0;
  const writeUpTo = (end: number): void => {
    while (at < end && !isDone) {
      const chunk = source.slice(at, Math.min(end, at + CHUNK_LENGTH));
      at += chunk.length;
      written += chunk.length;
      parser.write(chunk);
    }
  };
  const skipped: [Element, Mark][] = [];
  for (let next = indexOfFirstAfter(deferred, elementAt ?? -1); next < deferred.length && !isDone; next++) {
    const mark = deferred[next] as Mark;
    writeUpTo(mark.start);
    const tagStart = written;
    writeUpTo(mark.contentStart);
    // The skim may have taken something else for a tag, such as text inside `<![CDATA[`.
    if (isDone || opened?.name !== mark.name || openedAt !== tagStart) continue;
    skipped.push([opened, mark]);
    at = mark.contentEnd;
    next = indexOfFirstAfter(deferred, at) - 1;
  }
  writeUpTo(source.length);
  if (!isDone) parser.end();
  for (const [element, mark] of skipped) parseOnFirstUse(element, mark, parsing);
  return builder.root;
}
