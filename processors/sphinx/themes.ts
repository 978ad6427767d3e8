import type { Nodes, Page, Recognition } from '../../src/plugins/api.js';
import { firstMatch, headOf } from '../shared/page-parts.js';

/** Each theme by the style sheet that it loads. A theme comes before the one that it builds on. */
const STYLE_SHEETS: readonly (readonly [theme: string, mark: RegExp])[] = [
  ['python-docs-theme', /\/pydoctheme\.css/],
  ['furo', /\/furo\.css/],
  ['shibuya', /\/shibuya\.css/],
  ['immaterial', /\/sphinx_immaterial_theme[.\w]{0,40}\.css/],
  ['book', /\/sphinx-book-theme[.\w]{0,40}\.css/],
  ['pydata', /\/pydata-sphinx-theme\.css|_static\/css\/index\.\w{32}\.css/],
  ['pallets', /_static\/(?:flask|jinja|werkzeug|click|babel|pocoo)\.css/],
  ['readthedocs', /_static\/css\/theme\.css|\/sphinx_rtd_theme\.css/],
  ['alabaster', /\/alabaster\.css/],
  ['classic', /_static\/(?:classic|default)\.css/],
];

export const THEMES = STYLE_SHEETS.map(([theme]) => theme);

const SPHINX_HEAD =
  /_static\/(?:documentation_options\.js|doctools\.js|pygments\.css)|DOCUMENTATION_OPTIONS|data-content_root|sphinx_immaterial_theme|content="?(?:Docutils|Sphinx)/;
const SPHINX_BODY = /class="(?:sig sig-object|(?:sig-name )?descname|reference internal"><span class="std)/;

export const isSphinxPage = ({ source }: Page): boolean =>
  SPHINX_HEAD.test(headOf(source)) || SPHINX_BODY.test(source);

export function recognise({ source }: Page, inventoryType: string): Recognition | undefined {
  const head = headOf(source);
  if (SPHINX_HEAD.test(head)) {
    return { confidence: 0.95, theme: STYLE_SHEETS.find(([, mark]) => mark.test(head))?.[0] };
  }
  if (SPHINX_BODY.test(source)) return { confidence: 0.8 };
  // Another generator wrote the page, but the inventory's anchors can still be followed.
  return inventoryType === 'sphinx_objects_inv' ? { confidence: 0.5 } : undefined;
}

const MAIN = [
  'article.bd-article',
  'article.yue',
  '[itemprop=articleBody]',
  '[role=main]',
  'main',
  'article',
  'div.body',
];
const TITLED_SECTION = 'section[id], div.section[id]';

/** The page's own content, without what the theme puts around it. */
export function mainContent(page: Page): Nodes {
  const $ = page.dom();
  const main = firstMatch(page, MAIN);
  if (main) {
    const section = main.find(`:is(${TITLED_SECTION}):first`);
    return (section.children('h1').length > 0 ? section.parent() : main).contents();
  }
  const section = $(TITLED_SECTION).first();
  if (section.length > 0) return section.parent().children(TITLED_SECTION);
  return ($('body').length > 0 ? $('body').contents() : $.root().contents()).not('header, footer');
}
