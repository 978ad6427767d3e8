import { STOP_MARK } from '../../src/markdown/opening.js';
import {
  boldText,
  type Dialect,
  eachOf,
  joinBlocks,
  labelled,
  type Nodes,
  type Page,
  splitUri,
} from '../../src/plugins/api.js';

/**
 * The nodes as Markdown, followed by the footnotes that they refer to, which stand at the end of the page.
 * `mark` selects the links to footnotes.
 */
export function withFootnotes(page: Page, nodes: Nodes, dialect: Dialect, mark: string): string {
  const notes = new Map<string, string>();
  // Searching block by block is linear. Searching all of them at once compares each with every other.
  const marksIn = (blocks: Nodes) => eachOf(blocks).flatMap((block) => eachOf(block.find(mark)));
  const text = page.markdown(nodes, dialect);
  const marks = !text.endsWith(STOP_MARK) && page.source.includes('footnote-ref') ? marksIn(nodes) : [];
  for (const link of marks) {
    const { anchor } = splitUri(link.attr('href') ?? '');
    const note = notes.has(anchor) ? undefined : page.element(anchor);
    if (!note?.is('li, aside, div')) continue;
    const label = boldText(`[${link.text().replace(/^\[|\]$/g, '')}]`);
    notes.set(anchor, labelled(label, page.markdown(note.contents(), dialect)));
    marks.push(...marksIn(note));
  }
  return joinBlocks([text, ...notes.values()]);
}
