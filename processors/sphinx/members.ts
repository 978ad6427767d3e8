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
} from '../../src/plugin.js';
import { DIALECT } from './dialect.js';
import { anchorOf, isObject, SECTION, signatureOf } from './object-markup.js';

const MODULE_PREFIX = 'module-';

const isMember = (list: Elements): boolean => isObject(list) && anchorOf(list.children('dt')) !== undefined;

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
  rules: [{ selector: 'dl', write: (list) => (isMember(list) ? '' : undefined) }, ...(DIALECT.rules ?? [])],
};

/** The objects among nodes, but not those inside other objects or in subsections. */
function membersAmong(nodes: Nodes): Elements[] {
  return eachOf(
    nodes.filter('dl, dd, div:not(.section), blockquote, ul, ol, li, details') as Elements,
  ).flatMap((element) =>
    element.is('dl') && isMember(element) ? [element] : membersAmong(element.children()),
  );
}

function summaryOf(object: Elements, page: Page): Member {
  const writer = { code: (nodes: Nodes) => page.code(nodes, DIALECT) };
  return {
    signature: signatureOf(object.children('dt'), writer),
    summary: page.firstSentence(object.children('dd'), OWN_TEXT),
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
    if (isObject(object)) members.push(object);
  }
  return members;
}

function withMembers(page: Page, own: Nodes, members: readonly Elements[]): string {
  const list = memberList(members.map((member) => summaryOf(member, page)));
  return joinBlocks([page.markdown(own, OWN_TEXT), list && '### Members', list]);
}

/** An object's own text, then its members by signature and first sentence. */
export function describeObject(page: Page, description: Elements, anchor: string | undefined): string {
  const inside = membersAmong(description.children());
  // Its own `dl` is no member, even where a member's signature is stacked with its own.
  const elsewhere = anchor ? membersElsewhere(page, anchor, [description.parent(), ...inside]) : [];
  return withMembers(page, description.contents(), [...inside, ...elsewhere]);
}

/** Within a module's sections, members are listed where they stand, under the words that introduce them. */
function outlineDialect(page: Page): Dialect {
  const writeMembers = (first: Elements): string | undefined => {
    if (!isMember(first)) return undefined;
    if (isMember(first.prev('dl'))) return '';
    const members: Member[] = [];
    for (let next = first; isMember(next); next = next.next('dl')) members.push(summaryOf(next, page));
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
