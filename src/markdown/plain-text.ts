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

/** Text with its white space as it is, and a line break for each `<br>` and around each block. */
export function verbatimText(nodes: readonly AnyNode[], isDropped: Matcher): string {
  let text = '';
  let isLineOpen = false;
  const add = (part: string): void => {
    text += part;
    isLineOpen = !part.endsWith('\n');
  };
  const visit = (node: AnyNode): void => {
    if (isText(node)) add(node.data);
    if (!hasChildren(node) || (isTag(node) && isDropped(node))) return;
    if (isTag(node) && node.name === 'br') add('\n');
    const standsAlone = isTag(node) && (isBlock(node) || isDisplayedAsBlock(node));
    if (standsAlone && isLineOpen) add('\n');
    for (const child of node.children) visit(child);
    if (standsAlone && isLineOpen) add('\n');
  };
  for (const node of nodes) visit(node);
  return text;
}

export const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** Code without the blank lines around it. */
export function trimCode(text: string): string {
  const code = text.replace(/\r\n?/g, '\n');
  const lastLineEnd = code.indexOf('\n', code.trimEnd().length);
  const firstLineStart = code.lastIndexOf('\n', code.length - code.trimStart().length) + 1;
  return code.trim() ? code.slice(firstLineStart, lastLineEnd < 0 ? undefined : lastLineEnd) : '';
}
