import { codeSpan, escapeBrackets, escapeInline, escapeLineStart } from './escape.js';

// Unicode's noncharacters stand in for markup until the text around them has been escaped.
const ATOM = '\ufdd0';
const BREAK = '\ufdd1';
const STYLES = {
  emphasis: { open: '\ufdd2', close: '\ufdd3', marker: '*' },
  strong: { open: '\ufdd4', close: '\ufdd5', marker: '**' },
  deleted: { open: '\ufdd6', close: '\ufdd7', marker: '~~' },
} as const;
const STAND_INS = /[\ufdd0-\ufdd7]/g;
const WORD_CHARACTER = /[^\s\p{P}\p{S}\ufdd0-\ufdd7]/u;

export type Style = keyof typeof STYLES;

/** CommonMark takes a marker between a word and punctuation for text, so such emphasis is left out. */
function applyStyle(text: string, { open, close, marker }: (typeof STYLES)[Style]): string {
  const spans = new RegExp(`${open}([^${open}${close}]*)${close}`, 'g');
  return text
    .replaceAll(close + open, '')
    .replace(spans, (span, inner: string, at: number, whole: string) => {
      const core = inner.trim();
      if (!core || core.includes(BREAK)) return inner;
      const before = inner.startsWith(' ') ? ' ' : (whole[at - 1] ?? ' ');
      const after = inner.endsWith(' ') ? ' ' : (whole[at + span.length] ?? ' ');
      const flanks = (outside: string, inside: string): boolean =>
        WORD_CHARACTER.test(inside) || !WORD_CHARACTER.test(outside);
      if (!flanks(before, core.charAt(0)) || !flanks(after, core.slice(-1))) return inner;
      return inner.replace(core, () => marker + core + marker);
    });
}

/** Gathers a paragraph's pieces, so that white space and escapes are settled with all of it in view. */
export class Paragraph {
  #text = '';
  #atoms: ({ code: string } | { markdown: string })[] = [];
  #endsInCode = false;
  #isStyled = false;
  #lastStyle: { style: Style; end: number } | undefined;

  text(text: string): void {
    if (!text) return;
    this.#text += text.replace(STAND_INS, '');
    this.#endsInCode = false;
  }

  /** Inline Markdown that is already finished. */
  markdown(markdown: string): void {
    if (!markdown) return;
    this.#text += ATOM;
    this.#atoms.push({ markdown });
    this.#endsInCode = false;
  }

  code(code: string): void {
    if (/^\s/.test(code)) this.text(' ');
    if (!code.trim()) return;
    // Two spans that touch would read as one, with backticks inside it.
    const last = this.#atoms.at(-1);
    if (this.#endsInCode && last && 'code' in last) last.code += code;
    else {
      this.#text += ATOM;
      this.#atoms.push({ code });
    }
    this.#endsInCode = true;
    if (/\s/.test(code.slice(-1))) this.text(' ');
  }

  lineBreak(): void {
    this.#text += BREAK;
    this.#endsInCode = false;
  }

  /** Styles what `write` adds, unless it is in or touches another style: runs of markers are misread. */
  styled(style: Style, write: () => void): void {
    const { open, close } = STYLES[style];
    const touchesOther = this.#lastStyle?.end === this.#text.length && this.#lastStyle.style !== style;
    if (this.#isStyled || touchesOther) {
      write();
      return;
    }
    const before = this.#text;
    this.#isStyled = true;
    this.#text += open;
    write();
    this.#isStyled = false;
    if (this.#text.length === before.length + 1) {
      this.#text = before;
      return;
    }
    this.#text += close;
    this.#lastStyle = { style, end: this.#text.length };
  }

  /** The paragraph as Markdown: a block, or one line to go in a heading, a cell or a link. */
  finish(place: 'block' | 'line' | 'link'): string {
    if (!this.#text.trim()) return '';
    let text = this.#text.replace(/\s+/g, ' ');
    if (place !== 'block') text = text.replaceAll(BREAK, ' ');
    // Text on both sides of a style that is left out must be escaped as the one run it then is.
    const bare = text.replace(/\]([\ufdd2-\ufdd7]+)\(/g, ']$1 (');
    text = escapeInline(bare).replace(/&(?=[#\w]{0,32}[\ufdd2-\ufdd7])/g, '\\&');
    if (text.includes(STYLES.deleted.open))
      text = text.replace(/\\.|~/g, (found) => (found === '~' ? '\\~' : found));
    if (place === 'link') text = escapeBrackets(text);
    const styled = Object.values(STYLES).reduce(applyStyle, text);
    const lines = styled
      .split(BREAK)
      .map((line) => line.replace(/ {2,}/g, ' ').trim())
      .filter(Boolean);
    let next = 0;
    return (place === 'link' ? lines : lines.map(escapeLineStart))
      .join('\\\n')
      .replace(/(!?)\ufdd0/g, (_, bang: string) => {
        const atom = this.#atoms[next++] ?? { markdown: '' };
        const markdown = 'code' in atom ? codeSpan(atom.code) : atom.markdown;
        return (bang && markdown.startsWith('[') ? '\\!' : bang) + markdown;
      });
  }
}
