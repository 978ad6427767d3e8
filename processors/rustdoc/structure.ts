import {
  decodeLeniently,
  type Elements,
  type Entry,
  type Extraction,
  joinBlocks,
  type Page,
  splitUri,
} from '../../src/plugins/api.js';
import { basesOf, reexportedBy } from './bases.js';
import { listItems, listMembers } from './listings.js';
import { bodyOf, DIALECT, declarationOf, isDeprecated, joinLines, sinceOf } from './markup.js';
import { extractMember } from './member-text.js';

const DECLARATION = 'pre, .item-decl, .type-decl';
const HAS_MEMBERS = /\b(struct|enum|union|trait) /;

/** An item's declaration without its members, which the text lists. */
function signatureOf(declaration: Elements, page: Page): string {
  const code = page.code(declaration, DIALECT);
  const head = code.split(/\{(?:\n| \/\*| ?\})/, 1)[0] ?? '';
  return joinLines(HAS_MEMBERS.test(head) ? head : code);
}

function extractItem(page: Page): Extraction | undefined {
  const main = page.dom()('section#main-content, section#main').first();
  const heading = main.children('.main-heading, h1').first();
  if (heading.length === 0) return undefined;
  const declaration = heading.next(DECLARATION);
  const body = bodyOf(declaration.length > 0 ? declaration : heading);
  return {
    signature: signatureOf(declaration, page),
    markdown: joinBlocks([
      ...body.map((part) => page.markdown(part, DIALECT)),
      sinceOf(heading, page),
      listItems(main, page),
      listMembers(main, page),
    ]),
    deprecated: isDeprecated(body, page),
    bases: basesOf(page, declaration),
  };
}

function extractReexport(line: Elements, page: Page): Extraction {
  const target = page.markdown(line.find('code a').last());
  return {
    signature: declarationOf(line, page),
    markdown: target && `A re-export of ${target}.`,
    bases: reexportedBy(page, line),
  };
}

export function extract(page: Page, entry: Entry): Extraction | undefined {
  const anchor = decodeLeniently(splitUri(entry.uri).anchor);
  if (!anchor) return extractItem(page);
  if (!anchor.startsWith('reexport.'))
    return extractMember(anchor, entry.name.split('::').at(-2) ?? '', page);
  const line = page.element(anchor);
  return line && extractReexport(line, page);
}
