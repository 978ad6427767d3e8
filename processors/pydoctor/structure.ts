import {
  codeSpan,
  decodeLeniently,
  deprecatesWhole,
  type Elements,
  type Entry,
  type Extraction,
  eachOf,
  joinBlocks,
  labelled,
  type Member,
  memberList,
  type Page,
  type StructureProcessor,
  splitUri,
} from '../../src/plugins/api.js';
import { basesOf } from './bases.js';
import { DIALECT } from './dialect.js';
import { isPydoctorPage } from './generator.js';
import { passages } from './passages.js';

const DEPRECATION = 'div.rst-deprecated, .deprecationNotice';
const SIGNATURE_DIALECT = { drop: `${DIALECT.drop}, .decorator` };

/** One line for each overload, after its decorators and without the `:` or `=` that leads to the body. */
function signatureOf(header: Elements, page: Page): string {
  const decorators = new Set(
    eachOf(header.find('.decorator')).map((decorator) => page.text(decorator, DIALECT)),
  );
  const prefix = [...decorators].filter((decorator) => !/^@(\w+\.)?overload$/.test(decorator));
  const definitions = header.find('.py-defname').parent();
  return eachOf(definitions.length > 0 ? definitions : header)
    .map((definition) =>
      [...prefix, page.text(definition, SIGNATURE_DIALECT).replace(/ ?[:=]$/, '')].join(' '),
    )
    .join('\n');
}

/** A note inside a parameter's row or a list is about that part alone. */
function isDeprecated(text: Elements, name: string, page: Page): boolean {
  const isAboutItself = (note: Elements): boolean =>
    note.closest('td, li, dd').length === 0 &&
    deprecatesWhole(page.text(note.contents().not('.rst-versionmodified')), name);
  const isField = (title: Elements): boolean => /\bdeprecated$/i.test(page.text(title));
  return eachOf(text.find(DEPRECATION)).some(isAboutItself) || eachOf(text.find('.fieldName')).some(isField);
}

function extractMember(block: Elements, name: string, page: Page): Extraction {
  const body = block.children('.functionBody');
  const relations = body.children('.interfaceinfo');
  return {
    signature: signatureOf(block.children('.functionHeader'), page),
    markdown: joinBlocks([
      page.markdown(body.contents().not(relations), DIALECT),
      ...eachOf(relations).map((relation) =>
        page.markdown(relation, DIALECT).replace(/^\w/, (first) => first.toUpperCase()),
      ),
    ]),
    deprecated: isDeprecated(body, name, page),
    language: 'python',
  };
}

const publicRows = (tables: Elements): Elements[] => eachOf(tables.find('tr').not('.private'));

/** Functions and variables have a block on this page. Classes and modules have only their row. */
function listMembers(tables: Elements, blocks: Elements, page: Page): string {
  const blocksByName = new Map(
    eachOf(blocks).map((block) => [block.children('a[name]').last().attr('name'), block]),
  );
  const members = publicRows(tables).map((row): Member => {
    const cells = row.children('td');
    const name = page.text(cells.eq(1));
    const block = blocksByName.get(name);
    if (!block) {
      const keyword = row.is('.module, .package') ? 'module' : 'class';
      return { signature: `${keyword} ${name}`, summary: page.firstSentence(cells.eq(2), DIALECT) };
    }
    const docstring = block
      .children('.functionBody')
      .children('div')
      .not('.interfaceinfo')
      .contents()
      .not('table');
    return {
      signature: signatureOf(block.children('.functionHeader'), page),
      summary: page.firstSentence(docstring, DIALECT),
    };
  });
  return members.length === 0 ? '' : joinBlocks(['### Members', memberList(members)]);
}

function listInherited(title: Elements, page: Page): string {
  const names = publicRows(title.next('table')).map((row) => codeSpan(page.text(row.children('td').eq(1))));
  const base = title.children('code').first();
  return names.length === 0 ? '' : labelled(`Inherited from ${page.markdown(base)}`, names.join(', '));
}

function extractPage(name: string, page: Page): Extraction | undefined {
  const $ = page.dom();
  const docstring = $('div.moduleDocstring');
  if (docstring.length === 0) return undefined;
  const extras = $('div.extrasDocstring');
  const header = extras.children('p:has(.py-defname)').first();
  const notices = extras.find(DEPRECATION);
  const inheritedTitles = $('#splitTables > .inheritedFrom');
  const ownTables = $('#splitTables > table').not(inheritedTitles.next('table'));
  return {
    signature: signatureOf(header, page),
    markdown: joinBlocks([
      page.markdown(notices, DIALECT),
      page.markdown(docstring, DIALECT),
      page.markdown(extras.children().not(header).not(notices), DIALECT),
      listMembers(ownTables, $('#childList > div'), page),
      ...eachOf(inheritedTitles).map((title) => listInherited(title, page)),
    ]),
    deprecated: isDeprecated(extras.add(docstring), name, page),
    language: 'python',
    bases: basesOf(page, header, inheritedTitles),
  };
}

function extract(page: Page, entry: Entry): Extraction | undefined {
  const { anchor } = splitUri(entry.uri);
  if (!anchor) return extractPage(entry.name, page);
  // A member has its full name as an anchor too. The short one may be an id of the layout, as `main` is.
  const anchors = entry.name.endsWith(`.${decodeLeniently(anchor)}`) ? [entry.name, anchor] : [anchor];
  for (const candidate of anchors) {
    const block = page.element(candidate, '*')?.parent();
    if (block && block.children('.functionHeader').length > 0) return extractMember(block, entry.name, page);
  }
  return undefined;
}

export const structure: StructureProcessor = {
  inventoryTypes: ['pydoctor', 'sphinx_objects_inv'],
  themes: ['base', 'classic', 'readthedocs'],
  recognise({ source }) {
    if (!isPydoctorPage(source)) return undefined;
    const uses = (stylesheet: string): boolean => source.includes(`${stylesheet}.css"`);
    return {
      confidence: 0.98,
      theme: uses('readthedocstheme') ? 'readthedocs' : uses('bootstrap.min') ? 'classic' : 'base',
    };
  },
  extract,
  passages,
};
