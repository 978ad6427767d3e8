import {
  type Dialect,
  type Entry,
  type Extraction,
  joinBlocks,
  type Page,
  type Passage,
  splitUri,
} from '../../src/plugins/api.js';
import { extractAnywhere } from '../shared/any-page.js';
import { uriOf, withoutTopic } from './load.js';
import { extractAfterBox, extractByTitle } from './places.js';
import { extractRows } from './table-rows.js';

const ATTRIBUTION = '<div class="_attribution">';
const RELATIVE_LINK = /(<a\s(?:[^<>]*\s)?href=")(?![a-z][\w+.-]*:|[#/])([^"]+)"/gi;

const DIALECT: Dialect = {
  drop: '._attribution, ._heading-links, .baseline-indicator, .headerlink, a[role=button]',
  admonitions: {
    selector: '.notecard, .admonition, div.note, div.tip, div.warning, div.caution, div.important',
    title: '.admonition-title, .title',
  },
  language: (pre, declared) => pre.attr('data-language') ?? declared,
};

function extractPage(page: Page): Extraction {
  const $ = page.dom();
  const title = $('h1').first();
  const synopsis = $('h2, h3')
    .filter((_, heading) => /^\s*(?:syntax|synopsis)\s*$/i.test($(heading).text()))
    .first();
  const following = page.section(synopsis);
  const code = following.filter('pre').add(following.find('pre')).first();
  const root = $.root();
  // MDN also marks a single parameter or value in this way, but further down.
  const opening = page.source.split('<h2', 1)[0] ?? '';
  return {
    signature: page.code(code, DIALECT).trim(),
    language: code.attr('data-language'),
    markdown: page.markdown(root.contents().not(title), DIALECT),
    deprecated: /class="notecard deprecated"/.test(opening),
  };
}

function extractAt(page: Page, entry: Entry): Extraction | undefined {
  const { anchor } = splitUri(entry.uri);
  const name = withoutTopic(entry.name);
  const extraction =
    extractRows(page, anchor, DIALECT) ??
    extractAfterBox(page, anchor, DIALECT) ??
    extractAnywhere(page, { ...entry, name }, DIALECT) ??
    extractByTitle(page, name, DIALECT);
  return extraction && { ...extraction, language: /<pre[^<>]* data-language="(\w+)"/.exec(page.source)?.[1] };
}

/** The entry's text, and then the credit that the set's licence asks for. */
export function extract(page: Page, entry: Entry): Extraction | undefined {
  const { source } = page;
  const end = source.includes(ATTRIBUTION) ? source.lastIndexOf(ATTRIBUTION) : source.length;
  const html = source.slice(0, end).replace(RELATIVE_LINK, (_, start, path) => `${start}${uriOf(path)}"`);
  const extraction = splitUri(entry.uri).anchor
    ? extractAt(page.derive(`<body>${html}</body>`), entry)
    : extractPage(page.derive(html));
  const credit = page.derive(source.slice(end));
  return (
    extraction && {
      ...extraction,
      markdown: joinBlocks([extraction.markdown, credit.markdown(credit.dom().root().contents())]),
    }
  );
}

export const passages = (page: Page): Passage[] => page.passages(page.dom().root().contents(), DIALECT);
