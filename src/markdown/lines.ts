/** One line of Markdown, with the fence or table that it stands in. */
export interface Line {
  start: number;
  text: string;
  /** Set on a fence's lines, from the opening one to the closing one. */
  fence?: Fence;
  /** Set on a table's rows below the header: the header's two lines. */
  tableHeader?: string;
}

export interface Fence {
  /** Where the opening line starts. */
  start: number;
  opening: string;
  closing: string;
  /** Where the closing line starts, if there is one. */
  closedAt?: number;
}

/** How many characters at the start of a line are the indentation and markers of lists and quotes. */
export function containerLength(text: string): number {
  const marker = /[ \t>]+|(?:[-*+]|\d{1,9}[.)]) /y;
  let length = 0;
  while (marker.test(text)) length = marker.lastIndex;
  return length;
}

function fenceOpenedBy(text: string, start: number): Fence | undefined {
  const indent = containerLength(text);
  const marker = /^(?:`{3,}(?=[^`]*$)|~{3,})/.exec(text.slice(indent))?.[0];
  if (!marker) return undefined;
  return { start, opening: text, closing: text.slice(0, indent).replace(/[^>\t]/g, ' ') + marker };
}

function closes({ closing }: Fence, text: string): boolean {
  const indent = closing.search(/[`~]/);
  const [, before = '', marker = ''] = /^([ \t>]*)(`+|~+)\s*$/.exec(text) ?? [];
  return (
    marker.startsWith(closing.slice(indent)) &&
    before.length < indent + 4 &&
    before.split('>').length === closing.split('>').length
  );
}

export const isBlank = (line: Line): boolean => !line.fence && /^[\s>]*$/.test(line.text);

export function* linesOf(markdown: string): Generator<Line> {
  let fence: Fence | undefined;
  let tableHeader: string | undefined;
  let previous = '';
  for (let start = 0; start < markdown.length; ) {
    const newline = markdown.indexOf('\n', start);
    const text = markdown.slice(start, newline < 0 ? undefined : newline);
    const isClosing = fence !== undefined && closes(fence, text);
    fence ??= fenceOpenedBy(text, start);
    if (fence || !text.includes('|')) tableHeader = undefined;
    if (fence && isClosing) fence.closedAt = start;
    yield { start, text, fence, tableHeader };
    if (
      !fence &&
      previous.includes('|') &&
      text.includes('|') &&
      text.includes('-') &&
      !/[^\s>|:-]/.test(text)
    ) {
      tableHeader ??= `${previous}\n${text}`;
    }
    if (isClosing) fence = undefined;
    previous = text;
    start += text.length + 1;
  }
}

export interface CodeSpan {
  start: number;
  end: number;
  /** The length of the run of backticks at each end. */
  ticks: number;
}

/** The code spans of a paragraph, in order. */
export function codeSpansOf(text: string): CodeSpan[] {
  const lastRunOfLength = new Map<number, number>();
  for (const run of text.matchAll(/`+/g)) lastRunOfLength.set(run[0].length, run.index);
  const spans: CodeSpan[] = [];
  const opener = /\\.|`+/g;
  const closer = /`+/g;
  for (let run = opener.exec(text); run; run = opener.exec(text)) {
    const ticks = run[0].length;
    if (run[0][0] !== '`' || (lastRunOfLength.get(ticks) ?? 0) <= run.index) continue;
    closer.lastIndex = opener.lastIndex;
    while ((closer.exec(text)?.[0].length ?? ticks) !== ticks);
    spans.push({ start: run.index, end: closer.lastIndex, ticks });
    opener.lastIndex = closer.lastIndex;
  }
  return spans;
}
