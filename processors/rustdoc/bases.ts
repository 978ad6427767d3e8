import type { Base, Elements, Page } from '../../src/plugins/api.js';
import { groupBy } from '../shared/group-by.js';
import type { MemberAnchor } from './outline.js';

// A type's own page lists exactly the methods that `Deref` and its traits give it, so those are its members
// (see `originsOf`), not its bases: a `Deref` target's constructors, for one, cannot be reached through it.

type Node = Elements[number]['children'][number];

const TYPE_TITLE = /^(?:struct|enum|union|trait|type|primitive) (\S+)$/;
const ITEM_LINK = /<a [^<>]*?title=["'](?:struct|enum|union|trait|type|primitive) ([^"'<>\s]+)/g;
const HEADER_LENGTH_MAX = 4000;

function baseOf(link: Node, page: Page): Base | undefined {
  const { title = '', href } = 'attribs' in link ? link.attribs : {};
  const name = TYPE_TITLE.exec(title)?.[1];
  return name ? { name, url: href && URL.parse(href, page.url)?.href } : undefined;
}

/** The links of a declaration that stand outside `<>` and `()`, each with the text before it. */
function outerLinks(declaration: Elements, page: Page): { before: string; base: Base }[] {
  const links: { before: string; base: Base }[] = [];
  let before = '';
  let depth = 0;
  const visit = (node: Node): void => {
    const base = baseOf(node, page);
    if (base && depth === 0) links.push({ before, base });
    if ('children' in node) node.children.forEach(visit);
    if (node.type !== 'text') return;
    for (const character of node.data.replaceAll('->', '→')) {
      if ('<(['.includes(character)) depth++;
      else if ('>)]'.includes(character)) depth--;
      else if (depth === 0 && before.length < HEADER_LENGTH_MAX) before += character;
    }
  };
  declaration.toArray().forEach(visit);
  return links;
}

/** A trait's supertraits, or the type that an alias stands for. */
export function basesOf(page: Page, declaration: Elements): Base[] {
  const isBase = (before: string): boolean =>
    /\btrait \w+\s*:[^{?→]*$|\btype \w+\s*=\s*$/.test(before) && !/where\s/.test(before);
  return outerLinks(declaration, page)
    .filter(({ before }) => isBase(before))
    .map(({ base }) => base);
}

/** What a `pub use` line brings in, whose members are the re-exported name's too. */
export function reexportedBy(page: Page, line: Elements): Base[] {
  const link = line.find('code a').last()[0];
  const base = link && baseOf(link, page);
  return base ? [base] : [];
}

/**
 * The path of the `Deref` target or trait that a part of a type's page takes its members from. `id` is that of
 * the "Methods from" heading, or of the impl block.
 */
function originOf(html: string, id: string): string | undefined {
  const start = html.indexOf(`id="${id}"`);
  if (start < 0) return undefined;
  const [header = ''] = html.slice(start, start + HEADER_LENGTH_MAX).split(/<\/h[23]>| for /, 1);
  const links = [...header.matchAll(ITEM_LINK)];
  // The link to a primitive type has no title.
  if (id.startsWith('deref-methods'))
    return /primitive\.(\w+)\.html/.exec(header.split('&lt;', 2)[1] ?? '')?.[1] ?? links[1]?.[1];
  // An impl's bounds and its trait's arguments are links too, but only the trait is named by the id.
  const trait = /^impl-(\w+)/.exec(id)?.[1];
  return links.findLast(([, path]) => path?.split('::').at(-1) === trait)?.[1];
}

/** The `specifics` of the members that a type has through `Deref` or a trait, by their ids. */
export function originsOf(
  html: string,
  members: readonly MemberAnchor[],
): Map<string, { inherited_from: string }> {
  const byPart = groupBy(
    members.filter(({ section }) => section !== 'own'),
    ({ section, heading, impl }) => (section === 'deref' ? heading : impl),
  );
  return new Map(
    [...byPart].flatMap(([part, inherited]) => {
      const origin = part && originOf(html, part);
      const specifics = origin && { inherited_from: origin };
      return specifics ? inherited.map(({ id }) => [id, specifics] as const) : [];
    }),
  );
}
