import {
  type Elements,
  type Entry,
  type Extraction,
  type Nodes,
  type Page,
  type Passage,
  type StructureProcessor,
  splitUri,
} from '../../src/plugins/api.js';
import { extractAnywhere } from '../shared/any-page.js';
import { withFootnotes } from '../shared/footnotes.js';
import { sectionAcross } from '../shared/sections.js';
import { DIALECT } from './dialect.js';
import { extractObject, extractParameter, headingOf } from './mkdocstrings.js';
import { mainContent, OWN_INVENTORY_TYPES, recognise, THEMES } from './themes.js';

const PAGE_BODY = '.jupyter-wrapper, article, [role=main], body';

const extractText = (page: Page, content: Nodes): Extraction => ({
  signature: '',
  markdown: withFootnotes(page, content, DIALECT, 'a.footnote-ref'),
});

/** The content without its title, which the entry already has as its name. */
function extractPage(page: Page): Extraction {
  const content = mainContent(page);
  return extractText(page, content.not(content.filter('h1').first()));
}

/** An anchor that is not on a heading stands for the heading that it is in or before, or else for its block. */
function targetOf(anchor: Elements): Elements {
  if (!anchor.is('a, span') || anchor.parent().is('.doc-object')) return anchor;
  const block = anchor.parents(':header, p, li, dt, td').first();
  const own = block.length > 0 ? block : anchor;
  return own.text().trim() === '' && own.next().length > 0 ? own.nextAll().not('a:empty').first() : own;
}

/** In a notebook, a heading's section runs on through the cells after its own. So does one that a `div` ends with. */
function sectionUnder(page: Page, heading: Elements, anchor: string): Nodes {
  const isWrapped = heading.is(':is(.jp-RenderedMarkdown, .text_cell_render) > *, :last-child');
  const placed = isWrapped ? (page.element(anchor, 'body')?.closest(':header') as Elements) : undefined;
  return (placed?.length ? sectionAcross(placed, PAGE_BODY) : page.section(heading)).not('footer');
}

function extract(page: Page, entry: Entry): Extraction | undefined {
  const { anchor } = splitUri(entry.uri);
  if (!anchor) return extractPage(page);
  const element = page.element(anchor, 'div');
  if (!element) return undefined;
  const target = targetOf(element);
  if (target.parent().is('.doc-object')) return extractObject(page, target.parent(), entry);
  if (target.is('.doc-object')) return extractObject(page, target, entry);
  const item = target.is('.doc-heading') ? target.parents('.doc-section-item').first() : undefined;
  if (item?.length) return extractParameter(page, item, target);
  if (target.is(':header')) return extractText(page, sectionUnder(page, target, anchor));
  const block = extractText(page, target.is('dt') ? target.nextUntil('dt') : target);
  return block.markdown ? block : extractAnywhere(page, entry, DIALECT);
}

function passages(page: Page): Passage[] {
  return page.passages(mainContent(page), DIALECT, {
    selector: '.doc-object, .doc-section-item',
    signature: '.doc-signature, .doc-overloads',
    identify(element) {
      const heading = element.is('.doc-object') ? headingOf(element) : element.find('.doc-heading');
      const anchor = heading.attr('id');
      return anchor ? { anchor, title: anchor } : undefined;
    },
  });
}

export const structure: StructureProcessor = {
  inventoryTypes: [...OWN_INVENTORY_TYPES, 'sphinx_objects_inv'],
  themes: THEMES,
  recognise,
  extract,
  passages,
};
