import {
  type Dialect,
  type Elements,
  type Entry,
  type Extraction,
  type Page,
  type StructureProcessor,
  splitUri,
} from '../../src/plugins/api.js';
import { extractAnywhere } from '../shared/any-page.js';

/** Any generator may have written the page, so only standard elements and roles say what is content. */
const CONTENT = ['main article', 'main', '[role="main"]', 'article', 'body'];
const DIALECT: Dialect = {
  drop: 'body > header, footer, form, [role="navigation"], [aria-hidden="true"], a[class*="headerlink"], a[class*="hash-link"]',
  admonitions: { selector: '.admonition, [role="note"]', title: '.admonition-title' },
};

/** Markdown may open with raw HTML, and hosts give it all sorts of media types. */
function isHtml(page: Page): boolean {
  if (/<!doctype html|<html[\s>]/i.test(/^\s*<.{0,512}/s.exec(page.source)?.[0] ?? '')) return true;
  return page.mediaType.includes('html') && !/\.(?:mdx?|txt)$/i.test(new URL(page.url).pathname);
}

function contentOf(page: Page): Elements {
  const $ = page.dom();
  const candidates = CONTENT.map((selector) => $.root().find(selector));
  return candidates.find(({ length }) => length === 1) ?? $.root().children();
}

function extractHtml(page: Page, entry: Entry): Extraction | undefined {
  if (splitUri(entry.uri).anchor) return extractAnywhere(page, entry, DIALECT);
  return { signature: '', markdown: page.markdown(contentOf(page), DIALECT) };
}

export function createStructure(pages: StructureProcessor): StructureProcessor {
  return {
    inventoryTypes: ['llms_txt'],
    themes: [],
    recognise: (page, inventoryType) =>
      inventoryType === 'llms_txt' ? { confidence: isHtml(page) ? 0.5 : 0.9 } : undefined,
    extract: (page, entry) => (isHtml(page) ? extractHtml(page, entry) : pages.extract(page, entry)),
    passages: (page) =>
      isHtml(page) ? page.passages(contentOf(page), DIALECT) : (pages.passages?.(page) ?? []),
  };
}
