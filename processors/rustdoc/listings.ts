import {
  codeSpan,
  type Elements,
  eachOf,
  escapeText,
  joinBlocks,
  type Member,
  memberList,
  type Page,
} from '../../src/plugins/api.js';
import { groupBy } from '../shared/group-by.js';
import { bodyOf, DIALECT, declarationOf, type Impl, isDeprecated, splitImpl } from './markup.js';
import { outlineOf, type Section } from './outline.js';

const TITLES: ReadonlyMap<string, string> = new Map([
  ['structfield', 'Fields'],
  ['variant', 'Variants'],
  ['associatedtype', 'Associated types'],
  ['associatedconstant', 'Associated constants'],
  ['tymethod', 'Required methods'],
  ['method', 'Methods'],
]);

const titled = (title: string, body: string): string => body && `### ${title}\n\n${body}`;
const nameList = (names: readonly string[]): string =>
  [...new Set(names)].filter(Boolean).map(codeSpan).join(', ');

export function summarizeMember(header: Elements, page: Page): Member {
  const body = bodyOf(header);
  const text = body.find((part) => part.is('.docblock'));
  const summary = [isDeprecated(body, page) && '(Deprecated)', text && page.firstSentence(text, DIALECT)];
  return { signature: declarationOf(header, page), summary: summary.filter(Boolean).join(' ') };
}

/** A type's or trait's own members by signature and first sentence, then the names of its `Deref` methods, traits and implementors. */
export function listMembers(main: Elements, page: Page): string {
  const { members, impls } = outlineOf(page.source);
  if (members.length + impls.length === 0) return '';
  const elements = new Map(eachOf(main.find('[id]')).map((element) => [element.attr('id'), element]));
  const found = (anchors: readonly { id: string }[]): Elements[] =>
    anchors.flatMap(({ id }) => elements.get(id) ?? []);
  const implsIn = (wanted: Section): Impl[] =>
    found(impls.filter(({ section }) => section === wanted)).map((header) =>
      splitImpl(declarationOf(header, page)),
    );

  const own = members.filter(({ section, name }) => section === 'own' && !name.includes('::'));
  const byTarget = groupBy(
    members.filter(({ section }) => section === 'deref'),
    ({ heading }) => heading,
  );
  return joinBlocks([
    ...[...TITLES].map(([kind, title]) => {
      const headers = found(own.filter((member) => member.kind === kind));
      return titled(title, memberList(headers.map((header) => summarizeMember(header, page))));
    }),
    ...[...byTarget].map(([id, reached]) => {
      const heading = elements.get(id);
      const target = (heading ? page.text(heading, DIALECT) : '').replace('Methods from ', '');
      return titled(`Methods from ${codeSpan(target)}`, nameList(reached.map(({ name }) => name)));
    }),
    titled('Trait implementations', nameList(implsIn('traits').map(({ trait }) => trait))),
    titled(
      'Implementors',
      nameList(implsIn('implementors').map(({ trait, type }) => (trait.startsWith('!') ? '' : type))),
    ),
  ]);
}

const ITEM_NAME = 'dt, .item-name, .item-left, tr > td:first-child';

function summarizeItem(cell: Elements, page: Page): Member {
  const description = cell.next('dd, .docblock-short');
  const tags = eachOf(cell.add(description).find('.stab')).map((tag) => `(${escapeText(page.text(tag))})`);
  const summary = page.firstSentence(description.contents().not('.stab'), DIALECT);
  return {
    signature: page.text(cell.children('a, code').first()),
    summary: [...tags, summary].filter(Boolean).join(' '),
  };
}

/** A module's items by name and first sentence, under the page's own headings. */
export function listItems(main: Elements, page: Page): string {
  return joinBlocks(
    eachOf(main.children('.item-table, table')).map((table) => {
      const items = eachOf(table.find(ITEM_NAME)).map((cell) => summarizeItem(cell, page));
      return titled(escapeText(page.text(table.prev('h2'), DIALECT)), memberList(items));
    }),
  );
}
