import {
  type Elements,
  type Entry,
  type Extraction,
  type Nodes,
  type Page,
  type Passage,
  splitUri,
} from '../../../src/plugins/api.js';
import { extractAnywhere } from '../any-page.js';
import { withFootnotes } from '../footnotes.js';
import { firstMatch, headOf } from '../page-parts.js';
import { sectionAcross } from '../sections.js';
import type { Layout } from './generator.js';
import { linkOf } from './markup.js';

const FOOTNOTE_MARK = 'a[data-footnote-ref], a.footnote-ref, .footnote-ref > a';

interface Content {
  /** What holds the text. */
  root: Nodes;
  /** The selector that found it. */
  selector: string;
  title: Elements;
}

function contentOf(page: Page, { content }: Layout): Content {
  for (const selector of [...content, 'body']) {
    const root = firstMatch(page, [selector]);
    if (root) return { root, selector, title: root.find('h1').first() };
  }
  const root = page.dom().root();
  return { root, selector: 'html', title: root.find('h1').first() };
}

/** The nodes without one of their descendants. Those around it give way to their children. */
function without(nodes: Nodes, unwanted: Elements): Nodes {
  const around = new Set<unknown>(unwanted.parents());
  const opened = (node: Nodes[number]): Nodes[number][] => {
    if (node === unwanted[0]) return [];
    return around.has(node) && 'children' in node ? node.children.flatMap(opened) : [node];
  };
  return nodes.first().map(() => nodes.toArray().flatMap(opened));
}

/** Links that start at the host's root lead nowhere on disk, so there they lead to the published site. */
function withPublishedLinks(page: Page): Page {
  const canonical = page.url.startsWith('file:') ? linkOf(headOf(page.source), 'canonical') : undefined;
  return canonical && /^https?:\/\//.test(canonical) && URL.canParse(canonical)
    ? page.derive(page.source, canonical)
    : page;
}

/** A page without its title, which the entry has as its name, or the section under a heading. */
export function extract(read: Page, entry: Entry, layout: Layout): Extraction | undefined {
  const page = withPublishedLinks(read);
  const { dialect } = layout;
  const write = (nodes: Nodes): Extraction => ({
    signature: '',
    markdown: withFootnotes(page, nodes, dialect, FOOTNOTE_MARK),
  });
  const { anchor } = splitUri(entry.uri);
  const { root, selector, title } = contentOf(page, layout);
  if (!anchor) return write(without(root, title));
  const target = page.element(anchor, 'body');
  if (!target?.is(':header')) return target && extractAnywhere(page, entry, dialect);
  const isInside = target.parents(selector).length > 0;
  return write(isInside || !target.is('h1') ? sectionAcross(target, `${selector}, main`) : root);
}

export function passages(page: Page, layout: Layout): Passage[] {
  const { root, title } = contentOf(page, layout);
  const name = page.text(title.length > 0 ? title : page.dom()('h1').first(), layout.dialect);
  const found = page.passages(without(root, title), layout.dialect);
  const leadIn = found[0]?.uri === '' ? found.shift() : undefined;
  return [{ uri: '', title: name, text: leadIn?.text ?? '' }, ...found];
}
