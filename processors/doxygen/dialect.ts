import {
  boldText,
  codeFence,
  codeSpan,
  type Dialect,
  type Elements,
  eachOf,
  itemList,
  joinBlocks,
  labelled,
  type Page,
  type Writer,
} from '../../src/plugins/api.js';

const LANGUAGES = new Map([
  ['c', 'c'],
  ['py', 'python'],
  ['cs', 'csharp'],
  ['java', 'java'],
  ['code', ''],
]);
/** Links to more text, tooltips and line numbers in code, diagrams, and lists of callers. */
const FURNITURE =
  '.ttc, .lineno, .permalink, div.toc, .dynheader, .dynsummary, .dyncontent, map, p.reference, p.definition, .compoundTemplParams';
const NOTICES = /^(?:note|warning|attention|important|deprecated|bug|todo)$/;
const CODE_OR_FORMULA =
  /<(?:pre|code)[\s>][\s\S]*?(?:<\/(?:pre|code)>|$)|<div class="line">.*|\\\(([^<>]{1,1000}?)\\\)/g;

export const languageOf = (domain: string): string => LANGUAGES.get(domain) ?? 'cpp';

/** A part of a page. Doxygen leaves a formula within a line as bare text for MathJax, so this marks it. */
export function partOf(page: Page, html: string): Page {
  const hasFormulas = html.includes('\\(') && /mathjax/i.test(page.source);
  const mark = (found: string, tex?: string): string =>
    tex ? `<span class="formulaInl">${found}</span>` : found;
  return page.derive(hasFormulas ? html.replace(CODE_OR_FORMULA, mark) : html);
}

const rowsOf = (table: Elements): Elements[] =>
  eachOf(table.children('tr').add(table.children('tbody').children('tr')));

/** A parameter, exception, return value or enumerator: `name` (direction): text. */
function writeRow(row: Elements, writer: Writer): string {
  const name = codeSpan(
    writer.text(row.children('.paramtype, .paramname, .fieldtype, .fieldname, .fieldinit')),
  );
  const direction = writer.text(row.children('.paramdir')).replace(/^\[(.+)\]$/, ' ($1)');
  const text = row.children('td').last().not('.paramname, .fieldname');
  return labelled(name + direction, writer.markdown(text.contents()));
}

function writeTable(title: string, table: Elements, writer: Writer): string {
  const rows = rowsOf(table).map((row) => writeRow(row, writer));
  return joinBlocks([title && boldText(`${title}:`), itemList(rows.filter(Boolean))]);
}

/** Parameters, returns, notes and the like: a title, and a table or some paragraphs. */
function writeSection(list: Elements, writer: Writer): string {
  const title = writer.text(list.children('dt')).replace(/:$/, '');
  const definitions = list.children('dd');
  const table = definitions.children('table:is(.params, .retval, .exception, .tparams)');
  if (table.length > 0) return writeTable(title, table, writer);
  const texts = eachOf(definitions)
    .map((definition) => writer.markdown(definition.contents()))
    .filter(Boolean);
  const text = texts.length > 1 ? itemList(texts) : joinBlocks(texts);
  const markdown = labelled(title && boldText(`${title}:`), text);
  const isNotice = (list.attr('class') ?? '').split(' ').some((name) => NOTICES.test(name));
  return isNotice ? markdown.replace(/^/gm, '> ').replace(/^> $/gm, '>') : markdown;
}

function createDialect(language: string): Dialect {
  const writeCode = (fragment: Elements, writer: Writer): string | undefined => {
    const lines = fragment.find('div.line');
    if (lines.length === 0) return undefined;
    const code = eachOf(lines).map((line) =>
      writer.code(line.contents()).replaceAll('\u00a0', ' ').trimEnd(),
    );
    // Doxygen does not say what language a block is in, but it colours only code that it understands.
    const isSource =
      lines.find('span[class]:not(.lineno), a.code').length > 0 || code.some((line) => /[;{]$/.test(line));
    return codeFence(code.join('\n'), isSource ? language : '');
  };
  return {
    drop: FURNITURE,
    math: '.formulaInl, .formulaDsp',
    rules: [
      { selector: 'div.fragment', write: writeCode },
      { selector: 'dl[class]:not(.reflist, .citelist)', write: writeSection },
      {
        selector: 'table.fieldtable',
        write: (table, writer) => writeTable(writer.text(table.find('th').first()), table, writer),
      },
    ],
  };
}

const DIALECTS = new Map(
  [...LANGUAGES.values(), 'cpp'].map((language) => [language, createDialect(language)]),
);

export const dialectOf = (domain: string): Dialect => DIALECTS.get(languageOf(domain)) as Dialect;
