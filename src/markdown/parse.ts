import { type AnyNode, type Document, DomHandler, type Element } from 'domhandler';
import { Parser } from 'htmlparser2';
import type { Mark } from './outline.js';
import { buildContent, type StartTag } from './well-formed.js';

const CHUNK_LENGTH = 16_384;
const UNPARSED = Symbol('unparsed');

export interface Parsing {
  source: string;
  nestingMax: number;
  /** Makes the error for a page that is nested past `nestingMax`. */
  tooDeep(): Error;
  /** As skimming found them, in the source's order. */
  wellFormed: readonly Mark[];
  /** Whether their content is built only when it is first looked at. */
  isLazy: boolean;
  knownTags: Map<string, StartTag>;
}

/** Where an element stands in the source, as long as its content has not been parsed. */
export const unparsedMarkOf = (node: AnyNode): Mark | undefined => (node as { [UNPARSED]?: Mark })[UNPARSED];

function fill(element: Element, mark: Mark, parsing: Parsing): void {
  const { source, wellFormed, knownTags, isLazy } = parsing;
  let next = indexOfFirstAfter(wellFormed, mark.start);
  const defer = (child: Element, start: number): number | undefined => {
    const inner = wellFormed[next];
    if (inner?.start !== start) return undefined;
    fillOnFirstUse(child, inner, parsing);
    next = indexOfFirstAfter(wellFormed, inner.contentEnd);
    return inner.contentEnd + `</${inner.name}>`.length;
  };
  buildContent(element, mark, source, knownTags, isLazy ? defer : undefined);
}

function fillOnFirstUse(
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
      settle([]);
      fill(element, mark, parsing);
      return element.children;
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

/**
 * Parses the whole source, or only the element that starts at `elementAt`. Cheerio's parser reads all that may need
 * repair, and is spared the content of well-formed elements.
 */
export function parseHtml(parsing: Parsing, elementAt?: number): Document {
  const { source, nestingMax, wellFormed, isLazy } = parsing;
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
  for (
    let next = indexOfFirstAfter(wellFormed, (elementAt ?? 0) - 1);
    next < wellFormed.length && !isDone;
    next++
  ) {
    const mark = wellFormed[next] as Mark;
    writeUpTo(mark.start);
    const tagStart = written;
    writeUpTo(mark.contentStart);
    // The skim may have taken something else for a tag, such as text inside `<![CDATA[`.
    if (isDone || opened?.name !== mark.name || openedAt !== tagStart) continue;
    skipped.push([opened, mark]);
    at = mark.contentEnd;
    next = indexOfFirstAfter(wellFormed, at) - 1;
  }
  writeUpTo(source.length);
  if (!isDone) parser.end();
  for (const [element, mark] of skipped) (isLazy ? fillOnFirstUse : fill)(element, mark, parsing);
  return builder.root;
}
