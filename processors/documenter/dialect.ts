import { type Dialect, escapeText } from '../../src/plugins/api.js';

export const FOOTNOTE_MARK = '.footnote-reference > a';

export const DIALECT: Dialect = {
  drop: `.docs-sourcelink, .source-link, .docs-heading-anchor-permalink, .admonition-anchor, .docstring-article-toggle-button,
    section.footnotes, .footnote-preview, li.footnote > a.tag`,
  admonitions: { selector: '.admonition', title: '.admonition-header, .admonition-title' },
  // An inline formula is a bare span around `$TeX$`.
  math: '.math-container, span:not([class]):contains("$")',
  language: (_pre, declared) => (/^(?:jldoctest|julia-repl)/.test(declared) ? 'julia-repl' : declared),
  rules: [
    { selector: FOOTNOTE_MARK, inline: true, write: (mark, writer) => escapeText(writer.text(mark)) },
    {
      selector: '.docstring > header, .docstring > summary',
      write: (header, writer) =>
        `**${writer.markdown(header.find('code').first())}** (${escapeText(writer.text(header.find('.docstring-category')))})`,
    },
  ],
};
