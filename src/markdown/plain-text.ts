import { type AnyNode, type Element, hasChildren, isTag, isText } from 'domhandler';

export type Matcher = (element: Element) => boolean;

const BLOCKS: ReadonlySet<string> = new Set(
  `address article aside blockquote body caption center dd details div dl dt fieldset figcaption figure footer
  form h1 h2 h3 h4 h5 h6 header hgroup hr html legend li main menu ol p pre section summary table tbody td
  tfoot th thead tr ul`.split(/\s+/),
);

const DISPLAYED_AS_BLOCK = /display: ?block/;

export const isBlock = (element: Element): boolean => BLOCKS.has(element.name);

/** 1 to 6 for a heading, else 0. */
export function headingRank(node: AnyNode): number {
  return isTag(node) && /^h[1-6]$/.test(node.name) ? Number(node.name[1]) : 0;
}

/** Text with its white space as it is, and a line break for each `<br>` and around each block. */
export function verbatimText(nodes: readonly AnyNode[], isDropped: Matcher): string {
  const parts: string[] = [];
  const endLine = (): void => {
    if (parts.at(-1)?.endsWith('\n') === false) parts.push('\n');
  };
  const visit = (node: AnyNode): void => {
    if (isText(node)) parts.push(node.data);
    if (!hasChildren(node) || (isTag(node) && isDropped(node))) return;
    if (isTag(node) && node.name === 'br') parts.push('\n');
    const standsAlone = isTag(node) && (isBlock(node) || DISPLAYED_AS_BLOCK.test(node.attribs.style ?? ''));
    if (standsAlone) endLine();
    node.children.forEach(visit);
    if (standsAlone) endLine();
  };
  nodes.forEach(visit);
  return parts.join('');
}

export const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** Code without the blank lines around it. */
export function trimCode(text: string): string {
  const code = text.replace(/\r\n?/g, '\n');
  const lastLineEnd = code.indexOf('\n', code.trimEnd().length);
  const firstLineStart = code.lastIndexOf('\n', code.length - code.trimStart().length) + 1;
  return code.trim() ? code.slice(firstLineStart, lastLineEnd < 0 ? undefined : lastLineEnd) : '';
}
