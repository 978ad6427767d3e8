import { COMMON_DROP, COMMON_RULES, codeLanguage, codeTitleRule } from '../shared/guides/dialect.js';
import type { Layout } from '../shared/guides/generator.js';
import { writeTabs } from '../shared/widgets.js';

export const LAYOUT: Layout = {
  content: ['.theme-doc-markdown', 'article .markdown', 'main article', 'main', '.main-wrapper'],
  dialect: {
    drop: `${COMMON_DROP}, .hash-link, .theme-edit-this-page, .theme-last-updated, .theme-doc-toc-mobile,
      .theme-doc-version-badge, .table-of-contents, footer, img[class*="--dark"]`,
    admonitions: {
      selector: '.theme-admonition, .admonition, details',
      title: '[class*=admonitionHeading], .admonition-heading',
    },
    language: codeLanguage,
    rules: [
      ...COMMON_RULES,
      codeTitleRule('div[class*=codeBlockTitle]'),
      {
        selector: '.tabs-container',
        write: (tabs, writer) =>
          writeTabs(
            tabs.children('[role=tablist]').children(),
            tabs.children().children('[role=tabpanel]'),
            writer,
          ),
      },
    ],
  },
};
