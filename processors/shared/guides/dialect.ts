import { boldText, type Dialect, escapeText, type Rule } from '../../../src/plugins/api.js';

// What the Markdown tools under these generators write alike.

export const COMMON_DROP = `.sr-only, section.footnotes, .footnotes-sep, [data-footnote-backref], .footnote-backref`;

export const COMMON_RULES: readonly Rule[] = [
  {
    selector: 'a[data-footnote-ref]',
    inline: true,
    write: (mark, writer) => escapeText(`[${writer.text(mark)}]`),
  },
];

/** Writes the file name above a code block in bold. */
export const codeTitleRule = (selector: string): Rule => ({
  selector,
  write: (title, writer) => boldText(writer.text(title)),
});

export const codeLanguage: NonNullable<Dialect['language']> = (pre, declared) => {
  const name = pre.attr('data-language') ?? declared;
  return /^(?:plaintext|plain|text|txt)$/.test(name) ? '' : name;
};
