import { type AnyNode, type Element, hasChildren, isTag } from 'domhandler';
import type { DialectRules } from './dialect-rules.js';
import { codeFence } from './escape.js';
import { blocksOf, type Conversion, lineOf } from './inlines.js';
import { blockQuote, itemList, joinBlocks, labelled } from './layout.js';
import { headingRank, oneLine, trimCode, verbatimText } from './plain-text.js';
import { firstSentenceMarkdown } from './snippet.js';
import { writeTable } from './table.js';

const TOP_HEADING_LEVEL = 3;

const write = (nodes: readonly AnyNode[], conversion: Conversion): string =>
  joinBlocks(blocksOf(nodes, conversion));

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

function writeBlock(element: Element, conversion: Conversion): string {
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
      return write(element.children, conversion);
  }
}

function topRankOf(nodes: readonly AnyNode[], dialect: DialectRules): number {
  let top = 6;
  for (const node of nodes) {
    if (!hasChildren(node)) continue;
    if (isTag(node) && (/^(?:p|pre|span|dt|li|table)$/.test(node.name) || dialect.isDropped(node))) continue;
    top = Math.min(top, headingRank(node) || topRankOf(node.children, dialect));
  }
  return top;
}

export function convert(nodes: readonly AnyNode[], dialect: DialectRules): string {
  const topRank = topRankOf(nodes, dialect);
  const conversion: Conversion = {
    dialect,
    writer: {
      markdown: (some) => write(some.toArray(), conversion),
      text: (some) => oneLine(verbatimText(some.toArray(), dialect.isDropped)),
      code: (some) => trimCode(verbatimText(some.toArray(), dialect.isDropped)),
      firstSentence: (some) => firstSentenceMarkdown(write(some.toArray(), conversion)),
    },
    writeBlock(element) {
      const rank = headingRank(element);
      if (rank === 0) return writeBlock(element, conversion);
      return writeHeading(element, Math.min(Math.max(rank - topRank, 0) + TOP_HEADING_LEVEL, 6), conversion);
    },
  };
  const blocks = blocksOf(nodes, conversion);
  // A horizontal rule at the start or end separates nothing.
  return joinBlocks(
    blocks.filter((block, index) => block !== '---' || (index > 0 && index < blocks.length - 1)),
  );
}
