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
    const object = isOwned && !seen.has(anchor) && page.element(anchor, 'dl')?.parent('dl');
    if (!object || !isObject(object)) continue;
    for (const term of eachOf(object.children('dt'))) seen.add(anchorOf(term));
    members.push(object);
  }
  return members;
}

/** An object's own text, then its members by signature and first sentence. */
export function describeObject(page: Page, description: Elements, anchor: string | undefined): string {
  const inside = membersAmong(description.children());
  // Its own `dl` is no member, even where a member's signature is stacked with its own.
  const members = [
    ...inside,
    ...(anchor ? membersElsewhere(page, anchor, [description.parent(), ...inside]) : []),
  ];
  const list = memberList(members.map((member) => summaryOf(member, page)));
  return joinBlocks([page.markdown(description.contents(), OWN_TEXT), list && '### Members', list]);
}

/** A module's own text and members, then each of its sections in the same way. */
export function describeModule(page: Page, content: Nodes): string {
  const listIn = (nodes: Nodes): string =>
    memberList(membersAmong(nodes).map((member) => summaryOf(member, page)));
  const writeSection = (section: Elements, writer: Writer): string => {
    const name = moduleAt(section);
    const heading = section.children(':header').first();
    if (name) {
      const summary = page.firstSentence(section.children().not(SECTION), OWN_TEXT);
      return joinBlocks([writer.markdown(heading), memberList([{ signature: name, summary }])]);
    }
    const own = section.contents().not(SECTION);
    return joinBlocks([writer.markdown(own), listIn(own), writer.markdown(section.children(SECTION))]);
  };
  const outline: Dialect = {
    ...OWN_TEXT,
    rules: [{ selector: SECTION, write: writeSection }, ...(OWN_TEXT.rules ?? [])],
  };
  const own = content.not(SECTION);
  const list = listIn(own);
  return joinBlocks([
    page.markdown(own, OWN_TEXT),
    list && '### Members',
    list,
    page.markdown(content.filter(SECTION), outline),
  ]);
}
