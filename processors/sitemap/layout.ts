import type { Rule } from '../../src/plugins/api.js';
import { COMMON_DROP, COMMON_RULES, codeLanguage } from '../shared/guides/dialect.js';
import type { Layout } from '../shared/guides/generator.js';

/** A link to an anchor that has a sign such as `#` or `¶` in place of words. */
const PERMALINK: Rule = {
  selector: 'a[href^="#"]',
  inline: true,
  write: (link) => (/[\p{L}\p{N}]/u.test(link.text()) ? undefined : ''),
};

/** For a page of any generator, going by HTML's own elements and the class names that many themes share. */
export const LAYOUT: Layout = {
  content: [
    '[itemprop=articleBody]',
    'main',
    '[role=main]',
    'article',
    '#main-content',
    '#content',
    '.content',
  ],
  dialect: {
    drop: `${COMMON_DROP}, body > header, body > aside, footer, form, [role=navigation], [role=banner], [role=search],
      [role=contentinfo], [role=complementary], .sidebar, .toc, .table-of-contents, .breadcrumb, .breadcrumbs,
      .headerlink, .header-anchor, .hash-link, .anchor-heading, a.anchor:empty, .visually-hidden, .lineno, .linenos,
      .line-numbers-wrapper, .lnt, .rouge-gutter`,
    admonitions: {
      selector: '.admonition, .callout, .alert, .custom-block, details',
      title: '.admonition-title, .callout-title, .alert-heading, .custom-block-title',
    },
    language: codeLanguage,
    rules: [...COMMON_RULES, PERMALINK],
  },
};
