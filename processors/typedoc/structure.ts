import {
  type Base,
  decodeLeniently,
  type Elements,
  type Entry,
  type Extraction,
  eachOf,
  escapeText,
  joinBlocks,
  type Member,
  memberList,
  type Page,
  type Passage,
  splitUri,
} from '../../src/plugins/api.js';
import { firstMatch } from '../shared/page-parts.js';
import { commentsIn, describe, ownParts, signaturesIn } from './declaration.js';
import { DIALECT, oneLine } from './dialect.js';

const RELATIVES = 'section.tsd-panel:has(> ul.tsd-hierarchy)';

const contentOf = (page: Page): Elements | undefined => firstMatch(page, ['.col-content', 'main', 'body']);
const headingOf = (member: Elements): Elements => member.children('h3, h5').first();
const nameOf = (page: Page, heading: Elements): string =>
  page.text(heading.contents().not('.tsd-tag'), DIALECT);

function membersIn(page: Page, group: Elements): Member[] {
  const sections = eachOf(group.find('.tsd-member')).map((member) => ({
    signature: signaturesIn(page, member).join('\n') || nameOf(page, headingOf(member)),
    summary: page.firstSentence(commentsIn(member).children('p'), DIALECT),
  }));
  const summaries = eachOf(group.find('dt.tsd-member-summary')).map((term) => ({
    signature: page.text(term, DIALECT),
    summary: page.firstSentence(term.next('dd').contents(), DIALECT),
  }));
  const links = eachOf(group.find('.tsd-index-link')).map((link) => ({
    signature: page.text(link),
    summary: '',
  }));
  return [...sections, ...summaries, ...links];
}

/** A type's members, or a module's exports, in the page's groups. Before 0.27 a module has only an index. */
function writeMembers(page: Page, content: Elements): string {
  const groups = content.find('.tsd-member-group');
  return joinBlocks(
    eachOf(groups.length > 0 ? groups : content.find('.tsd-index-section')).map((group) => {
      const list = memberList(membersIn(page, group));
      return list && `### ${escapeText(page.text(group.find(':header').first()))}\n\n${list}`;
    }),
  );
}

/** The types that stand just above the page's own in its hierarchy, and those that it implements. */
function basesOf(page: Page, content: Elements): Base[] {
  const above = content
    .find('.tsd-hierarchy .target, .tsd-hierarchy-target')
    .first()
    .closest('ul')
    .parent('li');
  const implemented = content
    .find('h4')
    .filter((_, it) => content.find(it).text() === 'Implements')
    .next('ul');
  return eachOf(above.parent().children('li').add(implemented.children('li'))).map((item) => {
    const type = item.contents().not('ul');
    const href = item.children().first().filter('a').attr('href');
    return { name: page.text(type).replace(/<.*/, '').trim(), url: href && URL.parse(href, page.url)?.href };
  });
}

function extractPage(page: Page, entry: Entry): Extraction | undefined {
  const content = contentOf(page);
  if (!content) return undefined;
  const title = content.find('.tsd-page-title h1').first();
  const parts = content.contents().not('.tsd-page-title');
  if (entry.kind !== 'api') return { signature: '', markdown: page.markdown(parts, DIALECT) };
  const isType = /^(?:class|interface)$/.test(entry.role);
  const relatives = parts.filter(RELATIVES);
  // Since 0.25 an interface's page has a preview of all its members, which the list of members repeats.
  const preview = isType ? parts.filter('.tsd-signature') : parts.slice(0, 0);
  const own = describe(page, content, parts.not(relatives).not(preview).not('.tsd-index-panel'));
  const heading = oneLine(nameOf(page, title))
    .replace(/^\w/, (initial) => initial.toLowerCase())
    .replace(/^enumeration/, 'enum');
  return {
    ...own,
    signature: isType || !own.signature ? heading : own.signature,
    markdown: joinBlocks([own.markdown, page.markdown(relatives, DIALECT), writeMembers(page, content)]),
    deprecated: own.deprecated || title.is('.deprecated'),
    bases: isType ? basesOf(page, content) : undefined,
  };
}

