import type { Base, Nodes, Page } from '../../../src/plugins/api.js';

/** Text in which each link or code span that holds a name is replaced by a mark, such as `‹0›`. */
export interface MarkedText {
  text: string;
  /** By the number in their mark. */
  references: Base[];
}

/** A regular expression's source for one mark. */
export const MARK = '‹\\d+›';

const isName = (text: string): boolean => /^[\p{ID_Start}_][\p{ID_Continue}.]*$/u.test(text);
const NOT_PROSE = new Set(['pre', 'script', 'style']);

type Node = Nodes[number];
type Tag = Extract<Node, { attribs: unknown }>;

const isTag = (node: Node): node is Tag => 'attribs' in node;

function textOf(node: Node): string {
  if (node.type === 'text') return node.data;
  return isTag(node) ? node.children.map(textOf).join('') : '';
}

/** Generators shorten a name for readers, and keep the whole of it in a link's title or anchor. */
function referenceOf(tag: Tag, page: Page): Base | undefined {
  const shown = textOf(tag).trim();
  if (!isName(shown)) return undefined;
  const { href, title = '' } = tag.attribs;
  const url = href === undefined ? undefined : URL.parse(href, page.url)?.href;
  const longer = [title.replace(/<\/?code>/g, ''), url?.split('#')[1] ?? ''];
  const name = longer.find((it) => isName(it) && it.endsWith(`.${shown}`)) ?? shown;
  return url ? { name, url } : { name };
}

const holdsReference = ({ name, attribs }: Tag): boolean =>
  name === 'a' || name === 'code' || name === 'cite' || (name === 'span' && 'title' in attribs);

export function markReferences(nodes: Nodes, page: Page): MarkedText {
  const references: Base[] = [];
  const write = (node: Node): string => {
    if (!isTag(node)) return textOf(node).replace(/[‹›]/g, '"');
    if (NOT_PROSE.has(node.name)) return '';
    const isWrapper = node.name !== 'a' && node.children.some((it) => isTag(it) && holdsReference(it));
    const reference = holdsReference(node) && !isWrapper ? referenceOf(node, page) : undefined;
    return reference ? `‹${references.push(reference) - 1}›` : node.children.map(write).join('');
  };
  return { text: nodes.toArray().map(write).join(' ').replace(/\s+/g, ' ').trim(), references };
}

/** A name as a base: the reference that a mark stands for, or else the plain word. */
export function baseOf(token: string, references: readonly Base[]): Base | undefined {
  if (token.startsWith('‹')) return references[Number(token.slice(1, -1))];
  return isName(token) ? { name: token } : undefined;
}
