import {
  type Entry,
  type Extraction,
  eachOf,
  type Nodes,
  type Page,
  type Passage,
  type StructureProcessor,
  splitUri,
} from '../../src/plugins/api.js';
import { extractAnywhere } from '../shared/any-page.js';
import { withFootnotes } from '../shared/footnotes.js';
import { contentsOf, headOf } from '../shared/page-parts.js';
import { QUARTO_MARK } from '../shared/quarto-site.js';
import { DIALECT, FOOTNOTE_MARK } from './dialect.js';
import { inventory } from './inventory.js';
import { contentOf, extractField, extractObject, isObject } from './quartodoc.js';

const UNTITLED = { ...DIALECT, drop: `${DIALECT.drop}, h1.title, main > section:only-of-type > h1` };

/** The headings inside an object, such as "Parameters", begin no passage: their text is the object's. */
const OBJECTS_WHOLE = {
  ...DIALECT,
  drop: `${DIALECT.drop}, section:not([id*="."]) > :is(h2, h3, h4, h5, h6)`,
};

const mainContent = (page: Page): Nodes => contentsOf(page, ['#quarto-document-content', 'main', 'body']);

function extract(page: Page, entry: Entry): Extraction | undefined {
  const { anchor } = splitUri(entry.uri);
  if (!anchor)
    return { signature: '', markdown: withFootnotes(page, mainContent(page), UNTITLED, FOOTNOTE_MARK) };
  const element = page.element(anchor, 'main');
  if (!element) return entry.kind === 'api' ? extractField(page, anchor) : undefined;
  if (!element.is('section')) return extractAnywhere(page, entry, DIALECT);
  if (entry.kind === 'api') return extractObject(page, element);
  return { signature: '', markdown: withFootnotes(page, contentOf(element), DIALECT, FOOTNOTE_MARK) };
}

function passages(page: Page): Passage[] {
  const hasObjects = eachOf(page.dom().root().find('section')).some(isObject);
  return page.passages(mainContent(page), hasObjects ? OBJECTS_WHOLE : DIALECT);
}

export const structure: StructureProcessor = {
  inventoryTypes: [inventory.type, 'sphinx_objects_inv'],
  themes: [],
  recognise: ({ source }, inventoryType) =>
    QUARTO_MARK.test(headOf(source)) || inventoryType === inventory.type ? { confidence: 0.95 } : undefined,
  extract,
  passages,
};