/** A field of an unnamed type, such as `#options.__type.fuzzy`. Often the page lacks that anchor, and has only its name. */
function findField(page: Page, anchor: string, name: string): Elements | undefined {
  const steps = anchor.split('.').filter((step) => !/^__type(?:-\d+)?$/.test(step));
  const member = anchor.startsWith('__type')
    ? undefined
    : page.element(steps[0] ?? '', 'body')?.closest('.tsd-member');
  const names = name
    .split('.')
    .slice(-steps.length)
    .slice(member?.length ? 1 : 0);
  let scope = member?.length ? (member as Elements) : contentOf(page);
  for (const wanted of names) {
    const fields = eachOf(scope?.find('li.tsd-parameter, .tsd-member') ?? page.dom()());
    const depthOf = (field: Elements): number => field.parents().length;
    scope = (fields as Elements[])
      .filter((field) => nameOf(page, headingOf(field)).split(/[?:(<]/, 1)[0] === wanted)
      .sort((one, other) => depthOf(one) - depthOf(other))[0];
  }
  return names.length > 0 ? scope : undefined;
}

function extractMember(page: Page, member: Elements): Extraction {
  const heading = headingOf(member);
  const own = describe(page, member, member.contents().not(heading));
  return {
    ...own,
    signature: (member.is('.tsd-member') && own.signature) || oneLine(nameOf(page, heading)),
    deprecated: own.deprecated || heading.children('.deprecated').length > 0,
  };
}

function extractSection(page: Page, target: Elements): Extraction {
  // Before 0.24 a link wraps the heading, and until 0.28 an empty one stands before it.
  const wraps = target.children(':header').length > 0;
  const heading = wraps ? target.children(':header') : target.is(':header') ? target : target.next(':header');
  const rank = heading[0]?.name ?? 'h6';
  const following = eachOf((wraps ? target : heading).nextAll());
  const end = following.findIndex((block) =>
    block
      .add(block.filter('a').children())
      .toArray()
      .some(({ name }) => /^h\d$/.test(name) && name <= rank),
  );
  const nodes = (wraps ? target : heading).nextAll().slice(0, end < 0 ? undefined : end);
  return { signature: '', markdown: page.markdown(nodes, DIALECT) };
}

export function extract(page: Page, entry: Entry): Extraction | undefined {
  const anchor = decodeLeniently(splitUri(entry.uri).anchor);
  if (!anchor) return extractPage(page, entry);
  const target = page.element(anchor, 'body');
  if (entry.kind !== 'api' && target?.closest('.tsd-typography').length) return extractSection(page, target);
  if (target?.closest('dt').length) {
    const term = target.closest('dt');
    return {
      signature: '',
      markdown: page.markdown(term.contents().add(term.next('dd').contents()), DIALECT),
    };
  }
  const around = target?.closest('li.tsd-parameter, .tsd-member') as Elements | undefined;
  const member = around?.length ? around : findField(page, anchor, entry.name);
  return member && extractMember(page, member);
}

export function passages(page: Page): Passage[] {
  const content = contentOf(page);
  if (!content) return [];
  const prose = content.children('.tsd-panel.tsd-typography');
  if (prose.length > 0) return page.passages(prose, DIALECT);
  const owner = nameOf(page, content.find('.tsd-page-title h1')).replace(/<.*/, '').split(' ').at(-1) ?? '';
  const passageOf = (scope: Elements, uri: string, title: string): Passage => ({
    uri,
    title,
    text: page.text(commentsIn(scope).add(ownParts(scope, '.tsd-type-declaration')), DIALECT),
    signature: [
      ...signaturesIn(page, scope),
      page.text(ownParts(scope, '.tsd-description').children('.tsd-parameters')),
    ].join(' '),
  });
  return [
    passageOf(content, '', owner),
    ...eachOf(content.find('.tsd-member:not(.tsd-is-inherited)')).map((member) =>
      passageOf(member, `#${member.find('[id]').attr('id')}`, `${owner}.${nameOf(page, headingOf(member))}`),
    ),
  ];
}
