import { codeSpan, escapeInline, escapeLineStart } from './escape.js';
import { codeSpansOf, containerLength, isBlank, linesOf } from './lines.js';

const SENTENCE_CHARS_MAX = 400;
const SENTENCE_END = /(?<!etc)\.(?= )|[.!?]["'”’)]?(?= \P{Ll})|[。！？]/gu;
const ABBREVIATION =
  /(?:^|[\s(])(?:e\.g|i\.e|cf|vs|viz|resp|approx|incl|a\.k\.a|Mrs?|Dr|St|Fig|No|al|\p{Lu})$/u;

/** Blocks that are no summary: headings, tables, rules, formulas, and lines that are only a title or images. */
const NOT_PROSE = /^(?:#{1,6}(?: |$)|\||[-=*_]{3,}$|\$\$|\*\*[^*]+\*\*:?$|\[?!\[.*\)$)/;
/** Quotes, list items, remarks in italics and `Label: value` lines, which serve if nothing better follows. */
const ASIDE =
  /^(?:[\s>]|[-*+] |\d{1,9}[.)] |\*\*[^*]+(?::\*\*|\*\*:)|\*[^*]+\*(?: \*[^*]+\*)?$|\p{Lu}\p{L}+: [`[])/u;
const INLINE_MARKUP = /\\([!-/:-@[-`{-~])|(?<![ *])\*+|\*{1,3}(?![ *])|~~/g;
const LINK = /(?<!\\)!?\[((?:\\.|[^\\[\]]|\[[^[\]]{0,200}\]){0,500})\]\([^\s)]{0,2000}(?: "[^"]{0,200}")?\)/g;
const CODE = '\ufdd0';

/** The first paragraph that reads as prose, on one line. */
function leadingParagraph(markdown: string): string {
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
    if (paragraph.length === 0)
      isAside = ASIDE.test(line.start === 0 ? line.text.replace(/^- /, '') : line.text);
    paragraph.push(text.replace(/(?<!\\)\\$/, ''));
  }
  return aside;
}

function leadingSentence(prose: string): string {
  for (const { 0: mark, index } of prose.slice(0, SENTENCE_CHARS_MAX).matchAll(SENTENCE_END)) {
    const before = prose.slice(Math.max(0, index - 8), index);
    const goesOn = before.endsWith('.') || (mark[0] === '.' && ABBREVIATION.test(before));
    if (!goesOn) return prose.slice(0, index + mark.length);
  }
  if (prose.length <= SENTENCE_CHARS_MAX) return prose;
  const space = prose.lastIndexOf(' ', SENTENCE_CHARS_MAX);
  return `${prose.slice(0, space > 0 ? space : SENTENCE_CHARS_MAX)}…`;
}

/** The first sentence as plain text, with its code set aside so that nothing in it is taken for markup. */
function parseFirstSentence(markdown: string): { prose: string; code: string[] } {
  const paragraph = leadingParagraph(markdown)
    .slice(0, 20 * SENTENCE_CHARS_MAX)
    .replaceAll(CODE, '');
  const code: string[] = [];
  let prose = '';
  let position = 0;
  for (const { start, end, ticks } of codeSpansOf(paragraph)) {
    prose += paragraph.slice(position, start) + CODE;
    code.push(paragraph.slice(start + ticks, end - ticks).trim());
    position = end;
  }
  prose = (prose + paragraph.slice(position)).replace(LINK, '$1').replace(INLINE_MARKUP, '$1');
  return { prose: leadingSentence(prose), code };
}

/** The first sentence of Markdown's prose, as plain text. Empty if it has none. */
export function firstSentence(markdown: string): string {
  const { prose, code } = parseFirstSentence(markdown);
  return prose.replaceAll(CODE, () => code.shift() ?? '');
}

/** The same as Markdown, with code spans as its only markup. */
export function firstSentenceMarkdown(markdown: string): string {
  const { prose, code } = parseFirstSentence(markdown);
  return escapeLineStart(escapeInline(prose)).replace(/\ufdd0+/g, (run) =>
    codeSpan(code.splice(0, run.length).join('')),
  );
}
