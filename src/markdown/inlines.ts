import { type AnyNode, type Element, hasChildren, isTag, isText } from 'domhandler';
import type { DialectRules } from './dialect-rules.js';
import { codeSpan, escapeBrackets, escapeText, linkDestination } from './escape.js';
import type { Writer } from './page.js';
import { Paragraph, type Style } from './paragraph.js';
import { headingRank, isBlock, oneLine, verbatimText } from './plain-text.js';
import { writeTex } from './tex.js';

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

/** One conversion of nodes to Markdown. */
export interface Conversion {
  dialect: DialectRules;
  writer: Writer;
  writeBlock(element: Element, allowance: Allowance | undefined): string;
}

/** How much more may be written, and whether any node has been left out for want of it. */
export interface Allowance {
  charsLeft: number;
  isExceeded: boolean;
}

/** Where converted nodes go. Without `blocks`, everything stays in the one paragraph. */
interface Flow {
  conversion: Conversion;
  paragraph: Paragraph;
  blocks: string[] | undefined;
  inLink: boolean;
  allowance: Allowance | undefined;
}

const lineFlow = (conversion: Conversion, inLink: boolean, paragraph = new Paragraph()): Flow => ({
  conversion,
  paragraph,
  blocks: undefined,
  inLink,
  allowance: undefined,
});

const textOf = (element: Element, { conversion }: Flow): string =>
  verbatimText(element.children, conversion.dialect.isDropped);

function holdsBlock(element: Element): boolean {
  return element.children.some((child) => isTag(child) && (isBlock(child) || holdsBlock(child)));
}

function destinationOf(href: string | undefined, { conversion }: Flow): string | undefined {
  const url = href === undefined ? undefined : conversion.dialect.resolve(href);
  return url && linkDestination(url);
}

/** Ends the paragraph under way, and puts a block after it. */
function addBlock(markdown: string, flow: Flow): void {
  if (!flow.paragraph.isEmpty) {
    const paragraph = flow.paragraph.finish('block');
    if (paragraph) flow.blocks?.push(paragraph);
    if (flow.allowance) flow.allowance.charsLeft -= paragraph.length;
    flow.paragraph = new Paragraph();
  }
  if (markdown) flow.blocks?.push(markdown);
  if (flow.allowance) flow.allowance.charsLeft -= markdown.length;
}

function addLink(link: Element, flow: Flow): void {
  const { href } = link.attribs;
  // A heading that links within its page leads to itself, or back to the table of contents.
  const isPermalink = href?.startsWith('#') && link.parent !== null && headingRank(link.parent) > 0;
  const destination = !flow.inLink && !isPermalink && destinationOf(href, flow);
  if (!destination) {
    addNodes(link.children, flow);
    return;
  }
  const inner = lineFlow(flow.conversion, true);
  addNodes(link.children, inner);
  const label = inner.paragraph.finish('link');
  const text = textOf(link, flow);
  if (/^\s/.test(text)) flow.paragraph.text(' ');
  if (label) flow.paragraph.markdown(`[${label}](${destination})`);
  if (/\s/.test(text.slice(-1))) flow.paragraph.text(' ');
}

/** A code span cannot hold a link, but a link can hold a code span. */
function addCode(element: Element, flow: Flow): void {
  const [only, other] = element.children;
  const code = textOf(element, flow);
  const href = only && !other && isTag(only) && !flow.inLink ? only.attribs.href : undefined;
  const destination = code.trim() && destinationOf(href, flow);
  if (destination) flow.paragraph.markdown(`[${codeSpan(code)}](${destination})`);
  else flow.paragraph.code(code);
}

function addImage({ attribs }: Element, flow: Flow): void {
  const { alt = '', src, class: classes = '' } = attribs;
  const destination = !classes.includes('emoji') && src && destinationOf(src, flow);
  if (destination) flow.paragraph.markdown(`![${escapeBrackets(escapeText(alt))}](${destination})`);
  else flow.paragraph.text(alt);
}

