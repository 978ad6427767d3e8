import { codeSpansOf, containerLength, isBlank, linesOf } from './lines.js';

const SENTENCE_CHARS_MAX = 400;
const SENTENCE_END = /[.!?]["'”’)]?(?= (?!\p{Ll}[\p{Ll}-]*[ ,]))|[。！？]/gu;
const ABBREVIATION =
  /(?:^|[\s(])(?:e\.g|i\.e|cf|vs|viz|resp|approx|incl|a\.k\.a|Mrs?|Dr|St|Fig|No|al|\p{Lu})$/u;

/** The first sentence of one line. It never ends inside a code span, and a very long one is cut short. */
export function leadingSentence(line: string): string {
  const spans = codeSpansOf(line);
  const spanAt = (at: number) => spans.find((span) => span.start <= at && at < span.end);
  for (const { 0: mark, index } of line.slice(0, SENTENCE_CHARS_MAX).matchAll(SENTENCE_END)) {
    const before = line.slice(Math.max(0, index - 8), index);
    if (spanAt(index) || before.endsWith('.') || (mark === '.' && ABBREVIATION.test(before))) continue;
    return line.slice(0, index + mark.length);
  }
  if (line.length <= SENTENCE_CHARS_MAX) return line;
  const space = line.lastIndexOf(' ', SENTENCE_CHARS_MAX);
  const end = space > 0 ? space : SENTENCE_CHARS_MAX;
  return `${line.slice(0, spanAt(end)?.start ?? end).trimEnd()}…`;
}

/** Blocks that are no summary: headings, tables, rules, formulas, and lines that are only a title or image. */
const NOT_PROSE = /^(?:#{1,6}(?: |$)|\||[-=*_]{3,}$|\$\$|\*\*[^*]+\*\*:?$|\[?!\[.*\)$)/;
/** A quote, a list item or a `**Label:** value` line is a summary only if nothing better follows. */
const ASIDE = /^(?:[\s>]|[-*+] |\d{1,9}[.)] |\*\*[^*]+(?::\*\*|\*\*:))/;

/** The first paragraph of Markdown that reads as prose, on one line and still as Markdown. */
export function leadingParagraph(markdown: string): string {
  let aside = '';
  let paragraph: string[] = [];
  let isAside = false;
  for (const line of linesOf(`${markdown}\n\n`)) {
    const indent = containerLength(line.text);
    const text = line.text.slice(indent).trim();
    const isProse = !line.fence && !isBlank(line) && !NOT_PROSE.test(text);
    if (paragraph.length > 0 && (!isProse || /[^\s>]/.test(line.text.slice(0, indent)))) {
      if (!isAside) return paragraph.join(' ');
      aside ||= paragraph.join(' ');
      paragraph = [];
    }
    if (!isProse) continue;
    if (paragraph.length === 0) isAside = ASIDE.test(line.text);
    paragraph.push(text.replace(/(?<!\\)\\$/, ''));
  }
  return aside;
}

const INLINE_MARKUP = /\\([!-/:-@[-`{-~])|(?<! )\*+|\*+(?! )|~~/g;
const LINK = /(?<!\\)!?\[((?:\\.|[^\\[\]]|\[[^[\]]{0,200}\]){0,500})\]\([^\s)]{0,2000}(?: "[^"]{0,200}")?\)/g;

/** The first sentence of Markdown's prose, as plain text. Empty if it has none. */
export function firstSentence(markdown: string): string {
  const paragraph = leadingParagraph(markdown).slice(0, 20 * SENTENCE_CHARS_MAX);
  // Code is set aside, so that nothing in it is taken for markup or for the end of the sentence.
  const code: string[] = [];
  let prose = '';
  let position = 0;
  for (const { start, end, ticks } of codeSpansOf(paragraph)) {
    prose += `${paragraph.slice(position, start)}\ufffc`;
    code.push(paragraph.slice(start + ticks, end - ticks).trim());
    position = end;
  }
  prose = (prose + paragraph.slice(position)).replace(LINK, '$1').replace(INLINE_MARKUP, '$1');
  return leadingSentence(prose).replace(/\ufffc/g, () => code.shift() ?? '');
}
