import { type AnyNode, type Element, hasChildren, isTag, isText } from 'domhandler';
import { codeFence, codeSpan, escapeBrackets, escapeText, linkDestination } from './escape.js';
import { blockQuote, itemList, joinBlocks, labelled } from './layout.js';
import type { Writer } from './page.js';
import { Paragraph, type Style } from './paragraph.js';
import { headingRank, isBlock, oneLine, trimCode, verbatimText } from './plain-text.js';
import type { Reading } from './reading.js';
import { leadingParagraph, leadingSentence } from './snippet.js';
import { writeTable } from './table.js';
import { writeTex } from './tex.js';

const TOP_HEADING_LEVEL = 3;
const CODE: ReadonlySet<string> = new Set(['code', 'tt', 'kbd', 'samp']);
const STYLES: ReadonlyMap<string, Style> = new Map([
  ['em', 'emphasis'],
  ['i', 'emphasis'],
  ['var', 'emphasis'],
  ['dfn', 'emphasis'],
  ['cite', 'emphasis'],
  ['strong', 'strong'],
  ['b', 'strong'],
  ['del', 'deleted'],
  ['s', 'deleted'],
]);

/** Where converted nodes go. Without `blocks`, everything stays on the paragraph's one line. */
interface Flow {
  paragraph: Paragraph;
  blocks?: string[];
  inLink?: boolean;
}

function holdsBlock(element: Element): boolean {
  return element.children.some((child) => isTag(child) && (isBlock(child) || holdsBlock(child)));
}

/** One conversion of nodes to Markdown. A `plain` one writes no links, images or emphasis in prose. */
class Conversion {
  readonly #reading: Reading;
  readonly #topRank: number;
  readonly #isPlain: boolean;

  constructor(reading: Reading, topRank: number, isPlain: boolean) {
    this.#reading = reading;
    this.#topRank = topRank;
    this.#isPlain = isPlain;
  }

  readonly #writer: Writer = {
    markdown: (nodes) => this.blocks(nodes.toArray()),
    text: (nodes) => oneLine(this.#verbatim(nodes.toArray())),
    code: (nodes) => trimCode(this.#verbatim(nodes.toArray())),
    firstSentence: (nodes) => summarize(nodes.toArray(), this.#reading),
  };

  blocks(nodes: readonly AnyNode[]): string {
    return joinBlocks(this.#blockList(nodes));
  }

  #blockList(nodes: readonly AnyNode[]): string[] {
    const blocks: string[] = [];
    const flow = { paragraph: new Paragraph(), blocks };
    this.#visit(nodes, flow);
    this.#addBlock('', flow);
    return blocks;
  }

  #line(nodes: readonly AnyNode[], style?: Style): string {
    const flow = { paragraph: new Paragraph() };
    if (style) flow.paragraph.styled(style, () => this.#visit(nodes, flow));
    else this.#visit(nodes, flow);
    return flow.paragraph.finish('line');
  }

  #verbatim(nodes: readonly AnyNode[]): string {
    return verbatimText(nodes, this.#reading.isDropped);
  }

  #children(element: Element): Element[] {
    return element.children.filter(isTag).filter((child) => !this.#reading.isDropped(child));
  }

  /** Ends the paragraph under way, and puts a block after it. */
  #addBlock(markdown: string, flow: Flow): void {
    flow.blocks?.push(...[flow.paragraph.finish('block'), markdown].filter(Boolean));
    flow.paragraph = new Paragraph();
  }

  #visit(nodes: readonly AnyNode[], flow: Flow): void {
    for (const node of nodes) {
      if (isText(node)) flow.paragraph.text(node.data);
      else if (isTag(node)) this.#element(node, flow);
      else if (hasChildren(node)) this.#visit(node.children, flow);
    }
  }

