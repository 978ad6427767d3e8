import { codeSpansOf, containerLength, isBlank, type Line, linesOf } from './lines.js';

export interface Budget {
  /** 0, or the `next` of an earlier cut of the same Markdown. */
  start?: number | undefined;
  linesMax?: number | undefined;
  charsMax?: number | undefined;
}

export interface Cut {
  text: string;
  /** Where the rest starts, if there is any. */
  next: number | undefined;
}

/** How good a place to cut the start of a line is. The last of the best within the budget is taken. */
const SEAM = { none: 0, line: 1, afterTitle: 2, innerBlock: 3, block: 4 } as const;

const TITLE = /^[> ]*(?:#{1,6} |\*\*[^*]+\*\*:?$)/;
const ITEM = /^[\s>]*(?:[-*+]|\d{1,9}[.)]) /;

/** `last` is the nearest line above `line` that is not blank. */
function seamBetween(last: Line, line: Line): number {
  if (line.fence && line.fence === last.fence) {
    return last.start === line.fence.start || line.start === line.fence.closedAt ? SEAM.none : SEAM.line;
  }
  const isAdjacent = last.start + last.text.length + 1 === line.start;
  if (isAdjacent && !last.fence && !line.fence && !ITEM.test(line.text)) {
    return line.text.includes('|') && last.text.includes('|') && !last.tableHeader ? SEAM.none : SEAM.line;
  }
  if (TITLE.test(last.text)) return SEAM.afterTitle;
  const continuesQuote = line.text.startsWith('>') && line.start - last.start - last.text.length !== 2;
  return /^\s/.test(line.text) || continuesQuote ? SEAM.innerBlock : SEAM.block;
}

/** What a piece that starts at `start`, within `line`, must repeat first: an opening fence, backticks or a table's header. */
function reopening(line: Line, start: number, linesMax: number, charsMax: number): string {
  const { fence, tableHeader, text } = line;
  const offset = start - line.start;
  if (fence) {
    if (start === fence.start) return '';
    return `${fence.opening}\n${offset > 0 ? fence.closing.replace(/[`~]+/, '') : ''}`;
  }
  if (offset > 0) {
    const span = codeSpansOf(text).find((span) => span.start < offset && offset < span.end);
    return '`'.repeat(span?.ticks ?? 0);
  }
  const hasRoom = tableHeader && linesMax > 2 && tableHeader.length + text.length < charsMax;
  return hasRoom ? `${tableHeader}\n` : '';
}

function closing({ fence, start }: Line): string {
  return fence && fence.closedAt !== start ? `\n${fence.closing}` : '';
}

/** Where to end a line that is too long, at most `room` past `from`, and the backticks then left to close. */
function splitLine({ text, fence }: Line, from: number, room: number): { end: number; ticks: number } {
  const least = Math.max(from, fence ? fence.closing.search(/[`~]/) : containerLength(text)) + 1;
  const spans = fence ? [] : codeSpansOf(text);
  const spanAt = (at: number) => spans.find((span) => span.start < at && at < span.end);
  let end = Math.max(least, from + room);
  const afterSpace = text.lastIndexOf(' ', end - 1) + 1;
  if (afterSpace > least) end = afterSpace;
  const linkStart = text.lastIndexOf(' [', end - 1) + 1;
  if (!fence && linkStart >= least && !text.slice(linkStart, end).includes(']')) end = linkStart;
  const span = spanAt(end);
  if (span && span.start >= least) return { end: span.start, ticks: 0 };
  if (span) end = Math.max(least, Math.min(end, from + room - span.ticks, span.end - span.ticks - 1));

  // Neither an escape, a run of backticks nor a surrogate pair may be torn apart.
  const tears = (at: number): boolean =>
    /[\\`\ud800-\udbff]/.test(text[at - 1] ?? '') || (text[at] === '`' && text[at - 1] !== ' ');
  const wanted = end;
  while (end >= least && tears(end)) end--;
  if (end < least) for (end = wanted; end < text.length && tears(end); ) end++;
  return { end: Math.min(end, text.length), ticks: spanAt(end)?.ticks ?? 0 };
}

/** A cut looks at no more than this many lines of text past its budget. */
const LINES_AHEAD = 4;

/** The lines from `start` on, as far as a cut can reach. Blank ones at the start are left out. */
function linesInReach(markdown: string, start: number, charsMax: number): Line[] {
  const lines: Line[] = [];
  let ahead = 0;
  for (const line of linesOf(markdown)) {
    if (line.start < start && line.start + line.text.length <= start) continue;
    const hasText = !isBlank(line);
    if (hasText || lines.length > 0) lines.push(line);
    if (hasText && line.start > Math.max(start, lines[0]?.start ?? 0) + charsMax && ++ahead === LINES_AHEAD)
      break;
  }
  return lines;
}

/**
 * The next piece of `markdown` that fits a budget, cut between blocks. A block that is too large on its own
 * is cut between lines, or else words, with its fence closed and opened again or its table's header repeated.
 * The budget is passed only where it has no room for a fence around one character.
 */
export function cutMarkdown(markdown: string, budget: Budget): Cut {
  const { start: wanted = 0, linesMax = Infinity, charsMax = Infinity } = budget;
  const all = linesInReach(markdown, wanted, charsMax);
  const lines = all.filter((line) => !isBlank(line));
  const [first] = lines;
  if (!first) return { text: '', next: undefined };
  const start = Math.max(wanted, first.start);
  const head = reopening(first, start, linesMax, charsMax);
  const piece = (last: Line): string =>
    head + markdown.slice(start, last.start + last.text.length) + closing(last);

  let best: { seam: number; index: number } | undefined;
  let row = all.indexOf(first);
  const rowBefore = row - head.split('\n').length;
  for (const [index, line] of lines.entries()) {
    while (all[row] !== line) row++;
    const tail = closing(line);
    if (head.length + line.start + line.text.length - start + tail.length > charsMax) break;
    if (row - rowBefore + (tail ? 1 : 0) > linesMax && best) break;
    const following = lines[index + 1];
    const seam = following ? seamBetween(line, following) : SEAM.block;
    // Outside a fence, a poor place to cut is better than exceeding the budget.
    if (best ? seam >= best.seam : seam > SEAM.none || !line.fence) best = { seam, index };
  }
  if (best) return { text: piece(lines[best.index] ?? first), next: lines[best.index + 1]?.start };

  const index = first.start === first.fence?.start && lines[1] ? 1 : 0;
  const line = lines[index] ?? first;
  const from = Math.max(start, line.start);
  const before = head + markdown.slice(start, from);
  const { end, ticks } = splitLine(line, from - line.start, charsMax - before.length - closing(line).length);
  if (end < line.text.length && line.start !== line.fence?.closedAt && line.start !== line.fence?.start) {
    const text = before + markdown.slice(from, line.start + end) + '`'.repeat(ticks) + closing(line);
    return { text, next: line.start + end };
  }
  const endsFence = line.fence !== undefined && lines[index + 1]?.start === line.fence.closedAt;
  const lastIndex = endsFence ? index + 1 : index;
  return { text: piece(lines[lastIndex] ?? line), next: lines[lastIndex + 1]?.start };
}
