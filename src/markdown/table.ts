import { type Element, isTag } from 'domhandler';
import { blocksOf, type Conversion, lineOf } from './inlines.js';
import { itemList, joinBlocks, labelled } from './layout.js';
import { verbatimText } from './plain-text.js';

const SPAN_MAX = 64;
/** Bounds on what spans may add, so that a small table cannot grow into a huge one. */
const SLOTS_PER_CELL_MAX = 16;
const REPEATED_CHARS_MAX = 300;

const spanOf = (value: string | undefined): number =>
  Math.min(Math.max(Number.parseInt(value ?? '', 10) || 1, 1), SPAN_MAX);

/** Each row's cells. As in a browser, cells that stand in no `<tr>` make a row too. */
function rowsIn(part: Element, childrenOf: (element: Element) => Element[]): Element[][] {
  const isCell = ({ name }: Element): boolean => name === 'td' || name === 'th';
  const children = childrenOf(part);
  const cells = children.filter(isCell);
  const below = children.flatMap((child) => (isCell(child) ? [] : rowsIn(child, childrenOf)));
  return cells.length > 0 ? [cells, ...below] : below;
}

/** Lays cells out by column. One that spans rows stands in each; one that spans columns, in the first. */
function gridOf(rows: readonly Element[][]): (Element | undefined)[][] {
  const cells = rows.flat();
  const slots = cells.reduce(
    (sum, { attribs }) => sum + spanOf(attribs.rowspan) * spanOf(attribs.colspan),
    0,
  );
  if (slots > cells.length * SLOTS_PER_CELL_MAX) return [...rows];
  const grid = rows.map((): (Element | null)[] => []);
  rows.forEach((own, top) => {
    let column = 0;
    for (const cell of own) {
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

/** Highlighters put line numbers in a cell of their own, as a `<pre>` of consecutive numbers beside the code. */
function isGutter(cell: Element | undefined): boolean {
  if (
    !cell ||
    !needsLines(cell) ||
    !cell.parent?.children.some((other) => other !== cell && isTag(other) && needsLines(other))
  )
    return false;
  const numbers = verbatimText([cell], () => false)
    .trim()
    .split(/\s+/)
    .map(Number);
  return numbers.every((number, line) => number === (numbers[0] as number) + line);
}

/** Nothing at the start of a cell can open a block, but a pipe ends the cell even inside code. */
function cellText(line: string): string {
  return line.replace(/^(\d*)\\(?=[-+#>|=:.)])/, '$1').replaceAll('|', '\\|');
}

export function writeTable(table: Element, conversion: Conversion): string {
  const { childrenOf } = conversion.dialect;
  const blocks = (cell: Element): string => joinBlocks(blocksOf(cell.children, conversion));
  const bold = (cell: Element): string => lineOf(cell.children, conversion, 'strong');
  const parts = childrenOf(table);
  const rows = rowsIn(table, childrenOf);
  const caption = parts.filter(({ name }) => name === 'caption').map((part) => bold(part));
  if (rows.length === 1 && isGutter(rows[0]?.[0])) rows[0]?.shift();
  const cells = rows.flat();
  // A lone cell is layout, such as code whose gutter has been dropped.
  if (cells.length <= 1) return joinBlocks([...caption, ...cells.map((cell) => blocks(cell))]);

  const grid = gridOf(rows);
  const hasHeader =
    parts.some(({ name }) => name === 'thead') || (rows[0] ?? []).every(({ name }) => name === 'th');
  const header = (hasHeader && grid.length > 1 && grid.shift()) || [];
  if (cells.some(needsLines)) {
    const labels = header
      .map((cell) => (cell ? bold(cell) : ''))
      .map((label) => (label.length > REPEATED_CHARS_MAX ? '' : label));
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

  const texts = new Map(cells.map((cell) => [cell, cellText(lineOf(cell.children, conversion))]));
  const take = (cell: Element | undefined): string => {
    const text = (cell && texts.get(cell)) ?? '';
    if (cell && text.length > REPEATED_CHARS_MAX) texts.set(cell, '(as above)');
    return text;
  };
  const width = grid.reduce((widest, row) => Math.max(widest, row.length), header.length);
  const lines = [
    Array.from({ length: width }, (_, column) => take(header[column])),
    Array.from({ length: width }, () => '---'),
    ...grid.map((row) => row.map(take)),
  ];
  return joinBlocks([...caption, lines.map((line) => `| ${line.join(' | ')} |`).join('\n')]);
}
