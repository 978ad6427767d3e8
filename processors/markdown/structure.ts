import {
  type Dialect,
  DocvoreError,
  decodeLeniently,
  type Entry,
  type Extraction,
  type Page,
  type Passage,
  type StructureProcessor,
  splitUri,
} from '../../src/plugins/api.js';
import { calledName } from './heading-signature.js';
import type { Section } from './sections.js';
import { sourceOf } from './source.js';

interface Document {
  sections: Section[];
  /** What its links resolve against. */
  url: string;
}

/** Badges say nothing without their picture, and their addresses would fill the first lines of an answer. */
const DIALECT: Dialect = { drop: 'img[src*="badge"], img[src*="shields.io"]' };

async function readDocument(page: Page): Promise<Document> {
  const source = sourceOf(page.source, page.url);
  if (!source)
    throw new DocvoreError('content_invalid', `${page.url} no longer holds a package's description.`);
  const { readSections } = await import('./sections.js');
  return { sections: await readSections(source), url: source.readersUrl ?? page.url };
}

/** Links from elsewhere may use another generator's slug, or an anchor that the author wrote in HTML. */
function positionOf(anchor: string, sections: readonly Section[]): number | undefined {
  const letters = (slug: string): string => slug.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const tests: ((section: Section, at: number) => boolean)[] = [
    (section) => section.anchor === anchor,
    (section) => section.rank > 0 && letters(section.anchor) === letters(anchor),
    (section, at) => {
      const lead = (sections[at - 1]?.bodyHtml.slice(-anchor.length - 32) ?? '') + section.headingHtml;
      return section.rank > 0 && [`id="${anchor}"`, `name="${anchor}"`].some((mark) => lead.includes(mark));
    },
  ];
  return tests.map((test) => sections.findIndex(test)).find((at) => at >= 0);
}

function extract({ sections, url }: Document, page: Page, entry: Entry): Extraction | undefined {
  const start = positionOf(decodeLeniently(splitUri(entry.uri).anchor), sections);
  const own = start === undefined ? undefined : sections[start];
  if (start === undefined || !own) return undefined;
  const following = sections.slice(start + 1);
  const end = following.findIndex(({ rank }) => rank <= own.rank);
  // The title of a whole page is the entry's name, and need not be said again.
  const isTitle = (at: number): boolean => start === 0 && at === 0 && following[0]?.rank === 1;
  const inner = following
    .slice(0, end < 0 ? undefined : end)
    .map(({ headingHtml, bodyHtml }, at) => (isTitle(at) ? bodyHtml : headingHtml + bodyHtml));
  const part = page.derive(own.bodyHtml + inner.join(''), url);
  const markdown = part.markdown(part.dom().root().contents(), DIALECT);
  return {
    signature: calledName(own.title) ? own.title : '',
    markdown,
    deprecated: /\(deprecated\)$/i.test(own.title) || /^[>*_ ]{0,6}deprecated\b/i.test(markdown),
  };
}

export function createStructure(): StructureProcessor {
  // One page serves all its sections, so it is rendered once.
  const documents = new WeakMap<Page, Promise<Document>>();
  const documentOf = (page: Page): Promise<Document> => {
    const document = documents.get(page) ?? readDocument(page);
    documents.set(page, document);
    return document;
  };
  return {
    inventoryTypes: ['markdown'],
    themes: [],
    recognise: (_page, inventoryType) => (inventoryType === 'markdown' ? { confidence: 1 } : undefined),
    extract: async (page, entry) => extract(await documentOf(page), page, entry),
    async passages(page): Promise<Passage[]> {
      const { passageOf } = await import('./sections.js');
      return (await documentOf(page)).sections.map(passageOf);
    },
  };
}
