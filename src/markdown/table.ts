import { type Element, isTag } from 'domhandler';
import { blocksOf, type Conversion, lineOf } from './inlines.js';
import { itemList, joinBlocks, labelled } from './layout.js';

const SPAN_MAX = 64;

const spanOf = (value: string | undefined): number =>
  Math.min(Math.max(Number.parseInt(value ?? '', 10) || 1, 1), SPAN_MAX);

/** Lays cells out by column. One that spans rows stands in each; one that spans columns, in the first. */
function gridOf(rows: readonly Element[][]): (Element | undefined)[][] {
  const grid = rows.map((): (Element | null)[] => []);
  rows.forEach((cells, top) => {
    let column = 0;
    for (const cell of cells) {
      while (grid[top]?.[column] !== undefined) column++;
      const width = spanOf(cell.attribs.colspan);
      for (const row of grid.slice(top, top + spanOf(cell.attribs.rowspan))) {
        for (let step = 0; step < width; step++) row[column + step] = step === 0 ? cell : null;
      }
      column += width;
    }
  });
  return grid.map((row) => Array.from(row, (cell) => cell ?? undefined));
}

/** A GFM cell is one line, which a block of code or another table cannot be. */
function needsLines(element: Element): boolean {
  return element.children.some(
    (child) => isTag(child) && (child.name === 'pre' || child.name === 'table' || needsLines(child)),
  );
}

export function writeTable(table: Element, conversion: Conversion): string {
  const { childrenOf } = conversion.reading;
  const blocks = (cell: Element): string => joinBlocks(blocksOf(cell.children, conversion));
  const bold = (cell: Element): string => lineOf(cell.children, conversion, 'strong');
  const parts = childrenOf(table);
  const rowElements = parts
    .flatMap((part) => (/^t(?:head|body|foot)$/.test(part.name) ? childrenOf(part) : [part]))
    .filter(({ name }) => name === 'tr');
  const rows = rowElements.map((row) => childrenOf(row)).filter((cells) => cells.length > 0);
  const caption = parts.filter(({ name }) => name === 'caption').map((part) => bold(part));
  const cells = rows.flat();
  // A lone cell is layout, such as code whose gutter has been dropped.
  if (cells.length <= 1) return joinBlocks([...caption, ...cells.map((cell) => blocks(cell))]);

  const grid = gridOf(rows);
  const hasHeader =
    parts.some(({ name }) => name === 'thead') || (rows[0] ?? []).every(({ name }) => name === 'th');
  const header = (hasHeader && grid.length > 1 && grid.shift()) || [];
  if (cells.some(needsLines)) {
    const labels = header.map((cell) => (cell ? bold(cell) : ''));
    // Writing a cell again for each row that it spans would multiply at every level of nested tables.
    const unwritten = new Set(cells);
    const items = grid.map((row) =>
      joinBlocks(
        row.map((cell, column) =>
          cell && unwritten.delete(cell) ? labelled(labels[column] ?? '', blocks(cell)) : '',
        ),
      ),
    );
    return joinBlocks([...caption, itemList(items.filter(Boolean))]);
  }

  const texts = new Map(
    cells.map((cell) => [
      cell,
      lineOf(cell.children, conversion).replace(/^\\\|/, '|').replaceAll('|', '\\|'),
    ]),
  );
  const width = grid.reduce((widest, row) => Math.max(widest, row.length), header.length);
  const written = (row: readonly (Element | undefined)[], length: number): string =>
    `| ${Array.from({ length }, (_, column) => texts.get(row[column] as Element) ?? '').join(' | ')} |`;
  const lines = [
    written(header, width),
    `|${' --- |'.repeat(width)}`,
    ...grid.map((row) => written(row, row.length)),
  ];
  return joinBlocks([...caption, lines.join('\n')]);
}
