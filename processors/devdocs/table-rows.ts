import {
  boldText,
  codeFence,
  type Dialect,
  type Elements,
  type Extraction,
  eachOf,
  joinBlocks,
  labelled,
  type Page,
} from '../../src/plugins/api.js';

/** The first cell names the entry, and may go on to describe it. The other cells are labelled by their columns. */
function readRow(page: Page, row: Elements, dialect: Dialect): Extraction {
  const cells = row.children();
  const paragraphs = cells.first().children('p');
  const titles = paragraphs.filter((at, it) => at === 0 || /signature/.test(it.attribs.class ?? ''));
  const hasText = paragraphs.length > titles.length;
  const columns = row.closest('table').children('thead').find('th');
  const others = eachOf(cells.slice(1)).map((cell, at) => {
    const text = page.markdown(cell.contents(), dialect);
    const column = hasText || cells.length > 2 ? page.text(columns.eq(at + 1)) : '';
    return text && labelled(column && boldText(column), text);
  });
  return {
    signature: eachOf(hasText ? titles : cells.first())
      .map((it) => page.text(it, dialect))
      .join('\n'),
    markdown: joinBlocks([
      hasText ? page.markdown(cells.first().contents().not(titles), dialect) : '',
      ...others,
    ]),
  };
}

/** An entry that is a row of a table, with the rows after it that start with the same name: its overloads. */
export function extractRows(page: Page, anchor: string, dialect: Dialect): Extraction | undefined {
  const first = page.element(anchor, 'body')?.closest('tr') as Elements | undefined;
  if (!first?.length) return undefined;
  const nameIn = (row: Elements): string => row.children().first().find('code').first().text();
  const rows = [first];
  const isFunction = page
    .text(first.children().first())
    .replaceAll(' ', '')
    .startsWith(`${nameIn(first)}(`);
  for (
    let row = first.next();
    isFunction && row.length > 0 && nameIn(row) === nameIn(first);
    row = row.next()
  )
    rows.push(row);
  const read = rows.map((row) => readRow(page, row, dialect));
  return {
    signature: read.map(({ signature }) => signature).join('\n'),
    markdown: joinBlocks(
      read.flatMap(({ signature, markdown }) => [read.length > 1 ? codeFence(signature, '') : '', markdown]),
    ),
  };
}
