import {
  codeSpan,
  type Elements,
  type Extraction,
  eachOf,
  joinBlocks,
  memberList,
  type Page,
} from '../../src/plugins/api.js';
import { groupBy } from '../shared/group-by.js';
import { summarizeMember } from './listings.js';
import { bodyOf, DIALECT, declarationOf, isDeprecated, sinceOf, splitImpl } from './markup.js';
import { outlineOf } from './outline.js';

/** A type made by macros can have thousands of methods of one name. Those past this limit are only counted. */
const OVERLOADS_MAX = 100;

/** The header with what follows it, parsing no more of the page than that takes. */
function findHeader(id: string, page: Page): Elements | undefined {
  const header = page.element(id, '*');
  return header?.parent().is('summary') ? page.element(id, 'details') : header;
}

function describeMember(header: Elements, page: Page): Extraction {
  const body = bodyOf(header);
  const fields = body.flatMap((part) => eachOf(part.filter('.sub-variant').find('span[id]')));
  const fieldList = memberList(fields.map((field) => summarizeMember(field, page)));
  return {
    signature: declarationOf(header, page),
    markdown: joinBlocks([
      ...body.map((part) => page.markdown(part.not('.sub-variant'), DIALECT)),
      sinceOf(header, page),
      fieldList && `### Fields\n\n${fieldList}`,
    ]),
    deprecated: isDeprecated(body, page),
  };
}

/** Members of one name in different impl blocks are one entry: `From` for each source, `*const T` and `*mut T`. */
function overloadsOf(id: string, page: Page): { id: string; impl?: string | undefined }[] {
  const { members } = outlineOf(page.source);
  const named = members.find((member) => member.id === id);
  if (!named || named.isRepeat) return [named ?? { id }];
  const others = members.filter(
    ({ kind, name, heading, isRepeat }) =>
      isRepeat && kind === named.kind && name === named.name && heading === named.heading,
  );
  return [named, ...others];
}

/** A type's page also shows the impls that only mention it, such as `From<String> for Vec<u8>`. */
function isFor(owner: string, impl: string): boolean {
  const [path = ''] = splitImpl(impl).type.split('<', 1);
  return path.split(/[\s&:]/).at(-1) === owner;
}

/** The member at an anchor, with its overloads. `owner` is the name of its type. */
export function extractMember(id: string, owner: string, page: Page): Extraction | undefined {
  const anchors = overloadsOf(id, page);
  const placed = anchors.slice(0, OVERLOADS_MAX).map((anchor) => {
    const impl = anchor.impl === undefined ? undefined : page.element(anchor.impl);
    return { id: anchor.id, impl: impl ? declarationOf(impl, page) : '' };
  });
  const own = placed.filter(({ impl }) => isFor(owner, impl));
  // The one at the anchor is shown in any case. A primitive's impls may not spell its name: `[T]`, `*mut T`.
  const shown = own.length === 0 ? placed : new Set([...own, ...placed.slice(0, 1)]);
  const overloads = [...shown].flatMap((anchor) => {
    const header = findHeader(anchor.id, page);
    return header ? { ...describeMember(header, page), impl: codeSpan(anchor.impl) } : [];
  });
  if (overloads.length === 0) return undefined;
  const byText = groupBy(overloads, ({ markdown }) => markdown);
  const texts = [...byText].map(([text, sharing]) => {
    const where = sharing
      .map(({ impl }) => impl)
      .filter(Boolean)
      .join(', ');
    return joinBlocks(
      byText.size === 1 ? [text, where && `In ${where}.`] : [where && `**In ${where}:**`, text],
    );
  });
  const leftOut = anchors.length - OVERLOADS_MAX;
  return {
    signature: [...new Set(overloads.map(({ signature }) => signature))].join('\n'),
    markdown: joinBlocks([...texts, leftOut > 0 ? `The page has ${leftOut} more of this name.` : '']),
    deprecated: overloads.every(({ deprecated }) => deprecated),
  };
}
