import {
  type Dialect,
  deprecatesWhole,
  type Elements,
  type Extraction,
  eachOf,
  joinBlocks,
  type Member,
  memberList,
  type Nodes,
  type Page,
  splitUri,
  unwrapSignature,
} from '../../src/plugins/api.js';
import { withFootnotes } from '../shared/footnotes.js';
import { nodesAfter } from '../shared/sections.js';
import { DIALECT, FOOTNOTE_MARK } from './dialect.js';

/** A section's content without its heading. That of the page's first section follows the header that holds it. */
export function contentOf(section: Elements): Nodes {
  const header = section.closest('header') as Elements;
  return header.length > 0 ? nodesAfter(header) : section.contents().not(section.children(':header').first());
}

/** An object's anchor is its dotted name, where a heading's is a slug of its words. */
export const isObject = (section: Elements): boolean =>
  section.is('section') && /^[a-z_]\w*(?:\.[a-z_]\w*)+$/i.test(section.attr('id') ?? '');

/** The objects among the nodes and in their sections, but not those inside other objects. */
const membersAmong = (nodes: Nodes): Elements[] =>
  eachOf(nodes.filter('section, div') as Elements).flatMap((element) =>
    isObject(element) ? [element] : membersAmong(element.children()),
  );

/** The block that holds the signature. The default renderer does not mark it, but puts it first. */
function signatureBlock(content: Nodes, leaf: string): Nodes {
  const marked = content.filter('.doc-signature').add(content.filter('.doc-text').children('.doc-signature'));
  if (marked.length > 0) return marked;
  const first = content.filter((_, node) => node.type === 'tag').first();
  const isCode =
    first.is('div.sourceCode, .code-copy-outer-scaffold') ||
    (first.is('p') && first.children('code').text() === first.text());
  return isCode && first.text().includes(leaf) ? first : first.slice(0, 0);
}

const leafOf = (section: Elements): string => section.attr('id')?.split('.').at(-1) ?? '';

function signatureOf(page: Page, block: Nodes): string {
  const parts = block.find('pre').length > 0 ? block.find('pre') : block;
  return eachOf(parts as Nodes)
    .map((part) => unwrapSignature(page.code(part, DIALECT)))
    .join('\n');
}

function summaryOf(page: Page, member: Elements): Member {
  const content = contentOf(member);
  const block = signatureBlock(content, leafOf(member));
  return {
    signature: signatureOf(page, block) || leafOf(member),
    summary: page.firstSentence(content.not(block).not('section'), DIALECT),
  };
}

/** The members, the tables that only link to them, and the sections such as "Methods" that hold nothing else. */
function repeatsOf(content: Nodes, members: readonly Elements[]): Set<unknown> {
  const repeats = new Set<unknown>(members.map((member) => member[0]));
  const anchors = new Set(members.map((member) => member.attr('id')));
  const linksToMember = (row: Elements): boolean =>
    anchors.has(splitUri(row.find('a').attr('href') ?? '').anchor);
  for (const section of eachOf(content.filter('section') as Elements).filter((found) => !isObject(found))) {
    const blocks = section.children().not(':header');
    for (const table of eachOf(blocks.filter('table, .doc-summary-table'))) {
      if (eachOf(table.find('tbody tr')).every(linksToMember)) repeats.add(table[0]);
    }
    if (blocks.toArray().every((block) => repeats.has(block))) repeats.add(section[0]);
  }
  return repeats;
}

function isDeprecated(page: Page, content: Nodes, name: string): boolean {
  const blocks = content.add(
    content.filter('.doc-text, .doc-deprecated, .doc-section-deprecated').children(),
  );
  return eachOf(blocks.filter('p, .callout')).some((block) => {
    const isNote = /^deprecat/i.test(page.text(block.children('.callout-header'), DIALECT));
    const text = page.text(block.is('p') ? block : block.find('.callout-body'));
    return deprecatesWhole(text, name, isNote ? 'note' : 'paragraph');
  });
}

/** An object's own text, then its members by signature and first sentence. */
export function extractObject(page: Page, section: Elements): Extraction {
  const content = contentOf(section);
  const block = signatureBlock(content, leafOf(section));
  const members = membersAmong(content);
  const omitted = new Set([...repeatsOf(content, members), ...block]);
  const omit = {
    selector: 'section, table, div, p',
    write: (part: Elements) => (omitted.has(part[0]) ? '' : undefined),
  };
  const ownText: Dialect = { ...DIALECT, rules: [omit, ...(DIALECT.rules ?? [])] };
  const list = memberList(members.map((member) => summaryOf(page, member)));
  return {
    signature: signatureOf(page, block),
    markdown: joinBlocks([withFootnotes(page, content, ownText, FOOTNOTE_MARK), list && '### Members', list]),
    deprecated: isDeprecated(page, content, section.attr('id') ?? ''),
    language: 'python',
  };
}

/** A dataclass's field is in the inventory, but the page has it only as a term in its class's list, without an anchor. */
export function extractField(page: Page, anchor: string): Extraction | undefined {
  const dot = anchor.lastIndexOf('.');
  const owner = dot > 0 ? page.element(anchor.slice(0, dot), 'main') : undefined;
  if (!owner?.is('section')) return undefined;
  const lists = eachOf(contentOf(owner).filter('section') as Elements).filter(
    (section) => !isObject(section),
  );
  const term = lists
    .flatMap((section) =>
      eachOf(section.children('dl').add(section.children('div').children('dl')).children('dt')),
    )
    .find((found) => page.text(found).split(/[\s:=]/, 1)[0] === anchor.slice(dot + 1));
  return (
    term && {
      signature: page.text(term),
      markdown: page.markdown(term.next('dd'), DIALECT),
      language: 'python',
    }
  );
}
