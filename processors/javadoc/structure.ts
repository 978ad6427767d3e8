import {
  decodeLeniently,
  type Elements,
  type Entry,
  type Extraction,
  eachOf,
  joinBlocks,
  type Nodes,
  type Page,
  type Passage,
  splitUri,
} from '../../src/plugins/api.js';
import { firstMatch } from '../shared/page-parts.js';
import { basesOf } from './bases.js';
import { DEPRECATION, DIALECT, isAnnotatedDeprecated, writeNotes } from './dialect.js';
import { type MemberBlock, memberBlocksOf, partsOf } from './page-layout.js';
import { signatureIn, signatureText } from './signature.js';
import { writeSummaries } from './summaries.js';

const SUMMARY_PAGE = /(?:package|module)-summary\.html$/;

/** Javadoc wraps a comment in lists and sections for its layout. This gives what is inside them. */
function contentOf(part: Page): Nodes {
  const wrappers = 'section, ul[class^="blockList"], li.blockList, div.description, div.horizontal-scroll';
  const unwrap = (nodes: Nodes): Nodes =>
    nodes.map((position, node) => {
      const one = nodes.eq(position);
      return one.is(wrappers) ? unwrap(one.contents()).toArray() : node;
    });
  return unwrap(part.dom().root().contents());
}

/** What follows a signature, or a package's heading: the comment and its block tags. */
function describe(part: Page): Extraction & { signatureElement: Elements } {
  const signatureElement = signatureIn(part);
  const signature = signatureText(signatureElement, part);
  const content = contentOf(part);
  const start = content.index(signatureElement);
  // A type's relatives stand above its signature. They come last here, so that the first lines are its text.
  const relatives = content.slice(0, Math.max(start, 0)).filter('dl');
  const text = content.slice(start + 1).not(start < 0 ? 'h2:first-of-type' : 'hr');
  return {
    signature,
    signatureElement,
    markdown: joinBlocks([
      part.markdown(text, DIALECT),
      part.markdown(relatives, { ...DIALECT, rules: [{ selector: 'dl', write: writeNotes }] }),
    ]),
    deprecated: text.is(DEPRECATION) || isAnnotatedDeprecated(signature),
    language: 'java',
  };
}

function extractMember({ html }: MemberBlock, page: Page): Extraction {
  const { signatureElement: _, ...extraction } = describe(page.derive(html));
  return extraction;
}

/** An overview, a guide in `doc-files`, or a list. */
function extractPlainPage(page: Page): Extraction | undefined {
  const main = firstMatch(page, ['main', '.contentContainer', 'body']);
  return main && { signature: '', markdown: page.markdown(main.contents(), DIALECT) };
}

/** Before JDK 7 a type's page has no classes to go by, so all that precedes its members' details is shown. */
function extractOldType(page: Page): Extraction | undefined {
  const html = page.source.split(
    /<!-- =+ (?:START OF CLASS DATA|[A-Z ]+ DETAIL|END OF CLASS DATA) =+ -->/,
    2,
  )[1];
  const part = page.derive(html ?? '');
  return html ? { signature: '', markdown: part.markdown(part.dom().root(), DIALECT) } : undefined;
}

function extractPage(page: Page, entry: Entry): Extraction | undefined {
  const parts = partsOf(page.source);
  const isPackageOrModule = SUMMARY_PAGE.test(page.url) || /^(?:package|module)$/.test(entry.role);
  if (!parts.description && !isPackageOrModule)
    return entry.kind === 'api' ? extractOldType(page) : extractPlainPage(page);
  const { signatureElement, ...own } = describe(page.derive(parts.description));
  const summary = page.derive(parts.summary);
  const markdown = joinBlocks([own.markdown, writeSummaries(summary)]);
  if (!isPackageOrModule)
    return { ...own, markdown, bases: basesOf(signatureElement, page.derive(parts.inheritance), summary) };
  return {
    ...own,
    markdown,
    signature: own.signature || (entry.kind === 'api' ? `${entry.role} ${entry.name}` : ''),
  };
}

/** A heading, search tag or other anchor within a comment. */
function extractPlace(page: Page, anchor: string): Extraction | undefined {
  const target = page.element(anchor, 'body');
  if (!target) return undefined;
  const headings = 'h1, h2, h3, h4, h5, h6';
  const heading = target.closest(headings).add(target.filter('a:empty').next(headings)).first();
  if (heading.length > 0)
    return { signature: '', markdown: page.markdown(page.section(heading as Elements), DIALECT) };
  const around = target.closest('tr, dt, dd, li, p, div, section');
  const parts = around.is('dt')
    ? around.add(around.nextUntil('dt'))
    : around.is('tr')
      ? around.children()
      : around;
  const blocks = eachOf(parts).map((part) => page.markdown(part.contents(), DIALECT));
  return { signature: '', markdown: joinBlocks(blocks) };
}

export function extract(page: Page, entry: Entry): Extraction | undefined {
  const { anchor } = splitUri(entry.uri);
  if (!anchor) return extractPage(page, entry);
  const wanted = decodeLeniently(anchor);
  const block = memberBlocksOf(page.source).find(({ anchors }) => anchors.includes(wanted));
  if (block) return extractMember(block, page);
  // A member without its block must not get the text that happens to surround its anchor.
  return /^(?:method|constructor)$/.test(entry.role) ? undefined : extractPlace(page, anchor);
}

function passageOf(part: Page, uri: string, title: string): Passage {
  const content = contentOf(part);
  const signature = signatureIn(part);
  const text = part.text(content.slice(content.index(signature) + 1), DIALECT);
  return { uri, title, text, signature: signatureText(signature, part) };
}

export function passages(page: Page): Passage[] {
  const { description } = partsOf(page.source);
  if (!description) return page.passages(page.dom()('main, .contentContainer').first(), DIALECT);
  const path = decodeLeniently(new URL(page.url).pathname);
  const owner = /([^/]+)\.html$/.exec(path.replace(/\/\w+-summary\.html$/, '.html'))?.[1] ?? '';
  return [
    passageOf(page.derive(description), '', owner),
    ...memberBlocksOf(page.source).map(({ name, anchors, html }) =>
      passageOf(page.derive(html), `#${anchors[0]}`, `${owner}.${name}`),
    ),
  ];
}
