import {
  codeSpan,
  type Elements,
  eachOf,
  escapeText,
  joinBlocks,
  labelled,
  type Member,
  memberList,
  type Page,
} from '../../src/plugins/api.js';
import { DEPRECATION, DIALECT } from './dialect.js';
import { declarationOf } from './signature.js';

const TABLES = 'div.summary-table, table:has(> caption), div[class$="Summary"] table';
const SUMMARY_TEXT = 'div.block, .deprecation-block, .deprecationBlock';
const WITHOUT_TEXT = { drop: SUMMARY_TEXT };
/** The heading of a list of inherited members has an anchor such as `methods-inherited-from-class-a.B`. */
const INHERITED_ANCHOR = /^[\w.-]+?[._-]inherited[._-]from[._-]class[._-](.+)$/;

/** Since JDK 16 a table is a grid of cells, and its rows are not marked. */
function rowsOf(table: Elements): Elements[] {
  if (table.is('table')) return eachOf(table.find('tr').has('td')).map((row) => row.children());
  const cells = table.children().not('.table-header');
  const width = table.children('.table-header').length || 2;
  return Array.from({ length: Math.ceil(cells.length / width) }, (_, row) =>
    cells.slice(row * width, (row + 1) * width),
  );
}

function memberOf(cells: Elements, page: Page): Member {
  const text = cells.last().children(SUMMARY_TEXT);
  const isDeprecated = text.is(DEPRECATION);
  const sentence = page.firstSentence(isDeprecated ? text.children('div, i') : text, DIALECT);
  const declaration = eachOf(cells).map((cell) => page.text(cell.contents().not(text), WITHOUT_TEXT));
  return {
    signature: declarationOf(declaration.join(' ')),
    summary: isDeprecated ? `Deprecated. ${sentence}`.trim() : sentence,
  };
}

function titleOf(table: Elements, page: Page): string {
  const heading = table.closest('section, li').children('h2, h3').first();
  const caption = table.children('caption').add(table.prev('.caption')).find('span').first();
  return page.text(heading) || page.text(caption) || 'Members';
}

export interface InheritedList {
  /** The full name of the type that declares the members. */
  base: string;
  heading: Elements;
}

export function inheritedListsOf(summary: Page): InheritedList[] {
  return eachOf(summary.dom()('[id*="inherited"], a[name*="inherited"]')).flatMap((anchor) => {
    const base = INHERITED_ANCHOR.exec(anchor.attr('id') ?? anchor.attr('name') ?? '')?.[1];
    const heading = anchor.is('h2, h3')
      ? anchor
      : anchor.siblings('h2, h3').add(anchor.parent('h2, h3')).first();
    return base ? { base, heading } : [];
  });
}

function writeInherited({ heading }: InheritedList, page: Page): string {
  const names = new Set(page.text(heading.nextAll('code').first()).split(/, ?/));
  return labelled(escapeText(page.text(heading, DIALECT)), [...names].map(codeSpan).join(', '));
}

/** The summary tables of a type, package or module as lists, then the names of inherited members. */
export function writeSummaries(summary: Page): string {
  const tables = summary.dom()(TABLES).not('#related-package-summary *, .inherited-list *, .block *');
  return joinBlocks([
    ...eachOf(tables).map((table) => {
      const members = rowsOf(table).map((cells) => memberOf(cells, summary));
      return members.length > 0 ? `### ${escapeText(titleOf(table, summary))}\n\n${memberList(members)}` : '';
    }),
    ...inheritedListsOf(summary).map((list) => writeInherited(list, summary)),
  ]);
}
