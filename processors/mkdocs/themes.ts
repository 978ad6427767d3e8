import type { Nodes, Page, Recognition } from '../../src/plugins/api.js';
import { firstMatch, headOf } from '../shared/page-parts.js';

const THEME_MARKS: readonly (readonly [theme: string, mark: RegExp])[] = [
  ['zensical', /content=["']?zensical-/],
  ['material', /mkdocs-material-\d|data-md-component=["']?(?:main|content)/],
  ['readthedocs', /css\/theme_extra\.css/],
  ['mkdocs', /id=["']?mkdocs_(?:search|keyboard)_modal/],
];

export const THEMES = THEME_MARKS.map(([theme]) => theme);

/** The inventories that only these generators write. mkdocstrings adds an `objects.inv`. */
export const OWN_INVENTORY_TYPES = ['mkdocs_search_index', 'zensical'];

/** A page that only talks about MkDocs has none of these: they are in its head, or are unescaped markup. */
const HEAD_MARKS = /content=["']?(?:mkdocs|zensical)-\d|assets\/_mkdocstrings\.css|var mkdocs_page_name/;
const BODY_MARKS =
  /<div class="doc doc-object|<!--\s{0,8}MkDocs version|<div [^<>]{0,80}id=["']?mkdocs_search_modal/;

export function recognise({ source }: Page, inventoryType: string): Recognition | undefined {
  const head = headOf(source);
  const isMarked = HEAD_MARKS.test(head) || BODY_MARKS.test(source);
  if (!isMarked && !OWN_INVENTORY_TYPES.includes(inventoryType)) return undefined;
  return { confidence: isMarked ? 0.95 : 0.6, theme: THEME_MARKS.find(([, mark]) => mark.test(source))?.[0] };
}

const MAIN = [
  'article.md-content__inner',
  '[itemprop=articleBody]',
  '[role=main] > div.section',
  '[role=main]',
  'main article',
  'main',
  'article',
];

/** The page's own content. In an unknown theme that is what stands beside its title, or its first heading with an anchor. */
export function mainContent(page: Page): Nodes {
  const $ = page.dom();
  const main = firstMatch(page, MAIN);
  if (main) return main.contents();
  const headings = $(':header[id]').not(':is([role=dialog], dialog, nav, aside) *');
  const heading = headings.is('h1') ? headings.filter('h1').first() : headings.first();
  const around = heading.length > 0 ? heading.parent() : $('body');
  return (around.length > 0 ? around.contents() : $.root().contents()).not('header, footer');
}
