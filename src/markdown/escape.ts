const ALWAYS_MARKUP = /\\(?![\p{L}\p{N} ])|`|(?<! )\*|\*(?! )|(?<=\])\(|<(?![=<-]? )|&(?=#?\w{1,32};)/gu;
const MAY_BE_MARKUP = /[\\`*<&_~]|\]\(/;
const BLOCK_MARKER = /^(?:#{1,6}(?= |$)|[>|]|[-+](?= |$)|[-=_:][-=_:| ]*$|~~~)/;
const WORD_CHARACTER = /[\p{L}\p{N}]/u;

/** `_` and `~` are markup only in pairs, and `_` never inside a word, so most can stay as they are. */
function escapePairs(text: string, runs: RegExp): string {
  if ((text.match(runs)?.length ?? 0) < 2) return text;
  const delimits = (run: string, at: number): boolean =>
    run[0] === '~' ||
    !(WORD_CHARACTER.test(text[at - 1] ?? '') && WORD_CHARACTER.test(text[at + run.length] ?? ''));
  const mayClose = (run: string, at: number): boolean =>
    text[at - 1] !== ' ' && (run[0] === '~' || !WORD_CHARACTER.test(text[at + run.length] ?? ''));
  const delimiters = [...text.matchAll(runs)].filter((run) => delimits(run[0], run.index));
  if (!delimiters.slice(1).some((run) => mayClose(run[0], run.index))) return text;
  return text.replace(runs, (run, at: number) => (delimits(run, at) ? run.replace(/./g, '\\$&') : run));
}

/** Escapes what would be markup anywhere in a paragraph. */
export function escapeInline(text: string): string {
  if (!MAY_BE_MARKUP.test(text)) return text;
  return escapePairs(escapePairs(text.replace(ALWAYS_MARKUP, '\\$&'), /_+/g), /~+/g);
}

/** Escapes what would be markup only at the start of a line. */
export function escapeLineStart(line: string): string {
  if (BLOCK_MARKER.test(line) || (line.startsWith('[') && line.includes(']:'))) return `\\${line}`;
  return line.replace(/^(\d{1,9})([.)])(?= |$)/, '$1\\$2');
}

/** Text that stays text, on one line, wherever it is put: in a paragraph, a heading or a table's cell. */
export function escapeText(text: string): string {
  return escapeLineStart(escapeInline(text.replace(/\s+/g, ' ').trim()).replaceAll('|', '\\|'));
}

/** Plain text in bold, as for a title. Empty for empty text. */
export function boldText(text: string): string {
  const escaped = escapeText(text);
  return escaped && `**${escaped}**`;
}

/** Escapes the brackets of a link's text, unless they are balanced and so cannot end it. */
export function escapeBrackets(text: string): string {
  let depth = 0;
  for (const found of text.match(/\\.|[[\]]/g) ?? []) {
    if (found.length === 1) depth += found === '[' ? 1 : -1;
    if (depth < 0) break;
  }
  return depth === 0 ? text : text.replace(/\\.|[[\]]/g, (found) => (found[1] ? found : `\\${found}`));
}

function backticksAround(text: string, least: number): string {
  let length = least;
  for (const run of text.match(/`+/g) ?? []) length = Math.max(length, run.length + 1);
  return '`'.repeat(length);
}

/** Inline code, on one line. Empty for empty text. */
export function codeSpan(text: string): string {
  const code = text.replace(/\s+/g, ' ').trim();
  if (!code) return '';
  const ticks = backticksAround(code, 1);
  const padding = code.startsWith('`') || code.endsWith('`') ? ' ' : '';
  return ticks + padding + code + padding + ticks;
}

/** A fenced block that nothing in `code` can close. */
export function codeFence(code: string, language = ''): string {
  const fence = backticksAround(code, 3);
  return `${fence}${/^[\w+#.-]+$/.test(language) ? language : ''}\n${code}\n${fence}`;
}

/** An absolute URL as it may stand in a link's parentheses, or `undefined` if it is not safe to follow. */
export function linkDestination(url: string): string | undefined {
  if (!/^(?:https?|ftp|mailto|file):/i.test(url)) return undefined;
  return url.replace(/[\s<>()\\`|]/g, (unsafe) =>
    unsafe === '(' ? '%28' : unsafe === ')' ? '%29' : encodeURIComponent(unsafe),
  );
}

/** A link with plain `text`, or the text alone if `url` is of a scheme such as `javascript:`. */
export function markdownLink(text: string, url: string): string {
  const destination = linkDestination(url);
  return destination ? `[${escapeBrackets(escapeText(text))}](${destination})` : escapeText(text);
}
