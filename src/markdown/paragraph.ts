import { codeSpan, escapeBrackets, escapeInline, escapeLineStart } from './escape.js';

// Unicode's noncharacters stand in for markup until the text around them has been escaped.
const ATOM = '\ufdd0';
const BREAK = '\ufdd1';
const STYLES = {
  emphasis: { open: '\ufdd2', close: '\ufdd3', marker: '*', span: /\ufdd2([^\ufdd3]*)\ufdd3/g },
  strong: { open: '\ufdd4', close: '\ufdd5', marker: '**', span: /\ufdd4([^\ufdd5]*)\ufdd5/g },
  deleted: { open: '\ufdd6', close: '\ufdd7', marker: '~~', span: /\ufdd6([^\ufdd7]*)\ufdd7/g },
} as const;
const STAND_INS = /[\ufdd0-\ufdd7]/g;
const STYLE_OR_BREAK = /[\ufdd1-\ufdd7]/;
/** Any white space but a single plain space, which is the usual case and needs no replacing. */
const LOOSE_SPACE = /\s{2,}|[^\S ]/g;
const WORD_CHARACTER = /[^\s\p{P}\p{S}\ufdd0-\ufdd7]/u;

export type Style = keyof typeof STYLES;

/** Collapses white space, moves it from just inside a style or a line to outside, and joins emphasised words. */
function settleSpaces(text: string): string {
  const spaced = text.replace(LOOSE_SPACE, ' ');
  if (!STYLE_OR_BREAK.test(spaced)) return spaced.trim();
  return spaced
    .replace(/([\ufdd2\ufdd4\ufdd6]) /g, ' $1')
    .replace(/ ([\ufdd3\ufdd5\ufdd7])/g, '$1 ')
    .replace(/[\ufdd2\ufdd4\ufdd6][\ufdd3\ufdd5\ufdd7]|\ufdd3\ufdd2|\ufdd5\ufdd4|\ufdd7\ufdd6/g, '')
    .replace(/[ \ufdd1]{2,}/g, (gap) => (gap.includes(BREAK) ? BREAK : ' '))
    .replace(/\ufdd3 \ufdd2/g, ' ')
    .replace(/^[ \ufdd1]|[ \ufdd1]$/g, '');
}

/** A style may be dropped later, joining the text on both sides. Whatever would then be markup is escaped too. */
function escapeAroundStyles(text: string): string {
  if (!STYLE_OR_BREAK.test(text)) return escapeInline(text);
  const escaped = escapeInline(text)
    .replace(/([\]\ufdd0][\ufdd2-\ufdd7]{1,4})\(/g, '$1\\(')
    .replace(/&(?=[#\w]{0,32}[\ufdd2-\ufdd7])/g, '\\&');
  if (!text.includes(STYLES.deleted.open)) return escaped;
  return escaped.replace(/\\.|~/g, (found) => (found === '~' ? '\\~' : found));
}

const flanks = (outside = ' ', inside = ' '): boolean =>
  WORD_CHARACTER.test(inside) || !WORD_CHARACTER.test(outside);

/** CommonMark takes a marker between a word and punctuation for text, so such a style is left out. */
function applyStyle(text: string, { open, marker, span }: (typeof STYLES)[Style]): string {
  if (!text.includes(open)) return text;
  return text.replace(span, (whole, inner: string, at: number) => {
    const holds = flanks(text[at - 1], inner[0]) && flanks(text[at + whole.length], inner.at(-1));
    return holds && !inner.includes(BREAK) ? marker + inner + marker : inner;
  });
}

/** Gathers a paragraph's pieces, so that white space and escapes are settled with all of it in view. */
export class Paragraph {
  #text = '';
  #atoms: ({ code: string } | { markdown: string })[] = [];
  #endsInCode = false;
  #isStyled = false;
  #lastStyle: { style: Style; end: number } | undefined;

  get isEmpty(): boolean {
    return this.#text === '';
  }

  text(text: string): void {
    // Most runs of text between two blocks are a single line break.
    if (!text || (text === '\n' && this.#text === '')) return;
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
    let text = escapeAroundStyles(
      settleSpaces(place === 'block' ? this.#text : this.#text.replaceAll(BREAK, ' ')),
    );
    if (place === 'link') text = escapeBrackets(text);
    text = applyStyle(applyStyle(applyStyle(text, STYLES.emphasis), STYLES.strong), STYLES.deleted);
    if (place !== 'link')
      text = text.includes(BREAK)
        ? text.split(BREAK).map(escapeLineStart).join('\\\n')
        : escapeLineStart(text);
    if (this.#atoms.length === 0) return text;
    let next = 0;
    return text.replace(/(!?)\ufdd0(\(?)/g, (_, bang: string, parenthesis: string) => {
      const atom = this.#atoms[next++] ?? { markdown: '' };
      const markdown = 'code' in atom ? codeSpan(atom.code) : atom.markdown;
      // What touches an atom must make neither an image nor a link of it.
      const before = bang && markdown.startsWith('[') ? '\\!' : bang;
      return before + markdown + (parenthesis && markdown.endsWith(']') ? '\\(' : parenthesis);
    });
  }
}
