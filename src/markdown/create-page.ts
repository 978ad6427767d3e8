import type { CheerioAPI } from 'cheerio/slim';
import { load } from 'cheerio/slim';
import { type AnyNode, type Document, type Element, isTag } from 'domhandler';
import { decodeLeniently } from '../model/entry.js';
import { type Limits, limitExceeded } from '../model/limits.js';
import { baseOf } from './base-url.js';
import { convert } from './blocks.js';
import { compileDialect, type DialectRules, matcherOf } from './dialect-rules.js';
import type { StoppablePage } from './opening.js';
import { type Outline, outlineOf } from './outline.js';
import type { Dialect, Elements, Page } from './page.js';
import { parseHtml, unparsedMarkOf } from './parse.js';
import { splitPassages } from './passages.js';
import { headingRank, oneLine, trimCode, verbatimText } from './plain-text.js';
import { firstSentenceMarkdown } from './snippet.js';

/** Trees are walked by recursion, so no setting may allow more depth than the stack has. */
const NESTING_CEILING = 512;
const PLAIN_HTML: Dialect = {};

/** A smaller page is left to the parser, whole. */
const LARGE_PAGE_CHARS = 65_536;

/** `start` is where the element is known to start, so that content elsewhere need not be parsed. */
function findAnchor(nodes: readonly AnyNode[], anchor: string, start: number | undefined): Element | null {
  for (const node of nodes) {
    if (!isTag(node)) continue;
    if (node.attribs.id === anchor || (node.name === 'a' && node.attribs.name === anchor)) return node;
    const unparsed = unparsedMarkOf(node);
    if (unparsed && (start === undefined || start < unparsed.start || start > unparsed.contentEnd)) continue;
    const found = findAnchor(node.children, anchor, start);
    if (found) return found;
  }
  return null;
}

/** Whether a node ends the section of a heading of this rank: it is such a heading, or opens with one. */
function endsSection(node: AnyNode, rank: number): boolean {
  if ((unparsedMarkOf(node)?.topRank ?? 0) > rank) return false;
  let first: AnyNode | undefined = node;
  while (first && isTag(first) && /^(?:div|section|header)$/.test(first.name))
    first = first.children.find(isTag);
  const own = first ? headingRank(first) : 0;
  return own > 0 && own <= rank;
}

export function createPage(file: Pick<Page, 'url' | 'mediaType' | 'source'>, limits: Limits): StoppablePage {
  const { url, mediaType, source } = file;
  const nestingMax = Math.min(limits.nestingMax, NESTING_CEILING);
  const $ = load('');
  // A compiled `:has()` remembers the last element that it saw, and with that its whole tree.
  const compiledDialects = new WeakMap<Dialect, WeakRef<DialectRules>>();
  let outline: Outline | undefined;
  // A tree is many times the size of its source, so a cached page holds one only until memory is collected.
  let whole: WeakRef<CheerioAPI> | undefined;

  /** A large page that was skimmed to find a part of it has its other parts parsed only if they are looked at. */
  function parse(elementAt?: number): Document {
    const isLarge = source.length >= LARGE_PAGE_CHARS;
    const wellFormed = (isLarge && (outline ?? outlineOf(source, nestingMax))?.wellFormed) || [];
    const tooDeep = (): Error => limitExceeded(url, 'nestingMax', { ...limits, nestingMax });
    const parsing = {
      source,
      nestingMax,
      tooDeep,
      wellFormed,
      isLazy: outline !== undefined,
      knownTags: new Map(),
    };
    return parseHtml(parsing, elementAt);
  }

  function dom(): CheerioAPI {
    const parsed = whole?.deref() ?? load(parse());
    whole = new WeakRef(parsed);
    return parsed;
  }

  /** If the page seems too deeply nested to skim, it is parsed whole, and its anchors have no known position. */
  function skim(): Outline {
    outline ??= outlineOf(source, nestingMax) ?? {
      anchors: new Map(
        dom()('[id], a[name]')
          .toArray()
          .map(({ attribs }) => [attribs.id ?? attribs.name ?? '', undefined]),
      ),
      wellFormed: [],
    };
    return outline;
  }

  function locate(anchor: string, within: string | undefined): Element | null {
    const { anchors } = skim();
    if (!anchors.has(anchor)) return null;
    const own = anchors.get(anchor);
    let mark = within ? own?.parent : own;
    while (mark && within && within !== '*' && mark.name !== within) mark = mark.parent;
    const findIn = ({ children }: Document): Element | null => findAnchor(children, anchor, own?.start);
    return (mark && findIn(parse(mark.start))) || findIn(dom().root()[0] as Document);
  }

  function rulesOf(dialect = PLAIN_HTML): DialectRules {
    const ready =
      compiledDialects.get(dialect)?.deref() ?? compileDialect(dialect, url, baseOf(source, url), $);
    compiledDialects.set(dialect, new WeakRef(ready));
    return ready;
  }

  const page: Page = {
    url,
    mediaType,
    source,
    dom,
    element(anchor, within): Elements | undefined {
      const decoded = decodeLeniently(anchor);
      const found = locate(anchor, within) ?? (decoded === anchor ? null : locate(decoded, within));
      return found ? $(found) : undefined;
    },
    anchors: () => [...skim().anchors.keys()],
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
  return {
    ...page,
    stoppingAfter(chars, onStop) {
      skim();
      return {
        ...page,
        markdown: (nodes, dialect) => convert(nodes.toArray(), rulesOf(dialect), { chars, onStop }),
      };
    },
  };
}
