import {
  boldText,
  type Elements,
  type Entry,
  type Extraction,
  eachOf,
  joinBlocks,
  labelled,
  type Nodes,
  type Page,
  type Passage,
  type StructureProcessor,
  splitUri,
} from '../../src/plugins/api.js';
import { DIALECT } from './dialect.js';
import { extractObject, extractParameter, headingOf } from './mkdocstrings.js';
import { mainContent, OWN_INVENTORY_TYPES, recognise, THEMES } from './themes.js';

/** Footnotes stand at the end of the page. Each goes with the text that refers to it. */
function withFootnotes(page: Page, content: Nodes): Extraction {
  const notes = new Map<string, string>();
  const blocks = page.source.includes('footnote-ref') ? eachOf(content) : [];
  for (const mark of blocks.flatMap((block) => eachOf(block.find('a.footnote-ref')))) {
    const note = page.element(splitUri(mark.attr('href') ?? '').anchor);
    const label = boldText(`[${mark.text()}]`);
    if (note) notes.set(label, labelled(label, page.markdown(note.contents(), DIALECT)));
  }
  return { signature: '', markdown: joinBlocks([page.markdown(content, DIALECT), ...notes.values()]) };
}

/** The content without its title, which the entry already has as its name. */
function extractPage(page: Page): Extraction {
  const content = mainContent(page);
  return withFootnotes(page, content.not(content.filter('h1').first()));
}

/** An anchor that is not on a heading stands for the heading that it is in or before, or else for its block. */
function targetOf(anchor: Elements): Elements {
  if (!anchor.is('a, span') || anchor.parent().is('.doc-object')) return anchor;
  const block = anchor.parents(':header, p, li, dt, td').first();
  const own = block.length > 0 ? block : anchor;
  return own.text().trim() === '' && own.next().length > 0 ? own.nextAll().not('a:empty').first() : own;
}

function extract(page: Page, entry: Entry): Extraction | undefined {
  const { anchor } = splitUri(entry.uri);
  if (!anchor) return extractPage(page);
  const element = page.element(anchor, 'div');
  if (!element) return undefined;
  const target = targetOf(element);
  if (target.parent().is('.doc-object')) return extractObject(page, target.parent(), entry.name);
  if (target.is('.doc-object')) return extractObject(page, target, entry.name);
  const item = target.is('.doc-heading') ? target.parents('.doc-section-item').first() : undefined;
  if (item?.length) return extractParameter(page, item, target);
  if (target.is(':header')) return withFootnotes(page, page.section(target).not('footer'));
  return withFootnotes(page, target.is('dt') ? target.nextUntil('dt') : target);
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
