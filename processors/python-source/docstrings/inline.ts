import { codeSpan, escapeText } from '../../../src/plugins/api.js';

/** The addresses that a docstring defines with `.. _name: URL`, by lower-case name. */
export type LinkTargets = ReadonlyMap<string, string>;

/** reStructuredText, Markdown and epytext, which docstrings mix. Bounded, so an unclosed marker costs little. */
const MARKUP = new RegExp(
  [
    /\\(?<escaped>[*`_|\\ ])/,
    /(?<!`)``(?<literal>.{1,500}?)``(?!`)/,
    /!?\[(?<label>[^[\]]{1,200})\]\((?<address>(?:[^\s()]|\([^\s()]*\)){1,500})\)/,
    /\[(?<named>`[^`[\]]{1,200}`)\]\[[\w.]{0,200}\]|(?<![\w\]])\[(?<namedText>[^[\]]{1,200})\]\[\w{1,80}\.[\w.]{1,200}\]/,
    /(?<role>:[a-z][\w:.+-]{0,40}:)?`(?<quoted>[^`]{1,500})`(?<reference>__?(?!\w))?/,
    /\b(?<tag>[LCIBU])\{(?<tagged>[^{}]{1,300})\}/,
    /(?<![\w*])\*\*(?<strong>[^\s*,)][^*]{0,500})(?<![\s(])\*\*(?![\w*])/,
    /(?<![\w*])\*(?<emphasis>[^\s*,)][^*]{0,500})(?<![\s(])\*(?![\w*])/,
    /<(?<enclosed>https?:\/\/[^\s<>]{1,500})>|(?<url>https?:\/\/[^\s<>"`]{0,500}[\w/=#])/,
    /(?<citation>\[[\w#-]{1,40}\])_(?!\w)/,
    /(?<![\w.-])(?<word>[A-Za-z][A-Za-z\d.-]{0,60})_(?![\w-])/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);
/** A noncharacter, which holds a span's place while the text around it is escaped. */
const SPAN = '\ufdd1';

function link(text: string, address: string | undefined): string {
  if (!address || !/^(?:https?|mailto):/i.test(address)) return text;
  return `[${text}](${address.replace(/\s/g, '').replaceAll('(', '%28').replaceAll(')', '%29')})`;
}

/** `title <target>`, as roles and links write it. */
function splitTitle(text: string): { title: string; target?: string } {
  const start = text.endsWith('>') ? text.lastIndexOf('<') : -1;
  return start < 0
    ? { title: text }
    : { title: text.slice(0, start).trim(), target: text.slice(start + 1, -1) };
}

function roleToMarkdown(role: string, text: string): string {
  if (role === 'math') return `$${text}$`;
  if (role === 'pep' || role === 'rfc') return escapeText(`${role.toUpperCase()} ${text}`);
  const { title, target } = /^(?:code|literal|samp|file)$/.test(role) ? { title: text } : splitTitle(text);
  if (/^(?:ref|doc|term|abbr|dfn|emphasis|sup|sub)$/.test(role)) return escapeText(title || target || '');
  const name = (title || text).replace(/^!/, '');
  return codeSpan(
    name.startsWith('~') ? name.slice(Math.max(1, name.lastIndexOf('.') + 1)) : name.replace(/^\.(?=\w)/, ''),
  );
}

function spanToMarkdown(span: Partial<Record<string, string>>, targets: LinkTargets): string | undefined {
  const inner = (text: string): string => inlineToMarkdown(text, targets);
  if (span.escaped) return span.escaped === ' ' ? '' : `\\${span.escaped}`;
  if (span.literal) return codeSpan(span.literal);
  if (span.label) return /[./#]/.test(span.address ?? '') ? link(inner(span.label), span.address) : undefined;
  if (span.named || span.namedText) return inner(span.named ?? span.namedText ?? '');
  if (span.strong) return `**${inner(span.strong)}**`;
  if (span.emphasis) return `*${inner(span.emphasis)}*`;
  if (span.enclosed || span.url) return `<${span.enclosed ?? span.url}>`;
  if (span.citation) return span.citation;
  if (span.word) {
    const address = targets.get(span.word.toLowerCase());
    return address && link(escapeText(span.word), address);
  }
  const text = span.quoted ?? span.tagged ?? '';
  if (span.role) return roleToMarkdown(span.role.split(':').at(-2) as string, text);
  if (span.tag === 'I' || span.tag === 'B') return `*${escapeText(text)}*`;
  if (span.tag === 'L') return roleToMarkdown('obj', text);
  if (!span.reference && span.tag !== 'U') return codeSpan(text);
  const { title, target } = splitTitle(text);
  return link(escapeText(title || target || ''), target ?? targets.get(title.toLowerCase()));
}

/** One paragraph's text as Markdown on one line. What is not markup is escaped, so that none of it is lost. */
export function inlineToMarkdown(text: string, targets: LinkTargets): string {
  const spans: string[] = [];
  const plain = text
    .replace(/\s+/g, ' ')
    .replaceAll(SPAN, '')
    .replace(MARKUP, (written, ...found) => {
      const span = spanToMarkdown(found.at(-1), targets);
      if (span === undefined) return written;
      spans.push(span);
      return SPAN;
    });
  let next = 0;
  return escapeText(plain).replaceAll(SPAN, () => spans[next++] ?? '');
}
