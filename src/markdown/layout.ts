import { codeSpan } from './escape.js';

/** Joins blocks of Markdown, leaving out the empty ones. */
export function joinBlocks(blocks: readonly (string | undefined)[]): string {
  // Unlike `join`, adding does not copy the text again at each level of nesting.
  let text = '';
  for (const block of blocks) if (block) text = text ? `${text}\n\n${block}` : block;
  return text;
}

export function blockQuote(markdown: string): string {
  if (!markdown) return '';
  return markdown
    .split('\n')
    .map((line) => (line ? `> ${line}` : '>'))
    .join('\n');
}

/** Whether Markdown begins with a paragraph, rather than with a list, table, fence, quote or heading. */
function startsWithProse(markdown: string): boolean {
  return (
    markdown !== '' && !/^(?:[-*+] |\d{1,9}[.)] |[>|]|#{1,6} |`{3,}[^`\n]*\n|~~~|\$\$|---)/.test(markdown)
  );
}

/** A label and what it introduces: on one line if that is prose, else as two blocks. */
export function labelled(label: string, markdown: string): string {
  if (!label || !startsWithProse(markdown)) return joinBlocks([label, markdown]);
  if (/[:.?!]\**$/.test(label)) return `${label} ${markdown}`;
  return `${/^\*\*[^*]*\p{L}\*\*$/u.test(label) ? `${label.slice(0, -2)}:**` : `${label}:`} ${markdown}`;
}

/** A list of items that are Markdown: numbered from `start` if that is given, else with bullets. */
export function itemList(items: readonly string[], start?: number): string {
  const written = items.map((item, index) => {
    const marker = start === undefined ? '- ' : `${start + index}. `;
    return marker + item.replace(/\n(?!\n)/g, `\n${' '.repeat(marker.length)}`);
  });
  return written.join(items.some((item) => item.includes('\n\n')) ? '\n\n' : '\n');
}

export interface Member {
  /** Plain text, one line for each overload. */
  signature: string;
  /** Markdown on one line, as `Page.firstSentence` gives it. May be empty. */
  summary: string;
}

/** The members of a class or module, written the same way for every generator. */
export function memberList(members: readonly Member[]): string {
  return itemList(
    members.map(({ signature, summary }) =>
      [signature.split('\n').map(codeSpan).filter(Boolean).join(', '), summary].filter(Boolean).join(': '),
    ),
  );
}

/** A signature that a formatter spread over several lines, on one. */
export function unwrapSignature(code: string): string {
  return code
    .replace(/\s+/g, (space) => (space.includes('\n') ? '\n' : ' '))
    .trim()
    .replace(/(?<=[([{])\n|,?\n(?=[)\]}])/g, '')
    .replaceAll('\n', ' ');
}