/** Superscripts and subscripts, as in TeX: "2^32" must not become "232". Footnote marks stay as they are. */
function addScript(element: Element, flow: Flow): void {
  const text = oneLine(textOf(element, flow));
  const isMark =
    element.children.some((child) => isTag(child) && child.name === 'a') ||
    !/^(?!(?:st|nd|rd|th)$)[\p{L}\p{N}(+−-]/u.test(text);
  const isCompound = !isMark && /.[ +*/−-]/.test(text);
  if (!isMark) flow.paragraph.text((element.name === 'sup' ? '^' : '_') + (isCompound ? '(' : ''));
  addNodes(element.children, flow);
  if (isCompound) flow.paragraph.text(')');
}

function addInline(element: Element, flow: Flow): void {
  const { name, children, attribs } = element;
  const { paragraph } = flow;
  const style = STYLES.get(name);
  const isMarkup = style !== undefined || name === 'a' || CODE.has(name);
  const isTask = name === 'input' && attribs.type === 'checkbox' && 'disabled' in attribs;
  if (name === 'br') paragraph.lineBreak();
  else if (name === 'img') addImage(element, flow);
  else if (isTask) paragraph.text('checked' in attribs ? '[x] ' : '[ ] ');
  else if (name === 'sup' || name === 'sub') addScript(element, flow);
  else if (!isMarkup || (flow.blocks && holdsBlock(element))) addNodes(children, flow);
  else if (style)
    paragraph.styled(style, () => addNodes(children, lineFlow(flow.conversion, flow.inLink, paragraph)));
  else if (name === 'a') addLink(element, flow);
  else addCode(element, flow);
}

/** A block where only a line can stand, such as a list in a table's cell. */
function addFlattened(element: Element, flow: Flow): void {
  const isLaterItem = element.name === 'li' && element.parent?.children.find(isTag) !== element;
  flow.paragraph.text(isLaterItem ? ' • ' : ' ');
  if (element.name === 'pre') flow.paragraph.code(textOf(element, flow));
  else addNodes(element.children, flow);
  flow.paragraph.text(' ');
}

function addElement(element: Element, flow: Flow): void {
  const { dialect, writer, writeBlock } = flow.conversion;
  const kind = dialect.kindOf(element);
  if (kind.isDropped?.(element)) return;
  for (const { matches, inline, write } of kind.rules) {
    const markdown = (inline || flow.blocks) && matches(element) ? write(element, writer) : undefined;
    if (markdown === undefined) continue;
    if (inline) flow.paragraph.markdown(markdown);
    else addBlock(markdown, flow);
    return;
  }
  const tex = kind.isMath?.(element) ? dialect.texOf(element) : undefined;
  if (tex !== undefined) {
    const { type = '', class: classes = '', display } = element.attribs;
    const isDisplayed = isBlock(element) || display === 'block' || /display/.test(type + classes);
    if (isDisplayed && flow.blocks) addBlock(writeTex(tex, true), flow);
    else flow.paragraph.markdown(writeTex(tex, false));
  } else if (!isBlock(element)) addInline(element, flow);
  else if (flow.blocks) {
    // The block is counted once it is whole, so what its parts count meanwhile goes on a copy.
    const inner = flow.allowance && { ...flow.allowance };
    addBlock(writeBlock(element, inner), flow);
    if (flow.allowance && inner?.isExceeded) flow.allowance.isExceeded = true;
  } else addFlattened(element, flow);
}

function addNodes(nodes: readonly AnyNode[], flow: Flow): void {
  const { allowance } = flow;
  for (const node of nodes) {
    if (allowance && (allowance.isExceeded || allowance.charsLeft < 0)) {
      allowance.isExceeded = true;
      return;
    }
    if (isText(node)) flow.paragraph.text(node.data);
    else if (isTag(node)) addElement(node, flow);
    else if (hasChildren(node)) addNodes(node.children, flow);
  }
}

/** Nodes as blocks of Markdown: each run of text and inline elements becomes a paragraph. */
export function blocksOf(nodes: readonly AnyNode[], conversion: Conversion, allowance?: Allowance): string[] {
  const blocks: string[] = [];
  const flow = { conversion, paragraph: new Paragraph(), blocks, inLink: false, allowance };
  addNodes(nodes, flow);
  addBlock('', flow);
  return blocks;
}

/** Nodes as one line of Markdown, for a heading, a term or a cell. */
export function lineOf(nodes: readonly AnyNode[], conversion: Conversion, style?: Style): string {
  const flow = lineFlow(conversion, false);
  if (style) flow.paragraph.styled(style, () => addNodes(nodes, flow));
  else addNodes(nodes, flow);
  return flow.paragraph.finish('line');
}
