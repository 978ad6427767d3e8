import { type AnyNode, type Element, hasChildren, isTag, isText } from 'domhandler';

export type Matcher = (element: Element) => boolean;

const BLOCKS: ReadonlySet<string> = new Set(
  `address article aside blockquote body caption center dd details div dl dt fieldset figcaption figure footer
  form h1 h2 h3 h4 h5 h6 header hgroup hr html legend li main menu ol p pre section summary table tbody td
  tfoot th thead tr ul`.split(/\s+/),
);

const isDisplayedAsBlock = ({ attribs: { style } }: Element): boolean =>
  style !== undefined && /display: ?block/.test(style);

export const isBlock = (element: Element): boolean => BLOCKS.has(element.name);

/** 1 to 6 for the tag name of a heading, else 0. */
export function rankOfName(name: string): number {
  const rank = name.length === 2 && name[0] === 'h' ? name.charCodeAt(1) - 48 : 0;
  return rank >= 1 && rank <= 6 ? rank : 0;
}

export const headingRank = (node: AnyNode): number => (isTag(node) ? rankOfName(node.name) : 0);

interface Written {
  text: string;
  isLineOpen: boolean;
}

function add(written: Written, part: string): void {
  written.text += part;
  written.isLineOpen = !part.endsWith('\n');
}

function addVerbatim(nodes: readonly AnyNode[], isDropped: Matcher, written: Written): void {
  for (const node of nodes) {
    if (isText(node)) add(written, node.data);
    else if (!isTag(node)) addVerbatim(hasChildren(node) ? node.children : [], isDropped, written);
    else if (!isDropped(node)) {
      if (node.name === 'br') add(written, '\n');
      const standsAlone = isBlock(node) || isDisplayedAsBlock(node);
      if (standsAlone && written.isLineOpen) add(written, '\n');
      addVerbatim(node.children, isDropped, written);
      if (standsAlone && written.isLineOpen) add(written, '\n');
    }
  }
}

/** Text with its white space as it is, and a line break for each `<br>` and around each block. */
export function verbatimText(nodes: readonly AnyNode[], isDropped: Matcher): string {
  const written = { text: '', isLineOpen: false };
  addVerbatim(nodes, isDropped, written);
  return written.text;
}

export const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** Code without the blank lines around it. */
export function trimCode(text: string): string {
  const code = text.replace(/\r\n?/g, '\n');
  const lastLineEnd = code.indexOf('\n', code.trimEnd().length);
  const firstLineStart = code.lastIndexOf('\n', code.length - code.trimStart().length) + 1;
  return code.trim() ? code.slice(firstLineStart, lastLineEnd < 0 ? undefined : lastLineEnd) : '';
}
