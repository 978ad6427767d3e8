import { splitUri } from '../../src/plugins/api.js';
import { attributeOf, linksIn, textOfHtml } from '../shared/skimming.js';
import { isEnumeratorAnchor, isMemberAnchor, type Listed } from './entries.js';

/** A member's rows in the tables at the top of a page. */
export interface MemberRow {
  /** Its anchor, or for a nested class any other text. */
  id: string;
  isInherited: boolean;
  /** The HTML of each cell. `left` has the type, and `right` the name and what follows it. */
  template: string;
  left: string;
  right: string;
  brief: string;
}

const CELLS = [
  ['template', /<td class="memTemplParams"[^<>]*>/],
  ['left', /<td class="mem(?:Templ)?ItemLeft[^<>]*>/],
  ['right', /<td class="mem(?:Templ)?ItemRight[^<>]*>/],
  ['brief', /<td class="mdescRight"[^<>]*>/],
] as const;

/** The rows in a page's source, found without parsing it. */
export function memberRowsOf(source: string): MemberRow[] {
  const rows: MemberRow[] = [];
  for (const piece of source.split(/<tr class="mem(?=item:|desc:)/).slice(1)) {
    const html = piece.split('</tr>', 1)[0] as string;
    const [id = '', ...classes] = html.slice('item:'.length, html.indexOf('"')).split(' ');
    const last = rows.at(-1);
    // A template's parameters and a brief description are rows of their own, before and after the declaration.
    const isContinued = last && (html.startsWith('desc') || (last.id === id && !last.right));
    const row = isContinued
      ? last
      : { id, isInherited: classes.includes('inherit'), template: '', left: '', right: '', brief: '' };
    if (!isContinued) rows.push(row);
    for (const [cell, start] of CELLS) row[cell] += html.split(start, 2)[1]?.split('</td>', 1)[0] ?? '';
  }
  return rows;
}

const NAME = /<a class="el" [^<>]*>[^<]*<\/a>|<b>[^<]*<\/b>/;

/** A member's name, the link on it if it has one, and the text after it. */
export function nameIn({ right }: MemberRow): { label: string; href: string | undefined; rest: string } {
  const { 0: html = '', index = 0 } = NAME.exec(right) ?? {};
  const href = attributeOf(html.slice(0, html.indexOf('>')), 'href');
  return { label: textOfHtml(html), href, rest: textOfHtml(right.slice(index + html.length)) };
}

function roleOf(type: string, rest: string): string {
  if (type.startsWith('#define')) return 'macro';
  if (/^(?:typedef|using)\b/.test(type)) return 'typedef';
  if (/^enum(?: class| struct)?$/.test(type)) return 'enum';
  return rest.startsWith('(') ? 'function' : 'variable';
}

/** The documented members that the page at `path` declares. A group or file writes their scope in their names. */
export function listMemberRows(source: string, path: string, scope: string): Listed[] {
  const uriOf = (href: string): string =>
    new URL(href, `https://site/${path}`).href.replace('https://site/', '');
  return memberRowsOf(source).flatMap((row) => {
    if (row.isInherited || !isMemberAnchor(row.id)) return [];
    const { label: written, href, rest } = nameIn(row);
    const role = roleOf(textOfHtml(row.left), rest);
    const named = (name: string): Pick<Listed, 'scope' | 'label'> => {
      const [, stated = scope, label = name] =
        (!scope && /^(.+?)::((?:operator\b.*)|[^:]+)$/.exec(name)) || [];
      return { scope: stated, label };
    };
    const enumerators = (role === 'enum' ? [...linksIn(row.right)] : [])
      .filter((link) => isEnumeratorAnchor(link.href))
      .map((link) => ({ ...named(link.text), uri: uriOf(link.href), role: 'enumerator' }));
    // The first link of an anonymous enum is a value's, and that of an inherited `using` is another member's.
    const isOwnLink = href !== undefined && splitUri(href).anchor === row.id;
    if (!isOwnLink && (href !== undefined || !row.brief)) return enumerators;
    const uri = uriOf(href ?? `#${row.id}`);
    return [
      { ...named(written), uri, role, parameters: role === 'function' ? rest : undefined },
      ...enumerators,
    ];
  });
}