  #element(element: Element, flow: Flow): void {
    if (this.#reading.isDropped(element)) return;
    for (const { matches, inline, write } of this.#reading.rules) {
      if (!(inline || flow.blocks) || !matches(element)) continue;
      const markdown = write(element, this.#writer);
      if (markdown === undefined) continue;
      if (inline) flow.paragraph.markdown(markdown);
      else this.#addBlock(markdown, flow);
      return;
    }
    const tex = this.#reading.texOf(element);
    if (tex !== undefined) {
      const isDisplayed =
        isBlock(element) || /display|block/.test(`${element.attribs.type} ${element.attribs.display}`);
      if (isDisplayed && flow.blocks) this.#addBlock(writeTex(tex, true), flow);
      else flow.paragraph.markdown(writeTex(tex, false));
    } else if (!isBlock(element)) this.#inline(element, flow);
    else if (flow.blocks) this.#addBlock(this.#block(element), flow);
    else this.#flattened(element, flow);
  }

  #flattened(element: Element, flow: Flow): void {
    const follows = element.name === 'li' && element.parent?.children.find(isTag) !== element;
    flow.paragraph.text(follows ? ' • ' : ' ');
    if (element.name === 'pre') flow.paragraph.code(this.#verbatim(element.children));
    else this.#visit(element.children, flow);
    flow.paragraph.text(' ');
  }

  #inline(element: Element, flow: Flow): void {
    const { name, children, attribs } = element;
    const { paragraph } = flow;
    const style = this.#isPlain ? undefined : STYLES.get(name);
    const isMarkup = style !== undefined || name === 'a' || CODE.has(name);
    if (name === 'br') paragraph.lineBreak();
    else if (name === 'img') this.#image(element, paragraph);
    else if (name === 'input')
      paragraph.text(
        attribs.type === 'checkbox' && 'disabled' in attribs ? ('checked' in attribs ? '[x] ' : '[ ] ') : '',
      );
    else if (name === 'sup' || name === 'sub') this.#script(element, flow);
    else if (!isMarkup || (flow.blocks && holdsBlock(element))) this.#visit(children, flow);
    else if (style) paragraph.styled(style, () => this.#visit(children, { paragraph, inLink: flow.inLink }));
    else if (name === 'a') this.#link(element, flow);
    else this.#code(element, flow);
  }

  /** A code span cannot hold a link, but a link can hold a code span. */
  #code({ children }: Element, flow: Flow): void {
    const [only] = children;
    const code = this.#verbatim(children);
    const href = children.length === 1 && only && isTag(only) ? only.attribs.href : undefined;
    const destination = code.trim() && this.#destination(href, flow);
    if (destination) flow.paragraph.markdown(`[${codeSpan(code)}](${destination})`);
    else flow.paragraph.code(code);
  }

  /** Superscripts and subscripts, as in TeX: "2^32" must not become "232". Footnote marks stay as they are. */
  #script(element: Element, flow: Flow): void {
    const text = oneLine(this.#verbatim(element.children));
    const isMark =
      this.#children(element).some(({ name }) => name === 'a') ||
      !/^[\p{L}\p{N}(+−-]/u.test(text) ||
      /^(?:st|nd|rd|th)$/.test(text);
    const isCompound = !isMark && /.[ +*/−-]/.test(text);
    if (!isMark) flow.paragraph.text((element.name === 'sup' ? '^' : '_') + (isCompound ? '(' : ''));
    this.#visit(element.children, flow);
    if (isCompound) flow.paragraph.text(')');
  }

  #destination(href: string | undefined, flow?: Flow): string | undefined {
    const url = href === undefined || this.#isPlain || flow?.inLink ? undefined : this.#reading.resolve(href);
    return url && linkDestination(url);
  }

