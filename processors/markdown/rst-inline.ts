import { escapeUTF8 as escapeHtml } from 'entities/escape';

/** What a document defines for its references, by lower-case name. */
export interface Definitions {
  /** `.. _name: URL` */
  targets: Map<string, string>;
  /** `.. |name| replace:: text` and `.. |name| image:: URL`, as HTML. */
  substitutions: Map<string, string>;
}

/** Every span is bounded, so that a marker that is never closed costs little. */
const MARKUP = new RegExp(
  [
    /\\(?<escaped>.)/,
    /``(?<literal>\S.{0,500}?)``(?!`)/,
    /(?<![\w`])(?<role>:[\w:.-]{1,40}:)?`(?<quoted>[^`]{1,500})`(?<reference>__?)?/,
    /(?<![\w*])\*\*(?<strong>[^\s*][^*]{0,500})\*\*/,
    /(?<![\w*])\*(?<emphasis>[^\s*][^*]{0,500})(?<!\s)\*(?!\w)/,
    /\|(?<substitution>[^\s|][^|]{0,100})\|(?<linked>__?)?/,
    /(?<url>https?:\/\/[^\s<>"]{0,500}[\w/=#])/,
    /(?<![\w.-])(?<word>[a-z\d][\w.-]{0,100}?)_(?![\w-])/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gis',
);

export const referenceName = (name: string): string => name.replace(/\s+/g, ' ').trim().toLowerCase();

export const linkTo = (url: string | undefined, html: string): string =>
  url ? `<a href="${escapeHtml(url)}">${html}</a>` : html;

/** Renders the inline markup of one paragraph or title. */
export function inlineToHtml(text: string, definitions: Definitions): string {
  let html = '';
  let done = 0;
  for (const found of text.matchAll(MARKUP)) {
    html +=
      escapeHtml(text.slice(done, found.index)) +
      (spanToHtml(found.groups ?? {}, definitions) ?? escapeHtml(found[0]));
    done = found.index + found[0].length;
  }
  return html + escapeHtml(text.slice(done));
}

/** `undefined` for a reference to something that is not defined, which stays as it was written. */
function spanToHtml(
  span: Partial<Record<string, string>>,
  { targets, substitutions }: Definitions,
): string | undefined {
  const targetOf = (name: string): string | undefined => targets.get(referenceName(name));
  if (span.escaped) return escapeHtml(span.escaped.trim());
  if (span.literal) return `<code>${escapeHtml(span.literal)}</code>`;
  if (span.strong) return `<strong>${escapeHtml(span.strong)}</strong>`;
  if (span.emphasis) return `<em>${escapeHtml(span.emphasis)}</em>`;
  if (span.url) return linkTo(span.url, escapeHtml(span.url));
  if (span.word) return targetOf(span.word) && linkTo(targetOf(span.word), escapeHtml(span.word));
  if (span.substitution) {
    const html = substitutions.get(referenceName(span.substitution));
    return html && linkTo(span.linked && targetOf(span.substitution), html);
  }
  const quoted = span.quoted ?? '';
  const [, title = quoted, embedded] = /^([^<]*)<([^<>]+)>$/.exec(quoted) ?? [];
  const shown = escapeHtml(title.trim() || embedded || '');
  if (!span.reference) return `<code>${span.role ? shown.replace(/^~/, '') : escapeHtml(quoted)}</code>`;
  const isIndirect = embedded?.endsWith('_') && targetOf(embedded.slice(0, -1));
  return linkTo(isIndirect || (embedded?.replace(/\s/g, '') ?? targetOf(title)), shown);
}
