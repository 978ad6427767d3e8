import { escapeUTF8 as escapeHtml } from 'entities/escape';
import { type Definitions, inlineToHtml, linkTo, referenceName } from './rst-inline.js';

interface Reader extends Definitions {
  /** Title styles in the order of their first use, which is what gives them their ranks. */
  titleStyles: string[];
}

/** Some lines as HTML, and the position of the line after them. */
type Block = [html: string, next: number];
type Lines = readonly string[];

const DEPTH_MAX = 16;
const LIST_MARKER = /^(?:[-*+•]|\(?(?:\d+|#)[.)])(?: +|$)/;
const FIELD = /^:([^:`]+):(?: +|$)/;
const TABLE_BORDER = /^(?:\+[-=][-=+]*|=+ [ =]*=)$/;
const ADMONITION =
  /^(?:note|warning|tip|hint|important|caution|attention|danger|error|seealso|deprecated|version\w+)$/;

const indentOf = (line: string): number => line.length - line.trimStart().length;
const isAdornment = (line = ''): boolean =>
  /^[!-/:-@[-`{-~]{2}/.test(line) && line === line.charAt(0).repeat(line.length);
const codeBlock = (lines: Lines, language = ''): string =>
  `<pre class="language-${escapeHtml(language)}">${escapeHtml(lines.join('\n'))}</pre>`;

/** Renders the reStructuredText that READMEs use. What it does not know stays as text; tables are kept as drawn. */
export function rstToHtml(text: string): string {
  const lines = text
    .replaceAll('\t', '        ')
    .split('\n')
    .map((line) => line.trimEnd());
  return blocksToHtml(lines, { ...definitionsIn(lines), titleStyles: [] }, 0);
}

function definitionsIn(lines: Lines): Definitions {
  const definitions: Definitions = { targets: new Map(), substitutions: new Map() };
  for (const [at, line] of lines.entries()) {
    const [, name, url] = /^ *\.\. _(`[^`]+`|[^:`]+):(.*)$/.exec(line) ?? [];
    const address = url?.trim() || (/^ +https?:/.test(lines[at + 1] ?? '') && lines[at + 1]?.trim());
    if (name && address) definitions.targets.set(referenceName(name.replaceAll('`', '')), address);
    const [, short, kind, value = ''] = /^\.\. \|([^|]+)\| +(replace|image)::(.*)$/.exec(line) ?? [];
    if (!short) continue;
    const html =
      kind === 'image' ? image(value, indented(lines, at + 1)[0]) : escapeHtml(value.trim().slice(0, 500));
    if (html.length < 1000) definitions.substitutions.set(referenceName(short), html);
  }
  return definitions;
}

/** The indented lines from `start` on, without their common indentation, and the position after them. */
function indented(
  lines: Lines,
  start: number,
  marginMax = Number.POSITIVE_INFINITY,
): [body: string[], next: number] {
  let end = start;
  let margin = marginMax;
  for (; end < lines.length && !/^\S/.test(lines[end] ?? ''); end++) {
    if (lines[end]) margin = Math.min(margin, indentOf(lines[end] ?? ''));
  }
  return [lines.slice(start, end).map((line) => line.slice(margin)), end];
}

function paragraphEnd(lines: Lines, start: number, continues = /^\S/): number {
  let end = start + 1;
  while (continues.test(lines[end] ?? '')) end++;
  return end;
}

function blocksToHtml(lines: Lines, reader: Reader, depth: number): string {
  if (depth > DEPTH_MAX) return codeBlock(lines);
  const inner = (body: Lines): string => blocksToHtml(body, reader, depth + 1);
  let html = '';
  for (let at = 0; at < lines.length; ) {
    const [block, next] = !lines[at]
      ? ['', at + 1]
      : ((depth === 0 ? title(lines, at, reader) : undefined) ??
        explicitMarkup(lines, at, inner) ??
        drawnBlock(lines, at, inner) ??
        list(lines, at, inner) ??
        paragraph(lines, at, reader, inner));
    html += block;
    at = next;
  }
  return html;
}

function title(lines: Lines, at: number, reader: Reader): Block | undefined {
  const [first = '', second = '', third] = lines.slice(at, at + 3);
  const isOverlined = isAdornment(first) && second !== '' && isAdornment(third);
  const isUnderlined = /^\S/.test(first) && isAdornment(second) && second.length >= Math.min(first.length, 4);
  if (!isOverlined && !isUnderlined) return undefined;
  const style = isOverlined ? first.slice(0, 2) : second.charAt(0);
  if (!reader.titleStyles.includes(style)) reader.titleStyles.push(style);
  const tag = `h${Math.min(reader.titleStyles.indexOf(style) + 1, 6)}`;
  return [
    `<${tag}>${inlineToHtml(isOverlined ? second.trim() : first, reader)}</${tag}>`,
    at + (isOverlined ? 3 : 2),
  ];
}

function image(source: string, options: Lines): string {
  const option = (name: string): string | undefined =>
    options
      .find((line) => line.startsWith(`:${name}:`))
      ?.slice(name.length + 2)
      .trim();
  return linkTo(
    option('target'),
    `<img src="${escapeHtml(source.trim())}" alt="${escapeHtml(option('alt') ?? '')}">`,
  );
}

/** Directives, footnotes, targets and comments. */
function explicitMarkup(lines: Lines, at: number, inner: (body: Lines) => string): Block | undefined {
  const line = lines[at] ?? '';
  if (!/^(?:\.\.(?: |$)|__ )/.test(line)) return undefined;
  const [body, next] = indented(lines, at + 1);
  if (line.startsWith('.. [')) return [inner([line.slice(3), ...body]), next];
  const [, written, rest = ''] = /^\.\. +([\w:-]+) ?::(.*)$/.exec(line) ?? [];
  const [name, argument] = [written?.toLowerCase(), rest.trim()];
  const content = FIELD.test(body[0] ?? '') ? body.slice(paragraphEnd(body, 0, /./)) : body;
  if (!name || /^(?:contents|sectnum|meta|include|toctree|highlight|role)$/.test(name)) return ['', next];
  if (/^(?:code|code-block|sourcecode|doctest|parsed-literal|math|csv-table)$/.test(name)) {
    return [codeBlock(content, argument), next];
  }
  if (name === 'image' || name === 'figure')
    return [`<p>${image(argument, body)}</p>${inner(content)}`, next];
  if (name === 'raw') return [argument === 'html' ? content.join('\n') : '', next];
  const text = inner([argument, ...content]);
  if (!ADMONITION.test(name)) return [text, next];
  return [
    `<blockquote><p><strong>${name.charAt(0).toUpperCase()}${name.slice(1)}</strong></p>${text}</blockquote>`,
    next,
  ];
}

/** Block quotes, doctests, tables and transitions. */
function drawnBlock(lines: Lines, at: number, inner: (body: Lines) => string): Block | undefined {
  const line = lines[at] ?? '';
  if (/^\s/.test(line)) {
    const [body, next] = indented(lines, at);
    const isCode = /^(?:>>>|\$) /.test(body[0] ?? '');
    return [isCode ? codeBlock(body) : `<blockquote>${inner(body)}</blockquote>`, next];
  }
  if (line.length >= 4 && isAdornment(line)) return ['<hr>', at + 1];
  const isDoctest = line.startsWith('>>>');
  if (!isDoctest && !TABLE_BORDER.test(line)) return undefined;
  const next = paragraphEnd(lines, at, /./);
  return [codeBlock(lines.slice(at, next), isDoctest ? 'pycon' : ''), next];
}

/** Bullet, enumerated and field lists. */
function list(lines: Lines, start: number, inner: (body: Lines) => string): Block | undefined {
  const tagOf = (line = ''): string | undefined =>
    FIELD.test(line) ? 'dl' : !LIST_MARKER.test(line) ? undefined : /^[\d#(]/.test(line) ? 'ol' : 'ul';
  const tag = tagOf(lines[start]);
  if (!tag) return undefined;
  let html = '';
  let at = start;
  while (tagOf(lines[at]) === tag) {
    const line = lines[at] ?? '';
    const [marker = '', field = ''] = (tag === 'dl' ? FIELD : LIST_MARKER).exec(line) ?? [];
    // What is indented past an item's own text keeps the difference, since it may be a literal block.
    const [body, next] = indented(lines, at + 1, tag !== 'dl' && !lines[at + 1] ? marker.length : undefined);
    const item = inner([line.slice(marker.length), ...body]);
    html += tag === 'dl' ? `<dt>${escapeHtml(field)}</dt><dd>${item}</dd>` : `<li>${item}</li>`;
    at = next;
  }
  return [`<${tag}>${html}</${tag}>`, at];
}

/** A paragraph, with the literal block or the definition that is indented under it. */
function paragraph(lines: Lines, at: number, reader: Reader, inner: (body: Lines) => string): Block {
  const end = paragraphEnd(lines, at);
  const text = lines
    .slice(at, end)
    .map((line) => line.replace(/^\|(?: |$)/, ''))
    .join('\n');
  if (text.endsWith('::')) {
    const [body, next] = indented(lines, end);
    const lead = /(?:^|\s)::$/.test(text) ? text.slice(0, -2) : text.slice(0, -1);
    return [`<p>${inlineToHtml(lead, reader)}</p>${codeBlock(body)}`, next];
  }
  if (end > at + 1 || !lines[end]) return [`<p>${inlineToHtml(text, reader)}</p>`, end];
  const [body, next] = indented(lines, end);
  return [`<dl><dt>${inlineToHtml(text, reader)}</dt><dd>${inner(body)}</dd></dl>`, next];
}
