import {
  type Base,
  codeFence,
  codeSpan,
  type Dialect,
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
  splitUri,
} from '../../src/plugins/api.js';
import { groupBy } from '../shared/group-by.js';
import { linksIn } from '../shared/skimming.js';
import { declarationOf, overloadsAt } from './declaration.js';
import { plainTitle, type Section, sectionsOf, sectionsUnder } from './sections.js';

/** As in "Duplex streams implement both the Readable and Writable interfaces." */
const BASES_IN_PROSE = /\b(?:implements?|inherits from|extends|subclass of)\s([\s\S]*?)(?:\.\s|$)/;
const STABILITY = '.api_stability, blockquote';

function languageOf(code: Elements): string {
  const declared = /\blanguage-([\w+]+)/.exec(code.attr('class') ?? '')?.[1] ?? '';
  return /^[cm]js$/.test(declared) ? 'js' : declared;
}

const DIALECT: Dialect = {
  drop: '.api_metadata, .js-flavor-toggle, .js-flavor-selector, .code-toolbar',
  rules: [
    {
      // One block holds an example twice, as an ES module and as CommonJS.
      selector: 'pre:has(> code)',
      write: (pre, writer) =>
        joinBlocks(
          eachOf(pre.children('code')).map((code) => codeFence(writer.code(code), languageOf(code))),
        ),
    },
    {
      selector: 'a.type',
      inline: true,
      write: (link, writer) => codeSpan(writer.text(link).replace(/^<(.*)>$/, '$1')),
    },
  ],
};

const parse = (page: Page, html: string): Elements => page.derive(`<div>${html}</div>`).dom()('div').first();

/** The versions that added and changed it. They come last, so that an entry opens with what it does. */
function writeHistory(page: Page, body: Elements): string {
  const metadata = body.children('.api_metadata');
  const facts = eachOf(metadata.children('span')).map((fact) => escapeText(page.text(fact)));
  return joinBlocks([...facts, page.markdown(metadata.find('table'))]);
}

const writeBody = (page: Page, body: Elements): string =>
  joinBlocks([page.markdown(body.contents(), DIALECT), writeHistory(page, body)]);

/** Overloads may be a run of headings with one text, under the last of them. */
function textOf(sections: readonly Section[], position: number): Section {
  let at = position;
  const sharesNext = ({ html, rank }: Section, next: Section | undefined): boolean =>
    next?.rank === rank && !html.replace(/<\/?section>/g, '').trim();
  while (sharesNext(sections[at] as Section, sections[at + 1])) at++;
  return sections[at] as Section;
}

function basesOf(page: Page, body: Elements, stated: string | undefined): Base[] {
  const line = body
    .children('ul, p')
    .filter((_, it) => /^\s*Extends:? /.test(body.find(it).text()))
    .first();
  const item = line.is('ul') ? line.children().first() : line;
  const name = stated ?? /^Extends:? [{<]?([\w.]+)/.exec(page.text(item))?.[1];
  const href = item.find('a').attr('href');
  if (name) return [{ name, url: href && URL.parse(href, page.url)?.href }];
  const clause = BASES_IN_PROSE.exec(body.children('p').first().html() ?? '')?.[1] ?? '';
  return [...linksIn(clause)]
    .filter((link) => /#\w*class[-_]/.test(link.href))
    .map((link) => ({ name: link.text, url: URL.parse(link.href, page.url)?.href }));
}

/** The topics under a heading, in full or as a list of titles, and its members with their first sentences. */
function writeInner(
  page: Page,
  sections: readonly Section[],
  position: number,
  topics: 'whole' | 'listed',
): string {
  const { rank } = sections[position] as Section;
  const blocks: string[] = [];
  const members: Member[] = [];
  const titles: string[] = [];
  let memberRank = Number.POSITIVE_INFINITY;
  for (let at = position + 1; (sections[at]?.rank ?? 0) > rank; at++) {
    const section = sections[at] as Section;
    if (section.rank > memberRank) continue;
    const declaration = declarationOf(section.title);
    memberRank = declaration ? section.rank : Number.POSITIVE_INFINITY;
    const title = escapeText(plainTitle(section));
    if (declaration) {
      const summary = page.firstSentence(parse(page, textOf(sections, at).html).children('p'), DIALECT);
      members.push({ signature: declaration.signature, summary });
    } else if (topics === 'whole') {
      blocks.push(`${'#'.repeat(Math.min(section.rank - rank + 2, 6))} ${title}`);
      blocks.push(writeBody(page, parse(page, section.html)));
    } else if (section.rank === rank + 1) titles.push(`- [${title}](${page.url}#${section.anchor})`);
  }
  return joinBlocks([
    ...blocks,
    titles.length > 0 ? `### Topics\n\n${titles.join('\n')}` : '',
    members.length > 0 ? `### Members\n\n${memberList(members)}` : '',
  ]);
}

/** A deprecation that was revoked stays in the history, so a notice of the present stability overrules that. */
function isDeprecated(page: Page, body: Elements): boolean {
  const stability = body.children(STABILITY).filter((_, it) => /^\s*Stability:/.test(body.find(it).text()));
  return stability.length > 0
    ? /^Stability: 0/.test(page.text(stability.first()))
    : body.children('.api_metadata').text().includes('Deprecated since:');
}

export function extract(page: Page, entry: Entry): Extraction | undefined {
  const sections = sectionsOf(page.source);
  const anchor = decodeLeniently(splitUri(entry.uri).anchor);
  const position = anchor
    ? sections.findIndex((it) => it.anchor === anchor || it.legacyAnchor === anchor)
    : 0;
  const heading = sections[position];
  if (!heading) return undefined;
  const declarations = sections.map(({ title }) => declarationOf(title));
  const overloads = overloadsAt(declarations, sections, position);
  const texts = [...groupBy(overloads, (at) => (entry.kind === 'api' ? textOf(sections, at) : heading))].map(
    ([section, headings]) => ({
      section,
      body: parse(page, section.html),
      signature: headings.map((at) => declarations[at]?.signature ?? '').join('\n'),
    }),
  );
  const blocks = texts.flatMap(({ section, body, signature }) => [
    texts.length > 1 ? codeFence(signature, 'js') : '',
    writeBody(page, body),
    writeInner(page, sections, sections.indexOf(section), entry.role === 'module' ? 'listed' : 'whole'),
  ]);
  const declaration = declarations[position];
  const stated =
    declaration?.kind === 'class' ? basesOf(page, parse(page, heading.html), declaration.base) : [];
  // Some classes, such as `stream.Readable`, list their events but do not say what they extend.
  const emitsEvents =
    entry.name !== 'EventEmitter' &&
    entry.role === 'class' &&
    sectionsUnder(sections, position).some(({ title }) => title.startsWith('Event:'));
  const signature = entry.role === 'error' ? '' : texts.map((it) => it.signature).join('\n');
  return {
    ...(entry.domain === 'cli'
      ? { signature: plainTitle(heading), language: 'sh' }
      : { signature, language: 'js' }),
    markdown: joinBlocks(blocks),
    deprecated: texts.every(({ body }) => isDeprecated(page, body)),
    bases: stated.length > 0 || !emitsEvents ? stated : [{ name: 'EventEmitter' }],
  };
}
