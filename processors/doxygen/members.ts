import {
  type Base,
  codeFence,
  type Elements,
  type Entry,
  type Extraction,
  eachOf,
  joinBlocks,
  type Page,
} from '../../src/plugins/api.js';
import { linksIn, textOfHtml } from '../shared/skimming.js';
import { tidyDeclaration, withoutTemplateArguments } from './declarations.js';
import { dialectOf, languageOf, partOf } from './dialect.js';
import { type MemberRow, memberRowsOf, nameIn } from './member-rows.js';

const DETAIL_START =
  /<a (?:class="anchor" )?(?:id|name)="([^"]+)"[^<>]*><\/a>(?:<!--[^<>]*-->|\s)*(?:<h2 class="memtitle"|<div class="memitem")/g;
/** Doxygen shows these as labels beside a declaration. */
const LEADING_LABELS = /^(?:static|virtual|explicit|constexpr|consteval|friend|extern|mutable)$/;
const TRAILING_LABELS = new Map([
  ['noexcept', 'noexcept'],
  ['override', 'override'],
  ['final', 'final'],
  ['pure virtual', '= 0'],
  ['delete', '= delete'],
  ['default', '= default'],
]);
/** The "More..." link that ends a brief description, in any language. */
const MORE_LINK = /<a href="[^"]*#[^"]*">[^<]*<\/a>\s*(?:<br ?\/?>\s*)?$/;

export const declarationOfRow = ({ template, left, right }: MemberRow): string =>
  tidyDeclaration(textOfHtml(`${template} ${left} ${right}`.replace(/<br ?\/?>/g, ' ')));

export const withoutMoreLink = (brief: string): string =>
  brief.replace(MORE_LINK, (link) => (/(?:\.\.\.|…)\s*<\/a>/.test(link) ? '' : link));

/** With `REPEAT_BRIEF = NO`, the full text leaves out the brief description. */
export function withBrief(brief: string, details: string): string {
  const lettersOf = (markdown: string): string => markdown.replace(/\]\([^()]*\)|[^\p{L}\p{N}]/gu, '');
  return lettersOf(details).includes(lettersOf(brief)) ? details : joinBlocks([brief, details]);
}

function signatureOf(prototype: Elements, page: Page): string {
  const labels = eachOf(prototype.find('span.mlabel')).map((label) => page.text(label));
  const cells = eachOf(prototype.find('table.memname td')).map((cell) =>
    page.text(cell).replace(/ \)$/, ')'),
  );
  // Each bracket and parameter has a cell of its own.
  const declaration = cells
    .reduce(
      (joined, cell) =>
        !cell || joined.endsWith('(') || /^[(),]$/.test(cell) ? joined + cell : `${joined} ${cell}`,
      '',
    )
    .trim();
  const leading = labels
    .map((label) => label.replace('pure ', ''))
    .filter((label) => LEADING_LABELS.test(label));
  const isDeclared = (label: string): boolean => declaration.startsWith(`${label} `);
  return tidyDeclaration(
    [
      page.text(prototype.find('.memtemplate')),
      ...leading.filter((label) => !isDeclared(label)),
      declaration,
      ...[...TRAILING_LABELS].filter(([label]) => labels.includes(label)).map(([, code]) => code),
    ].join(' '),
  );
}

/** The source from a member's full description up to the next one's, by anchor. */
function detailsOf(source: string): (anchor: string) => string | undefined {
  const starts = [...source.matchAll(DETAIL_START)];
  return (anchor) => {
    const at = starts.findIndex(([, found]) => found === anchor);
    return at < 0 ? undefined : source.slice(starts[at]?.index, starts[at + 1]?.index);
  };
}

