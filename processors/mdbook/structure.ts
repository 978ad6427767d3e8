import {
  type Dialect,
  type Entry,
  type Extraction,
  type Nodes,
  type Page,
  type StructureProcessor,
  splitUri,
} from '../../src/plugins/api.js';
import { withFootnotes } from '../shared/footnotes.js';
import { firstMatch } from '../shared/page-parts.js';
import { bookMarksOf } from './book-page.js';

const HEADINGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'];
const FOOTNOTE_MARK = '.footnote-reference > a';
/** What may stand first in a fence's info string, where a language would, and means Rust. */
const RUST_ATTRIBUTE = /^(?:rs|ignore|no_run|should_panic|compile_fail|noplayground|editable|edition\d+)$/;

const DIALECT: Dialect = {
  drop: [
    // Lines that an example needs to compile, and that the page hides.
    '.boring',
    // Footnotes are written after the section that refers to them.
    '.footnote-definition, hr:has(+ .footnote-definition), .footnote-definition-label, a[href^="#fr-"]',
    // From the specification preprocessor: rule names in the margin, their tests, and hidden diagrams.
    '.rule-link, .test-link, .popup-container, .grammar-railroad',
    // From the admonish preprocessor.
    '.admonition-anchor-link',
  ].join(', '),
  admonitions: {
    selector: '.blockquote-tag, .alert > blockquote, .admonition, .mdbook-alerts, div.warning, section.note',
    title: '.blockquote-tag-title, .alert-title, .admonition-title, .mdbook-alerts-title',
  },
  language(pre, declared) {
    // Before mdBook 0.5 a runnable example is a `<pre>` inside another.
    const isRust = RUST_ATTRIBUTE.test(declared) || pre.children('pre.playground, pre.playpen').length > 0;
    return isRust ? 'rust' : declared.toLowerCase();
  },
  rules: [
    // A heading is all one link to itself, and so is an option's name.
    {
      selector: 'a.header, a.option-anchor',
      inline: true,
      write: (link, writer) => writer.markdown(link.contents()).replace(/^(\d+)\\\./, '$1.'),
    },
  ],
};

/** Up to mdBook 0.2 the link was around the heading, not inside it. */
function withPlainHeadings(page: Page): Page {
  const source = page.source.replace(
    /<a class="header" href="[^"<>]*" (id="[^"<>]*")><(h[1-6])>/g,
    '<$2 $1>',
  );
  return source === page.source ? page : page.derive(source);
}

/** The chapter without its title, which the entry already has as its name. */
function chapterOf(page: Page): Nodes {
  const content = firstMatch(page, ['main', '#content', 'body']);
  if (!content) return page.dom().root().contents();
  const title = content.children(':header').first();
  return page.text(title.prevAll(), DIALECT) ? content.contents() : content.contents().not(title);
}

/** A chapter is one flat run of blocks. A heading inside a note belongs to the note, and ends nothing. */
function sectionUnder(heading: Nodes): Nodes {
  const rank = HEADINGS.findIndex((name) => heading.is(name)) + 1;
  const siblings = heading.parent().contents();
  const end = heading.nextAll(HEADINGS.slice(0, rank).join()).first();
  return siblings.slice(siblings.index(heading) + 1, end.length > 0 ? siblings.index(end) : undefined);
}

function nodesOf(page: Page, anchor: string): Nodes | undefined {
  if (!anchor) return chapterOf(page);
  const target = page.element(anchor, 'main');
  const heading = target?.closest(':header');
  return heading?.length ? sectionUnder(heading) : target;
}

function extract(published: Page, entry: Entry): Extraction | undefined {
  const page = withPlainHeadings(published);
  const nodes = nodesOf(page, splitUri(entry.uri).anchor);
  if (!nodes) return undefined;
  return {
    signature: '',
    markdown: withFootnotes(page, nodes, DIALECT, FOOTNOTE_MARK),
  };
}

export const structure: StructureProcessor = {
  inventoryTypes: ['mdbook'],
  themes: ['mdbook'],
  recognise(page, inventoryType) {
    const marks = bookMarksOf(page.source);
    if (marks)
      return { confidence: marks.isSigned ? 0.95 : 0.8, theme: marks.isSigned ? 'mdbook' : undefined };
    return inventoryType === 'mdbook' ? { confidence: 0.5 } : undefined;
  },
  extract,
};