  #link(element: Element, flow: Flow): void {
    const destination = this.#destination(element.attribs.href, flow);
    if (!destination) {
      this.#visit(element.children, flow);
      return;
    }
    const inner = { paragraph: new Paragraph(), inLink: true };
    this.#visit(element.children, inner);
    const label = inner.paragraph.finish('link');
    const text = this.#verbatim(element.children);
    if (/^\s/.test(text)) flow.paragraph.text(' ');
    if (label) flow.paragraph.markdown(`[${label}](${destination})`);
    if (/\s/.test(text.slice(-1))) flow.paragraph.text(' ');
  }

  #image({ attribs }: Element, paragraph: Paragraph): void {
    const { alt = '', src, class: classes = '' } = attribs;
    const isEmoji = /emoji/.test(classes);
    const destination = isEmoji ? undefined : this.#destination(src);
    if (destination) paragraph.markdown(`![${escapeBrackets(escapeText(alt))}](${destination})`);
    else if (isEmoji || !this.#isPlain) paragraph.text(alt);
  }

  #block(element: Element): string {
    const { name, children } = element;
    if (this.#reading.isAdmonition(element)) {
      const title = this.#children(element).find(
        (child) => child.name === 'summary' || this.#reading.isAdmonitionTitle(child),
      );
      const body = this.blocks(children.filter((child) => child !== title));
      return blockQuote(labelled(title ? this.#line(title.children, 'strong') : '', body));
    }
    const rank = headingRank(element);
    if (rank > 0) {
      const level = Math.min(Math.max(rank - this.#topRank, 0) + TOP_HEADING_LEVEL, 6);
      const title = this.#line(children)
        .replace(/^(\d+)\\/, '$1')
        .replace(/ #(?=#*$)/, ' \\#');
      return title && `${'#'.repeat(level)} ${title}`;
    }
    switch (name) {
      case 'pre': {
        const code = trimCode(this.#verbatim(children));
        return code && codeFence(code, this.#reading.languageOf(element));
      }
      case 'ul':
      case 'ol':
      case 'menu':
        return this.#list(element);
      case 'dl':
        return this.#definitions(element);
      case 'table':
        return writeTable(element, {
          children: (parent) => this.#children(parent),
          blocks: (cell) => this.blocks(cell.children),
          line: (cell) => this.#line(cell.children),
          bold: (cell) => this.#line(cell.children, 'strong'),
        });
      case 'blockquote':
        return blockQuote(this.blocks(children));
      case 'summary':
      case 'dt':
        return this.#line(children, 'strong');
      case 'hr':
        return '---';
      default:
        return this.blocks(children);
    }
  }

  #list(list: Element): string {
    const items = list.children.map((child) => {
      const isItem =
        isTag(child) && child.name === 'li' && !this.#reading.rules.some((rule) => rule.matches(child));
      if (isItem && this.#reading.isDropped(child)) return '';
      const blocks = this.#blockList(isItem ? child.children : [child]);
      // A list that follows its item's one line needs no gap.
      return blocks.length === 2 && /^(?:-|1\.) /.test(blocks[1] ?? '')
        ? blocks.join('\n')
        : joinBlocks(blocks);
    });
    const start = /^\d{1,8}$/.test(list.attribs.start ?? '') ? Number(list.attribs.start) : 1;
    return itemList(items.filter(Boolean), list.name === 'ol' ? start : undefined);
  }

  #definitions(list: Element): string {
    const groups: { terms: string[]; definitions: string[] }[] = [];
    for (const child of this.#children(list).flatMap((child) =>
      child.name === 'div' ? this.#children(child) : [child],
    )) {
      let group = groups.at(-1);
      if (!group || (child.name === 'dt' && group.definitions.length > 0)) {
        group = { terms: [], definitions: [] };
        groups.push(group);
      }
      const isMarkedUp = this.#children(child).some(({ name }) => STYLES.get(name) === 'strong');
      if (child.name === 'dt')
        group.terms.push(this.#line(child.children, isMarkedUp ? undefined : 'strong'));
      else group.definitions.push(this.blocks([child]));
    }
    const items = groups.map(({ terms, definitions }) =>
      labelled(terms.filter(Boolean).join(', '), joinBlocks(definitions)),
    );
    return itemList(items.filter(Boolean));
  }
}

function topRankOf(nodes: readonly AnyNode[], reading: Reading): number {
  let top = 6;
  for (const node of nodes) {
    if (
      !hasChildren(node) ||
      (isTag(node) && (/^(?:p|pre|span|dt)$/.test(node.name) || reading.isDropped(node)))
    )
      continue;
    top = Math.min(top, headingRank(node) || topRankOf(node.children, reading));
  }
  return top;
}

export function convert(nodes: readonly AnyNode[], reading: Reading): string {
  return new Conversion(reading, topRankOf(nodes, reading), false).blocks(nodes);
}

/** The first sentence of the nodes' prose, as Markdown without links. */
export function summarize(nodes: readonly AnyNode[], reading: Reading): string {
  const conversion = new Conversion(reading, 1, true);
  // Nearly always the first paragraph has it, and the rest need not be converted.
  let first = nodes.find((node) => !isText(node) || node.data.trim());
  while (
    first &&
    isTag(first) &&
    /^(?:dd|div)$/.test(first.name) &&
    !reading.isDropped(first) &&
    !reading.isAdmonition(first)
  ) {
    first = first.children.find((node) => !isText(node) || node.data.trim());
  }
  const opening =
    first && isTag(first) && first.name === 'p' ? leadingParagraph(conversion.blocks([first])) : '';
  return leadingSentence(opening || leadingParagraph(conversion.blocks(nodes)));
}
