import { boldText, type Dialect, type Elements, escapeText } from '../../src/plugins/api.js';
import { NOTEBOOK_CONTROLS, writeTabs } from '../shared/widgets.js';

export const FOOTNOTE_MARK = 'a.footnote-ref';

/** Pandoc writes a fence's language as a class of the `code`, after `sourceCode`. */
function language(pre: Elements, declared: string): string {
  const named = /\bsourceCode ([\w+#-]+)/.exec(pre.children('code').attr('class') ?? '')?.[1];
  return named === 'default' ? '' : (named ?? (pre.hasClass('mermaid') ? 'mermaid' : declared));
}

export const DIALECT: Dialect = {
  drop: `${NOTEBOOK_CONTROLS}, .quarto-title-meta, .quarto-categories, .quarto-notebook-link, .anchorjs-link,
    .screen-reader-only, .code-annotation-anchor, .code-annotation-gutter, .doc-symbol, .doc-labels, .dark-content,
    section.footnotes, .footnote-back, details.code-fold > summary, #quarto-back-to-top`,
  admonitions: { selector: 'div.callout', title: '.callout-header' },
  math: 'span.math',
  language,
  rules: [
    {
      selector: 'div.panel-tabset',
      write: (tabs, writer) =>
        writeTabs(tabs.children('ul').children('li'), tabs.children('.tab-content').children(), writer) ||
        undefined,
    },
    { selector: '.code-with-filename-file', write: (name, writer) => boldText(writer.text(name)) },
    { selector: FOOTNOTE_MARK, inline: true, write: (mark, writer) => escapeText(`[${writer.text(mark)}]`) },
  ],
};
