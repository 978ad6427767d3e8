import { codeSpan } from '../../../src/plugins/api.js';
import { fenceAfter } from './jsdoc.js';

/** One pattern, so that nothing inside a code span is taken for markup. */
const MARKUP = new RegExp(
  [
    '\\{@(?<tag>link|linkcode|linkplain|code|see|tutorial|inheritDoc|inheritdoc)\\b\\s*(?<inner>[^{}]*)\\}',
    '\\[(?<label>[^[\\]]{1,200})\\]\\{@link\\s+(?<target>[^{}\\s]+)\\s*\\}',
    '(?<!`)(?<ticks>`+)(?!`)(?:(?!\\n\\n).){1,1000}?(?<!`)\\k<ticks>(?!`)',
    '<(?:code|tt)>(?<code>[^<]{1,500})</(?:code|tt)>',
    '<a\\s[^<>]*?href=["\'](?<href>[^"\'<>]*)["\'][^<>]*>(?<anchor>[^<]{0,500})</a>',
    '<(?<closing>/?)(?<element>[a-zA-Z][\\w-]*)(?:\\s[^<>]{0,500})?/?>',
    '(?<image>!?)\\[(?<text>[^[\\]]{0,200})\\]\\((?<url>[^\\s()]{0,500})\\)',
  ].join('|'),
  'gs',
);

const HTML: Readonly<Record<string, readonly [opening: string, closing: string]>> = {
  b: ['**', '**'],
  strong: ['**', '**'],
  i: ['*', '*'],
  em: ['*', '*'],
  p: ['\n\n', '\n\n'],
  br: ['\n', ''],
  li: ['\n- ', ''],
  ul: ['\n', '\n\n'],
  ol: ['\n', '\n\n'],
  tr: ['\n', ''],
  td: ['', ' '],
  th: ['', ' '],
};
const PLAIN_ELEMENT =
  /^(?:a|span|div|img|sup|sub|small|u|kbd|details|summary|center|table|thead|tbody|h[1-6])$/;

const isWebAddress = (text: string): boolean => /^https?:\/\//.test(text);

function linkTo(target: string, label: string): string {
  if (isWebAddress(target)) return label ? `[${label}](${target})` : `<${target}>`;
  if (!label || label.replaceAll('`', '') === target) return codeSpan(target);
  // A path on the package's own site, which is not known here, says nothing to a reader.
  return target.includes('/') ? label : `${label} (${codeSpan(target)})`;
}

function rewrite(whole: string, groups: Record<string, string | undefined>, text: string): string {
  const { tag, inner = '', label, target, code, href, anchor = '', closing, element, image, url } = groups;
  if (tag === 'code' || code) return codeSpan(code ?? inner);
  if (tag) {
    const [, first = '', rest = ''] = /^([^\s|]*)\s*\|?\s*(.*)$/s.exec(inner.trim()) ?? [];
    const link = linkTo(first, rest.replace(/\s+/g, ' '));
    return /^inherit/.test(tag) ? link && `See ${link}.` : link;
  }
  if (target) return linkTo(target, label ?? '');
  if (href !== undefined) return isWebAddress(href) ? linkTo(href, anchor.trim()) : anchor;
  if (url !== undefined) return isWebAddress(url) ? whole : image ? '' : (groups.text ?? '');
  if (!element) return whole;
  // An element that is never closed is being talked about, as a type parameter or a placeholder is.
  const isMarkup =
    /^(?:p|br|li|img)$/.test(element) || (text.includes(`</${element}>`) && text.includes(`<${element}`));
  if (isMarkup && Object.hasOwn(HTML, element)) return HTML[element]?.[closing ? 1 : 0] ?? '';
  return isMarkup && PLAIN_ELEMENT.test(element) ? '' : `\\${whole}`;
}

const inlineMarkdown = (text: string): string =>
  text
    .replace(MARKUP, (...found) => rewrite(found[0], found.at(-1), text))
    .replace(/^ {0,3}#{1,2}(?= )/gm, '###')
    .replace(/\n\s*\n/g, '\n\n');

/** A comment's text as Markdown: inline tags and HTML are rewritten, and code is left as it is. */
export function proseMarkdown(text: string): string {
  const runs: { isCode: boolean; lines: string[] }[] = [];
  let fence: string | undefined;
  const source = text.replace(/<pre>\s*(?:<code>)?(.*?)(?:<\/code>)?\s*<\/pre>/gs, (whole, code: string) =>
    text.includes('```') ? whole : `\n\`\`\`\n${code.replace(/^\n/, '')}\n\`\`\`\n`,
  );
  for (const line of source.split('\n')) {
    const before = fence;
    const run = runs.at(-1);
    fence = fenceAfter(line, before);
    const isIndented = /^(?: {4}|\t)/.test(line) && (run?.isCode || run?.lines.at(-1)?.trim() === '');
    const isCode = !!before || !!fence || (isIndented && !line.includes('{@'));
    if (run?.isCode === isCode) run.lines.push(line);
    else runs.push({ isCode, lines: [line] });
  }
  const parts = runs.map(({ isCode, lines }) =>
    isCode ? lines.join('\n') : inlineMarkdown(lines.join('\n')),
  );
  return [...parts, ...(fence ? [fence] : [])].join('\n').trim();
}
