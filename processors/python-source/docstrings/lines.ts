export type Lines = readonly string[];

/** Some lines as Markdown, and the position of the line after them. */
export type Block = [markdown: string, next: number];

/** What a reader of one kind of block needs from the reader of the whole docstring. */
export interface Writer {
  blocks(lines: Lines): string;
  inline(text: string): string;
}

export const isIndented = (line: string | undefined): boolean => !!line && line.startsWith(' ');

/** The position of the first line from `start` on that fails the test. */
export function endOf(lines: Lines, start: number, test: (line: string, at: number) => boolean): number {
  let end = start;
  while (end < lines.length && test(lines[end] as string, end)) end++;
  return end;
}

export function dedent(lines: Lines): string[] {
  const margin = lines.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(margin));
}

/** The blank and indented lines from `start` on, without their margin, and the position after them. */
export function indented(lines: Lines, start: number): [body: string[], next: number] {
  const end = endOf(lines, start, (line) => !line || isIndented(line));
  return [dedent(lines.slice(start, end)), end];
}

/** A first line's text with the lines that hang under it. A block that the first line opens stays indented. */
export function hanging(first: string, body: Lines): string[] {
  if (!first) return [...body];
  const isOneBlock = first.endsWith('::') && !body[0] && !body.some((line) => /^\S.*::$/.test(line));
  return [first, ...(isOneBlock && !body.some(isIndented) ? body.map((line) => line && `  ${line}`) : body)];
}

export const withoutBlankEnds = (lines: Lines): string => lines.join('\n').replace(/^\n+/, '').trimEnd();
