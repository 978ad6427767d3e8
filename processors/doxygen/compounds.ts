import {
  type Base,
  codeSpan,
  type Dialect,
  type Elements,
  type Entry,
  type Extraction,
  eachOf,
  escapeText,
  joinBlocks,
  labelled,
  memberList,
  type Nodes,
  type Page,
} from '../../src/plugins/api.js';
import { groupBy } from '../shared/group-by.js';
import { linksIn, textOfHtml } from '../shared/skimming.js';
import { tidyDeclaration, withoutTemplateArguments } from './declarations.js';
import { dialectOf, languageOf, partOf } from './dialect.js';
import { memberRowsOf, nameIn } from './member-rows.js';
import { declarationOfRow, withBrief, withoutMoreLink } from './members.js';

const TABLE_START = '<table class="memberdecls">';
const INHERITED_START = /<tr class="inherit_header[^<>]*>/;

interface Table {
  /** The source of the page's own rows. */
  own: string;
  inherited: { base: Base; html: string }[];
}

function baseOf({ href, text }: { href?: string; text: string }, page: Page): Base {
  return { name: withoutTemplateArguments(text), url: href && URL.parse(href, page.url)?.href };
}

/** The tables of members, by their source. A class's inherited rows can be many times its own. */
function tablesOf(page: Page): Table[] {
  return page.source
    .split(TABLE_START)
    .slice(1)
    .map((piece) => {
      const [own = '', ...groups] =
        piece.split(/<\/tr>\s*<\/table>(?!\s*<\/(?:dd|td)>)/, 1)[0]?.split(INHERITED_START) ?? [];
      const inherited = groups.flatMap((html) => {
        const [link] = linksIn(html.split('</tr>', 1)[0] as string);
        return link ? { base: baseOf(link, page), html } : [];
      });
      return { own, inherited };
    });
}

/** Each table names its bases in the order of lookup, but only those that have members of its kind. */
function basesOf(tables: readonly Table[], stated: readonly Base[]): Base[] {
  const bases: Base[] = [];
  const positionOf = ({ url }: Base): number => bases.findIndex((known) => known.url === url);
  for (const list of [...tables.map(({ inherited }) => inherited.map(({ base }) => base)), stated]) {
    for (const [at, base] of list.entries()) {
      const next = list
        .slice(at + 1)
        .map(positionOf)
        .find((position) => position >= 0);
      if (positionOf(base) < 0) bases.splice(next ?? bases.length, 0, base);
    }
  }
  return bases;
}

function writeOwnMembers({ own }: Table, page: Page, dialect: Dialect): string {
  const read = (html: string, write: 'firstSentence' | 'markdown'): string => {
    const part = partOf(page, html);
    return part[write](part.dom().root(), dialect);
  };
  const members = memberRowsOf(own)
    .map((row) => ({
      signature: declarationOfRow(row),
      summary: read(withoutMoreLink(row.brief), 'firstSentence'),
    }))
    .filter(({ signature }) => signature);
  if (members.length === 0) return '';
  const title = textOfHtml(/<h2[\s\S]*?<\/h2>/.exec(own)?.[0] ?? '') || 'Members';
  const notes = own.match(/<div class="groupText">[\s\S]*?<\/div><\/td>/g) ?? [];
  return joinBlocks([
    `### ${escapeText(title)}`,
    ...notes.map((note) => read(note, 'markdown')),
    memberList(members),
  ]);
}

function writeInherited(tables: readonly Table[], bases: readonly Base[]): string[] {
  const groups = groupBy(
    tables.flatMap(({ inherited }) => inherited),
    ({ base }) => base.name,
  );
  return [...new Set(bases.map(({ name }) => name))].map((name) => {
    const labels = (groups.get(name) ?? []).flatMap(({ html }) =>
      memberRowsOf(html).map((row) => nameIn(row).label),
    );
    const names = [...new Set(labels)].map(codeSpan).filter(Boolean);
    return names.length > 0 ? labelled(`Inherited from ${codeSpan(name)}`, names.join(', ')) : '';
  });
}

/** What follows the heading "Detailed Description". Only a group's is not wrapped in a `textblock`. */
function detailsIn(contents: Elements): Nodes {
  const nodes = contents.contents();
  const heading = contents.children('a[name="details"], a#details').next('h2');
  if (heading.length === 0) return nodes.slice(0, 0);
  if (heading.next().is('div.textblock')) return heading.nextUntil(':not(div.textblock)');
  const end = heading.nextAll('h2.groupheader, table.memberdecls').first();
  return nodes.slice(nodes.index(heading) + 1, end.length > 0 ? nodes.index(end) : undefined);
}

/** The page of a class, namespace, group or file: its own text, then its members. */
export function extractCompound(page: Page, entry: Entry): Extraction | undefined {
  const dialect = dialectOf(entry.domain);
  const tables = tablesOf(page);
  // The members' full descriptions need not be parsed, unless the site's layout puts them first.
  const [start = ''] = page.source.split(/<h2 class="memtitle"|<div class="memitem"/, 1);
  const part = partOf(page, page.source.includes('<a name="details"', start.length) ? page.source : start);
  const contents = part.dom()('div.contents').first();
  if (contents.length === 0) return undefined;
  const top = contents
    .children()
    .first()
    .add(contents.children().first().nextUntil('table.memberdecls, a[name], h2, hr'));
  const opening = top.filter('p, div.textblock');
  const includes = opening
    .filter('p')
    .has('code')
    .filter((_, p) => /^#?(?:include|import)\b/.test(part.text(part.dom()(p))));
  const relatives = opening.filter((_, p) => /^Inherit(?:s|ed by) /.test(part.text(part.dom()(p))));
  const sourceLinks = opening.filter('p:has(> a[href$="_source.html"]:not(.el))');
  const briefHtml = eachOf(opening.not(includes).not(relatives).not(sourceLinks)).map(
    (it) => `<p>${withoutMoreLink(it.html() ?? '')}</p>`,
  );
  const brief = page.derive(briefHtml.join(''));
  const details = detailsIn(contents);
  const stated = eachOf(relatives.filter(':contains("Inherits ")').children('a.el')).map((link) =>
    baseOf({ href: link.attr('href') ?? '', text: part.text(link) }, page),
  );
  const bases = basesOf(tables, stated);
  const isDeclared = entry.kind === 'api' && entry.role !== 'file';
  const template = part.text(contents.find('.compoundTemplParams').first());
  return {
    signature: isDeclared
      ? tidyDeclaration(template || `${entry.role} ${entry.displayName ?? entry.name}`)
      : '',
    markdown: joinBlocks([
      withBrief(brief.markdown(brief.dom().root(), dialect), part.markdown(details, dialect)),
      codeSpan(part.text(includes)),
      part.markdown(relatives, dialect),
      ...tables.map((table) => writeOwnMembers(table, page, dialect)),
      ...writeInherited(tables, bases),
    ]),
    deprecated: isDeclared && details.find('dl.deprecated').length > 0,
    language: languageOf(entry.domain),
    bases: bases.length > 0 ? bases : undefined,
  };
}
