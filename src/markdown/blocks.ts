import { type AnyNode, type Element, isDocument, isTag } from 'domhandler';
import type { DialectRules } from './dialect-rules.js';
import { codeFence } from './escape.js';
import { type Allowance, blocksOf, type Conversion, lineOf } from './inlines.js';
import { blockQuote, itemList, joinBlocks, labelled } from './layout.js';
import { STOP_MARK } from './opening.js';
import { unparsedMarkOf } from './parse.js';
import { headingRank, oneLine, trimCode, verbatimText } from './plain-text.js';
import { firstSentenceMarkdown } from './snippet.js';
import { writeTable } from './table.js';

const TOP_HEADING_LEVEL = 3;
const HOLDS_NO_TITLES: ReadonlySet<string> = new Set(['p', 'pre', 'span', 'dt', 'li', 'table']);

const write = (nodes: readonly AnyNode[], conversion: Conversion, allowance?: Allowance): string =>
  joinBlocks(blocksOf(nodes, conversion, allowance));

function writeAdmonition(element: Element, conversion: Conversion): string {
  const { childrenOf, isAdmonitionTitle } = conversion.dialect;
  const title = childrenOf(element).find((child) => child.name === 'summary' || isAdmonitionTitle(child));
  const body = element.children.filter((child) => child !== title);
  return blockQuote(labelled(lineOf(title?.children ?? [], conversion, 'strong'), write(body, conversion)));
}

function writeHeading(heading: Element, level: number, conversion: Conversion): string {
  // A leading number cannot start a list here, but a trailing `#` would be taken for the heading's end.
  const title = lineOf(heading.children, conversion)
    .replace(/^(\d+)\\([.)])/, '$1$2')
    .replace(/ #(?=#*$)/, ' \\#');
  return title && `${'#'.repeat(level)} ${title}`;
}

function writeList(list: Element, conversion: Conversion): string {
  const items = list.children.map((child) => write([child], conversion));
  const start = /^\d{1,8}$/.test(list.attribs.start ?? '') ? Number(list.attribs.start) : 1;
  return itemList(items.filter(Boolean), list.name === 'ol' ? start : undefined);
}

/** A list that follows its item's one line needs no gap. */
function writeItem(item: Element, conversion: Conversion): string {
  const blocks = blocksOf(item.children, conversion);
  const [lead = '', list = ''] = blocks;
  const isTight = blocks.length === 2 && !lead.includes('\n') && /^(?:-|1\.) /.test(list);
  return isTight ? blocks.join('\n') : joinBlocks(blocks);
}

function writeDefinitions(list: Element, conversion: Conversion): string {
  const { childrenOf } = conversion.dialect;
  const groups: { terms: string[]; definitions: string[] }[] = [];
  for (const part of childrenOf(list).flatMap((child) =>
    child.name === 'div' ? childrenOf(child) : child,
  )) {
    let group = groups.at(-1);
    if (!group || (part.name === 'dt' && group.definitions.length > 0)) {
      group = { terms: [], definitions: [] };
      groups.push(group);
    }
    const hasBold = childrenOf(part).some(({ name }) => name === 'strong' || name === 'b');
    if (part.name === 'dt')
      group.terms.push(lineOf(part.children, conversion, hasBold ? undefined : 'strong'));
    else group.definitions.push(write([part], conversion));
  }
  const items = groups.map(({ terms, definitions }) =>
    labelled(terms.filter(Boolean).join(', '), joinBlocks(definitions)),
  );
  return itemList(items.filter(Boolean));
}

/** Only an element that merely groups blocks may stop early. A list or table is laid out by all of its content. */
function writeBlock(element: Element, conversion: Conversion, allowance: Allowance | undefined): string {
  const { dialect } = conversion;
  if (dialect.isAdmonition(element)) return writeAdmonition(element, conversion);
  switch (element.name) {
    case 'pre': {
      const code = trimCode(verbatimText(element.children, dialect.isDropped));
      return code && codeFence(code, dialect.languageOf(element));
    }
    case 'ul':
    case 'ol':
    case 'menu':
      return writeList(element, conversion);
    case 'li':
      return writeItem(element, conversion);
    case 'dl':
      return writeDefinitions(element, conversion);
    case 'table':
      return writeTable(element, conversion);
    case 'blockquote':
      return blockQuote(write(element.children, conversion));
    case 'summary':
    case 'dt':
      return lineOf(element.children, conversion, 'strong');
    case 'hr':
      return '---';
    default:
      return write(element.children, conversion, allowance);
  }
}

function topRankOf(nodes: readonly AnyNode[], dialect: DialectRules, known = 6): number {
  let top = known;
  for (const node of nodes) {
    if ((unparsedMarkOf(node)?.topRank ?? 0) >= top || !(isTag(node) || isDocument(node))) continue;
    if (isTag(node) && (HOLDS_NO_TITLES.has(node.name) || dialect.isDropped(node))) continue;
    top = Math.min(top, headingRank(node) || topRankOf(node.children, dialect, top));
  }
  return top;
}

/** With `stop`, it ends between two blocks once it has written that many characters. */
export function convert(
  nodes: readonly AnyNode[],
  dialect: DialectRules,
  stop?: { chars: number; onStop(): void },
): string {
  const topRank = topRankOf(nodes, dialect);
  const conversion: Conversion = {
    dialect,
    writer: {
      markdown: (some) => write(some.toArray(), conversion),
      text: (some) => oneLine(verbatimText(some.toArray(), dialect.isDropped)),
      code: (some) => trimCode(verbatimText(some.toArray(), dialect.isDropped)),
      firstSentence: (some) => firstSentenceMarkdown(write(some.toArray(), conversion)),
    },
    writeBlock(element, allowance) {
      const rank = headingRank(element);
      if (rank === 0) return writeBlock(element, conversion, allowance);
      return writeHeading(element, Math.min(Math.max(rank - topRank, 0) + TOP_HEADING_LEVEL, 6), conversion);
    },
  };
  const allowance = stop && { charsLeft: stop.chars, isExceeded: false };
  const blocks = blocksOf(nodes, conversion, allowance);
  // A horizontal rule at the start or end separates nothing.
  const markdown = joinBlocks(
    blocks.filter((block, index) => block !== '---' || (index > 0 && index < blocks.length - 1)),
  );
  if (!allowance?.isExceeded) return markdown;
  stop?.onStop();
  return `${markdown}\n\n${STOP_MARK}`;
}
