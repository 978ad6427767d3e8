import {
  type Dialect,
  type Elements,
  eachOf,
  joinBlocks,
  type Member,
  memberList,
  type Nodes,
  type Page,
  type Writer,
} from '../../src/plugins/api.js';
import { DIALECT } from './dialect.js';
import { descriptionOf, looseTextOf } from './loose-text.js';
import { anchorOf, isObject, SECTION, signatureOf } from './object-markup.js';

const MODULE_PREFIX = 'module-';

/** Some themes write parameters as objects too. */
const isMember = (list: Elements): boolean =>
  isObject(list) && !list.hasClass('api-field') && anchorOf(list.children('dt')) !== undefined;

const isInField = (member: Elements): boolean => member.parent().parent().is('dl.field-list');

const precedesItsText = (member: Elements): boolean =>
  !member.next().is('dl') && looseTextOf(member) !== undefined;

/** The module whose anchor is on an element, or on an empty span at its start. */
export function moduleAt(element: Elements): string | undefined {
  const selector = `[id^="${MODULE_PREFIX}"]`;
  const marked = element.is(selector) ? element : element.children().first().filter(`span${selector}`);
  // "module-contents" is the anchor of a title. A module's name has no hyphen.
  const name = marked.attr('id')?.slice(MODULE_PREFIX.length);
  return name && !name.includes('-') && name !== 'contents' ? name : undefined;
}

/** An object's own text: what has an entry of its own is left out. */
const OWN_TEXT: Dialect = {
  ...DIALECT,
  rules: [
    {
      // The field's label, such as "Required members", would be left standing over nothing.
      selector: 'dl.field-list > dd > dl',
      write: (list, writer) => {
        if (!isMember(list)) return undefined;
        const summary = writer.firstSentence(list.children('dd').contents().not('.field-list'));
        return memberList([{ signature: signatureOf(list.children('dt'), writer), summary }]);
      },
    },
    { selector: 'dl', write: (list) => (isMember(list) ? '' : undefined) },
    // A title such as "Public functions" would be left standing over nothing.
    { selector: 'p.rubric', write: (title) => (isMember(title.next('dl')) ? '' : undefined) },
    ...(DIALECT.rules ?? []),
  ],
};

/** Fields such as "Return type" are no summary. */
const SUMMARY_TEXT: Dialect = { ...OWN_TEXT, drop: `${OWN_TEXT.drop}, .field-list` };

/** The objects among nodes, but not those inside other objects or in subsections. */
function membersAmong(nodes: Nodes): Elements[] {
  return eachOf(
    nodes.filter('dl, dd, div:not(.section), blockquote, ul, ol, li, details') as Elements,
  ).flatMap((element) =>
    element.is('dl') && isMember(element) ? [element] : membersAmong(element.children()),
  );
}

export function summaryOf(object: Elements, page: Page, text = object.children('dd')): Member {
  const writer = { code: (nodes: Nodes) => page.code(nodes, DIALECT) };
  return {
    signature: signatureOf(object.children('dt'), writer),
    summary: page.firstSentence(text, SUMMARY_TEXT),
  };
}

/** Members that are written after their class, as `Class.member`, rather than inside it. */
function membersElsewhere(page: Page, owner: string, known: readonly Elements[]): Elements[] {
  const seen = new Set(known.flatMap((object) => eachOf(object.children('dt')).map(anchorOf)));
  const members: Elements[] = [];
  for (const anchor of page.anchors()) {
    const isOwned = anchor.startsWith(`${owner}.`) && !anchor.includes('.', owner.length + 1);
    if (!isOwned || seen.has(anchor) || !page.element(anchor)?.is('dt')) continue;
    const object = page.element(anchor, '*')?.parent();
    if (!object) continue;
    for (const term of eachOf(object.children('dt'))) seen.add(anchorOf(term));
    if (isMember(object)) members.push(object);
  }
  return members;
}

/** autosummary can put tables of the members before them, which would say the same as our list. */
function withoutSummaries(own: Nodes, members: readonly Elements[]): Nodes {
  const links = new Set(members.map((member) => `#${anchorOf(member.children('dt'))}`));
  const tables = eachOf(own.filter('table.autosummary, div:has(> table.autosummary:only-child)')).filter(
    (table) => eachOf(table.find('tr')).every((row) => links.has(row.find('a').first().attr('href') ?? '')),
  );
  const repeats = new Set<unknown>(tables.flatMap((table) => [table[0], table.prev('p.rubric')[0]]));
  return own.filter((_, node) => !repeats.has(node));
}

function withMembers(
  page: Page,
  own: Nodes,
  inside: readonly Elements[],
  elsewhere: readonly Elements[] = [],
): string {
  // If a member's description follows it instead of being inside it, the two must stay together.
  const staysInPlace = inside.some(precedesItsText);
  const members = staysInPlace ? elsewhere : [...inside.filter((member) => !isInField(member)), ...elsewhere];
  const list = memberList(
    members.map((member) =>
      summaryOf(member, page, elsewhere.includes(member) ? descriptionOf(page, member) : undefined),
    ),
  );
  const text = page.markdown(withoutSummaries(own, members), staysInPlace ? outlineDialect(page) : OWN_TEXT);
  return joinBlocks([text, list && '### Members', list]);
}

/** An object's own text, then its members by signature and first sentence. */
export function describeObject(page: Page, term: Elements, content: Nodes): string {
  const anchor = term.attr('id');
  const inside = membersAmong(content);
  // The object's own `dl` is excluded, even if a member's signature shares it.
  const elsewhere = anchor ? membersElsewhere(page, anchor, [term.parent(), ...inside]) : [];
  return withMembers(page, content, inside, elsewhere);
}

/** Within a module's sections, members are listed where they stand, under the words that introduce them. */
function outlineDialect(page: Page): Dialect {
  const isListed = (object: Elements): boolean => isMember(object) && !precedesItsText(object);
  const writeMembers = (first: Elements): string | undefined => {
    if (!isListed(first)) return undefined;
    if (isListed(first.prev('dl'))) return '';
    const members: Member[] = [];
    for (let next = first; isListed(next); next = next.next('dl')) members.push(summaryOf(next, page));
    return memberList(members);
  };
  const writeSubmodule = (section: Elements, writer: Writer): string | undefined => {
    const signature = moduleAt(section);
    if (!signature) return undefined;
    const summary = page.firstSentence(section.children().not(SECTION), OWN_TEXT);
    return joinBlocks([
      writer.markdown(section.children(':header').first()),
      memberList([{ signature, summary }]),
    ]);
  };
  const rules = [
    { selector: 'dl', write: writeMembers },
    { selector: SECTION, write: writeSubmodule },
  ];
  return { ...DIALECT, rules: [...rules, ...(DIALECT.rules ?? [])] };
}

/** A module's own text and members, then its sections. */
export function describeModule(page: Page, content: Nodes): string {
  const own = content.not(SECTION);
  return joinBlocks([
    withMembers(page, own, membersAmong(own)),
    page.markdown(content.filter(SECTION), outlineDialect(page)),
  ]);
}
