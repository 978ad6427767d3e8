import {
  codeFence,
  deprecatesWhole,
  type Elements,
  type Entry,
  type Extraction,
  eachOf,
  joinBlocks,
  type Nodes,
  type Page,
  type Passage,
  type StructureProcessor,
  splitUri,
  unwrapSignature,
} from '../../src/plugins/api.js';
import { extractAnywhere } from '../shared/any-page.js';
import { DOCUMENTER_MARK } from '../shared/documenter-index.js';
import { withFootnotes } from '../shared/footnotes.js';
import { contentsOf, headOf } from '../shared/page-parts.js';
import { DIALECT, FOOTNOTE_MARK } from './dialect.js';

const textOf = (page: Page, nodes: Nodes): string => withFootnotes(page, nodes, DIALECT, FOOTNOTE_MARK);

const mainContent = (page: Page): Nodes =>
  contentsOf(page, ['#documenter-page', 'article#docs', 'article', 'body']);

/** By Julia's convention a docstring opens with a block of code that shows how the object is called. */
function splitDocstring(page: Page, section: Elements, leaf: string): { code: string; text: Nodes } {
  const body = section.children('div').length > 0 ? section.children('div').first() : section;
  const first = body.children().first().filter('pre');
  const code = page.code(first);
  const isSignature = !code.startsWith('julia>') && (code.includes(leaf) || !code.includes('\n'));
  return isSignature ? { code, text: body.contents().not(first) } : { code: '', text: body.contents() };
}

/** One call to a line. A call that is spread over several lines continues while its brackets are open. */
function signaturesIn(code: string): string[] {
  const signatures: string[] = [];
  let depth = 0;
  for (const line of code.split('\n').map((written) => written.replace(/(?:^|\s)#.*/, ''))) {
    if (depth > 0 || /^\s+\S/.test(line)) signatures.push(`${signatures.pop() ?? ''}\n${line}`);
    else if (line.trim()) signatures.push(line);
    depth += line.split(/[([{]/).length - line.split(/[)\]}]/).length;
  }
  return signatures.map(unwrapSignature);
}

function isDeprecated(page: Page, text: Nodes, name: string): boolean {
  return eachOf(text.filter('p, .admonition')).some((block) => {
    if (block.is('p')) return deprecatesWhole(page.text(block), name, 'paragraph');
    const body = page.text(block.children('.admonition-body'));
    const isNote = /^deprecat/i.test(page.text(block.children('.admonition-header')));
    return deprecatesWhole(body, name, isNote ? 'note' : 'paragraph');
  });
}

/** A function has one `section` for each of its documented methods. */
function extractDocstring(page: Page, docstring: Elements): Extraction {
  const name = page.text(docstring.find('.docstring-binding').first());
  const leaf = name.split('.').at(-1) ?? name;
  const parts = eachOf(docstring.children('section')).map((section) => splitDocstring(page, section, leaf));
  // With several methods, each text needs its own signature above it. So does a signature with comments.
  const blocks = parts.flatMap(({ code, text }) => [
    code && (parts.length > 1 || /(?:^|\s)#/.test(code)) ? codeFence(code, 'julia') : '',
    textOf(page, text),
  ]);
  return {
    signature: parts.flatMap(({ code }) => signaturesIn(code)).join('\n'),
    markdown: joinBlocks(blocks),
    deprecated: parts.length > 0 && parts.every(({ text }) => isDeprecated(page, text, name)),
    language: 'julia',
  };
}

function extract(page: Page, entry: Entry): Extraction | undefined {
  const { anchor } = splitUri(entry.uri);
  if (!anchor) {
    const content = mainContent(page);
    return { signature: '', markdown: textOf(page, content.not(content.filter('h1').first())) };
  }
  const element = page.element(anchor, 'article');
  if (!element) return undefined;
  // Up to version 1.14 the anchor is on the link in a `header`. Later it is on a `summary`.
  if (element.is('summary, .docstring-binding'))
    return extractDocstring(page, element.closest('.docstring') as Elements);
  const heading = element.closest(':header') as Elements;
  if (heading.length === 0) return extractAnywhere(page, entry, DIALECT);
  return { signature: '', markdown: textOf(page, page.section(heading)) };
}

function passages(page: Page): Passage[] {
  return page.passages(mainContent(page), DIALECT, {
    selector: '.docstring',
    signature: 'header, summary',
    identify(docstring) {
      const binding = docstring.find('.docstring-binding').first();
      const anchor = binding.attr('id') ?? binding.parent().attr('id');
      return anchor ? { anchor, title: page.text(binding) } : undefined;
    },
  });
}

export const structure: StructureProcessor = {
  inventoryTypes: ['documenter', 'sphinx_objects_inv'],
  themes: [],
  recognise: ({ source }, inventoryType) =>
    DOCUMENTER_MARK.test(headOf(source)) || inventoryType === 'documenter' ? { confidence: 0.95 } : undefined,
  extract,
  passages,
};