/** A typedef has the members of the class that it names: `Matrix` in `typedef Matrix< float, 3, 3 > Matrix3f`. */
function aliasedTypeOf({ left, right }: MemberRow, page: Page): Base[] | undefined {
  const keyword = textOfHtml(left).split(' ', 1)[0];
  const html = keyword === 'typedef' ? left : keyword === 'using' ? (right.split(' = ', 2)[1] ?? '') : '';
  const [link] = linksIn(html);
  const named = withoutTemplateArguments(textOfHtml(html)).replace(/^(?:typedef )?(?:struct |class )?/, '');
  if (!link || named !== withoutTemplateArguments(link.text)) return undefined;
  return [{ name: named, url: URL.parse(link.href, page.url)?.href }];
}

function describe(page: Page, domain: string, row: MemberRow | undefined, details = ''): Extraction {
  const dialect = dialectOf(domain);
  const [briefPart, part] = [partOf(page, withoutMoreLink(row?.brief ?? '')), partOf(page, details)];
  const item = part.dom()('div.memitem').first();
  const text = item.children('.memdoc');
  const declared = row ? declarationOfRow(row) : '';
  // Only an enum's row has all its values.
  const values = /^enum\b[^{]*( \{.*\})$/.exec(declared)?.[1] ?? '';
  const signature = details ? signatureOf(item.children('.memproto'), part) + values : declared;
  return {
    signature,
    markdown: withBrief(
      briefPart.markdown(briefPart.dom().root(), dialect),
      part.markdown(text.contents(), dialect),
    ),
    deprecated:
      text.find('dl.deprecated').not('table *').length > 0 || /^[^(#]*\[\[ ?deprecated\b/.test(signature),
    language: languageOf(domain),
    bases: row && aliasedTypeOf(row, page),
  };
}

/** An enumerator, or a field of a struct that is shown inline. Its value is only in its enum's declaration. */
function describeTableRow(
  page: Page,
  domain: string,
  anchor: string,
  rows: readonly MemberRow[],
): Extraction | undefined {
  const cells = page.element(anchor, 'tr')?.closest('tr').children();
  const declaration = rows.map(({ right }) => right.split(`#${anchor}">`, 2)[1]).find(Boolean);
  if (!cells?.is('.fieldname') && !declaration) return undefined;
  const declared =
    declaration && textOfHtml(declaration.split(/,\s*(?:<br|<a |<b>|&#160;)|\}/, 1)[0] as string);
  const text = partOf(page, cells?.filter('.fielddoc').html() ?? '');
  return {
    signature: declared || page.text(cells?.filter('.fieldtype, .fieldname') as Elements),
    markdown: text.markdown(text.dom().root(), dialectOf(domain)),
    deprecated: text.dom()('dl.deprecated').length > 0,
    language: languageOf(domain),
  };
}

/** For an entry that stands for all of a function's overloads: each one's signature, then its text. */
function together(overloads: readonly Extraction[], language: string): Extraction {
  return {
    signature: overloads.map(({ signature }) => signature).join('\n'),
    markdown: joinBlocks(
      overloads.flatMap((it) => (it.markdown ? [codeFence(it.signature, language), it.markdown] : [])),
    ),
    deprecated: overloads.every(({ deprecated }) => deprecated),
    language,
  };
}

export function extractMember(
  page: Page,
  { domain, specifics }: Entry,
  anchor: string,
): Extraction | undefined {
  const rows = memberRowsOf(page.source);
  const detailsAt = detailsOf(page.source);
  // A member that overrides another has the same anchor as the inherited one.
  const row = rows.find(({ id, isInherited }) => id === anchor && !isInherited);
  const details = detailsAt(anchor);
  if (!row && !details) return describeTableRow(page, domain, anchor, rows);
  const label = row && specifics?.overloads && nameIn(row).label;
  const overloads = label ? rows.filter((it) => !it.isInherited && nameIn(it).label === label) : [];
  if (overloads.length < 2) return describe(page, domain, row, details);
  return together(
    overloads.map((it) => describe(page, domain, it, detailsAt(it.id))),
    languageOf(domain),
  );
}
