import pMap from 'p-map';
import { type Resource, type Site, splitUri } from '../../src/plugins/api.js';
import { attributeOf, linksIn, textOfHtml } from '../shared/skimming.js';
import { isEnumeratorAnchor, isMemberAnchor, type Listed } from './entries.js';
import { isFileName, isShortName, roleOfPage } from './page-names.js';

const READS_AT_ONCE = 6;
const LETTER_PAGES_MAX = 100;
/** The lists of pages, each with the role of a page whose file name does not tell. */
const COMPOUND_LISTS = [
  ['namespaces.html', 'namespace'],
  ['annotated.html', 'class'],
  ['concepts.html', 'concept'],
  ['topics.html', 'group'],
  ['modules.html', 'group'],
  ['files.html', 'file'],
  ['pages.html', 'doc'],
] as const;
const MEMBER_LISTS = ['namespacemembers', 'functions', 'globals'];
/** The endings of the lists that each hold one kind of member. What is in none is a function or a variable. */
const KIND_LISTS = [
  ['type', 'typedef'],
  ['enum', 'enum'],
  ['defs', 'macro'],
] as const;

export const readPages = (paths: readonly string[], site: Site): Promise<(Resource | undefined)[]> =>
  pMap(paths, (path) => site.find(path), { concurrency: READS_AT_ONCE });

const isOwnPage = (href: string): boolean => /^\w[^:]*$/.test(href);

/** A list is a tree, in which the row `row_0_2_` is a child of `row_0_`. */
function compoundsIn(html: string, usualRole: string): Listed[] {
  const names = new Map<string, string>();
  return (html.match(/<tr[\s>].*/g) ?? []).flatMap((row) => {
    const id = attributeOf(row.slice(0, row.indexOf('>')), 'id') ?? '';
    const cell = row.split('</td>', 1)[0] as string;
    const link = [...linksIn(cell)].find(({ tag }) => attributeOf(tag, 'class') === 'el');
    // An undocumented namespace is bold and has no link, but is still part of its children's names.
    const label = link?.text ?? textOfHtml(/<b>([^<]*)<\/b>/.exec(cell)?.[1] ?? '');
    const scope = /^(?:class|namespace|concept)$/.test(usualRole)
      ? (names.get(id.replace(/\d+_$/, '')) ?? '')
      : '';
    if (id) names.set(id, scope ? `${scope}::${label}` : label);
    if (!link || !isOwnPage(link.href) || /(?:^|\/)dir_/.test(link.href)) return [];
    const { path, anchor } = splitUri(link.href);
    if (anchor) return usualRole === 'doc' ? { scope, label, uri: link.href, role: 'section' } : [];
    const icon = /class="icon">([NC])</.exec(cell)?.[1];
    const role = isShortName(path)
      ? icon
        ? icon === 'N'
          ? 'namespace'
          : 'class'
        : usualRole
      : roleOfPage(path, label);
    return { scope, label, uri: path, role: role === 'doc' ? usualRole : role };
  });
}

/** The classes, namespaces, groups, files and guides of a site, from whichever of their lists it has. */
export async function listCompounds(site: Site): Promise<Listed[]> {
  const pages = await readPages(
    COMPOUND_LISTS.map(([path]) => path),
    site,
  );
  const listed = COMPOUND_LISTS.flatMap(([, role], at) => compoundsIn(pages[at]?.text() ?? '', role));
  return [...new Map(listed.map((item) => [item.uri, item])).values()];
}

/** A long list has a page for each initial, which only the site's menus name. */
async function readMemberList(list: string, menus: string, site: Site): Promise<string[]> {
  const first = (await site.find(`${list}.html`))?.text();
  if (!first) return [];
  const names = new Set((first + menus).match(new RegExp(`\\b${list}_(?:0x[\\da-f]+|.)\\.html`, 'g')));
  const others = await readPages([...names].slice(0, LETTER_PAGES_MAX), site);
  return [first, ...others.map((page) => page?.text() ?? '')];
}

/** Each item is a name, then a link for each class, namespace or file that has a member of that name. */
function membersIn(html: string): Listed[] {
  return html
    .split('<li>')
    .slice(1)
    .flatMap((item) => {
      const written = textOfHtml(item.slice(0, item.indexOf('<a '))).replace(/ ?:$/, '');
      const isFunction = written.endsWith('()');
      return [...linksIn(item.split('</li>', 1)[0] as string)]
        .filter(({ href }) => isOwnPage(href) && isMemberAnchor(splitUri(href).anchor))
        .map(({ href, text }) => ({
          scope: isFileName(text) ? '' : text,
          label: isFunction ? written.slice(0, -2) : written,
          uri: href,
          role: isFunction ? 'function' : isEnumeratorAnchor(href) ? 'enumerator' : 'variable',
          standsForOverloads: isFunction,
        }));
    });
}

/** The members in the alphabetical lists. These name only one overload of a function in each scope. */
export async function listMembers(site: Site): Promise<Listed[]> {
  const menuFiles = await readPages(['menudata.js', ...MEMBER_LISTS.map((list) => `${list}_dup.js`)], site);
  const menus = menuFiles.map((file) => file?.text() ?? '').join();
  const read = async (list: string): Promise<Listed[]> =>
    (await readMemberList(list, menus, site)).flatMap(membersIn);
  const listed: Listed[][] = [];
  for (const list of MEMBER_LISTS) {
    const all = await read(list);
    for (const [ending, role] of all.length > 0 ? KIND_LISTS : [])
      listed.push((await read(`${list}_${ending}`)).map((member) => ({ ...member, role })));
    listed.push(all);
    await site.pause();
  }
  return listed.flat();
}
