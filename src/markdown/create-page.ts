import type { CheerioAPI } from 'cheerio/slim';
import { load } from 'cheerio/slim';
import { type AnyNode, type Document, type Element, isTag } from 'domhandler';
import { DomUtils } from 'htmlparser2';
import { decodeLeniently } from '../model/entry.js';
import { type Limits, limitExceeded } from '../model/limits.js';
import { baseOf } from './base-url.js';
import { convert } from './blocks.js';
import { compileDialect, type DialectRules, matcherOf } from './dialect-rules.js';
import { type Mark, outlineOf } from './outline.js';
import type { Dialect, Elements, Page } from './page.js';
import { parseHtml } from './parse.js';
import { splitPassages } from './passages.js';
import { headingRank, oneLine, trimCode, verbatimText } from './plain-text.js';
import { firstSentenceMarkdown } from './snippet.js';

/** Trees are walked by recursion, so no setting may allow more depth than the stack has. */
const NESTING_CEILING = 512;
const PLAIN_HTML: Dialect = {};

function findAnchor(document: Document, anchor: string): Element | null {
  return DomUtils.findOne(
    ({ name, attribs }) => attribs.id === anchor || (name === 'a' && attribs.name === anchor),
    document.children,
  );
}

/** Whether a node ends the section of a heading of this rank: it is such a heading, or opens with one. */
function endsSection(node: AnyNode, rank: number): boolean {
  let first: AnyNode | undefined = node;
  while (first && isTag(first) && /^(?:div|section|header)$/.test(first.name))
    first = first.children.find(isTag);
  const own = first ? headingRank(first) : 0;
  return own > 0 && own <= rank;
}

export function createPage(file: Pick<Page, 'url' | 'mediaType' | 'source'>, limits: Limits): Page {
  const { url, mediaType, source } = file;
  const nestingMax = Math.min(limits.nestingMax, NESTING_CEILING);
  const $ = load('');
  // A compiled `:has()` remembers the last element that it saw, and with that its whole tree.
  const compiledDialects = new WeakMap<Dialect, WeakRef<DialectRules>>();
  let outline: ReadonlyMap<string, Mark | undefined> | undefined;
  // A tree is many times the size of its source, so a cached page holds one only until memory is collected.
  let whole: WeakRef<CheerioAPI> | undefined;

  function parse(elementAt?: number): Document {
    const document = parseHtml(source, { elementAt, nestingMax });
    if (!document) throw limitExceeded(url, 'nestingMax', { ...limits, nestingMax });
    return document;
  }

  function dom(): CheerioAPI {
    const parsed = whole?.deref() ?? load(parse());
    whole = new WeakRef(parsed);
    return parsed;
  }

  /** If the page seems too deeply nested to skim, it is parsed whole, and its anchors have no known position. */
  function anchors(): ReadonlyMap<string, Mark | undefined> {
    outline ??=
      outlineOf(source, nestingMax) ??
      new Map(
        dom()('[id], a[name]')
          .toArray()
          .map(({ attribs }) => [attribs.id ?? attribs.name ?? '', undefined]),
      );
    return outline;
  }

  function locate(anchor: string, within: string | undefined): Element | null {
    if (!anchors().has(anchor)) return null;
    let mark = anchors().get(anchor);
    if (within) mark = mark?.parent;
    while (mark && within && within !== '*' && mark.name !== within) mark = mark.parent;
    return (mark && findAnchor(parse(mark.start), anchor)) || findAnchor(dom().root()[0] as Document, anchor);
  }

  function rulesOf(dialect = PLAIN_HTML): DialectRules {
    const ready =
      compiledDialects.get(dialect)?.deref() ?? compileDialect(dialect, url, baseOf(source, url), $);
    compiledDialects.set(dialect, new WeakRef(ready));
    return ready;
  }

  return {
    url,
    mediaType,
    source,
    dom,
    element(anchor, within): Elements | undefined {
      const decoded = decodeLeniently(anchor);
      const found = locate(anchor, within) ?? (decoded === anchor ? null : locate(decoded, within));
      return found ? $(found) : undefined;
    },
    anchors: () => [...anchors().keys()],
    derive(html, base = url) {
      const isSafe = url.startsWith('file:') || !/^\s*file:/i.test(base);
      return createPage({ url: isSafe ? base : url, mediaType: 'text/html', source: html }, limits);
    },
    section(heading) {
      const [start] = heading;
      const rank = (start && headingRank(start)) || 6;
      const nodes: AnyNode[] = [];
      for (let node = start?.next; node && !endsSection(node, rank); node = node.next) nodes.push(node);
      return $(nodes);
    },
    markdown: (nodes, dialect) => convert(nodes.toArray(), rulesOf(dialect)),
    text: (nodes, dialect) => oneLine(verbatimText(nodes.toArray(), rulesOf(dialect).isDropped)),
    code: (nodes, dialect) => trimCode(verbatimText(nodes.toArray(), rulesOf(dialect).isDropped)),
    firstSentence: (nodes, dialect) => firstSentenceMarkdown(convert(nodes.toArray(), rulesOf(dialect))),
    passages(nodes, dialect, objects) {
      const isObject = matcherOf(objects?.selector);
      return splitPassages(nodes.toArray(), {
        isDropped: rulesOf(dialect).isDropped,
        isSignature: matcherOf(objects?.signature),
        identify: (element) => (isObject(element) ? objects?.identify($(element)) : undefined),
      });
    },
  };
}
