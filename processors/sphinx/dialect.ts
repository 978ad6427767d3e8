import {
  boldText,
  codeSpan,
  type Dialect,
  type Elements,
  eachOf,
  itemList,
  joinBlocks,
  labelled,
  type Rule,
  type Writer,
} from '../../src/plugins/api.js';
import { NOTEBOOK_CONTROLS, writeTabs } from '../shared/widgets.js';
import { isObject, signatureOf, stackOf } from './object-markup.js';

const PYTHON = /^(?:py|py3|python3|ipython3)$/;

function language(pre: Elements, declared: string): string {
  const classes = pre.closest('[class*="highlight-"]').attr('class') ?? '';
  const name = /(?:^| )highlight-(\S+)/.exec(classes)?.[1]?.toLowerCase() ?? declared;
  // The default is Python, unless Pygments could not read it as that and so marked no tokens.
  if (name === 'default') return pre.find('span[class]:not(.linenos)').length > 0 ? 'python' : '';
  return name === 'none' ? '' : name.replace(PYTHON, 'python');
}

/** "Parameters", "Returns" and the like: a `dl` now, and a table before Sphinx 2. */
function writeFields(list: Elements, writer: Writer): string {
  const parts = list.is('dl') ? list.children() : list.children('tbody').children().children();
  const blocks: string[] = [];
  let label = '';
  for (const part of eachOf(parts)) {
    if (part.is('dt, th')) label = boldText(`${writer.text(part).replace(/ ?:$/, '')}:`);
    else if (part.text().trim() || part.children().length > 0) {
      blocks.push(labelled(label, writer.markdown(part.contents())));
      label = '';
    }
  }
  return joinBlocks([...blocks, label]);
}

function writeTabSet(tabs: Elements, writer: Writer): string {
  const titles = tabs.children('[role=tablist], .tabbed-labels').children().add(tabs.children('label'));
  const panels = tabs.children('[role=tabpanel], section').add(tabs.children('.tabbed-content').children());
  return writeTabs(titles, panels, writer);
}

function writeFootnote(note: Elements, writer: Writer): string {
  const label = writer.text(note.children('.label')).replace(/^\[|\]$/g, '');
  const text = writer.markdown(note.children().not('.label'));
  return labelled(boldText(`[${label}]`), text);
}

/** autosummary's table has no header: each row is a name and a sentence. */
function writeSummaryTable(table: Elements, writer: Writer): string {
  const rows = eachOf(table.find('tr')).map((row) =>
    eachOf(row.children()).map((cell) => writer.markdown(cell)),
  );
  return itemList(rows.map(([name = '', ...rest]) => labelled(name, joinBlocks(rest))).filter(Boolean));
}

/** An object in the middle of a page or section, in full. */
function writeObject(object: Elements, writer: Writer): string | undefined {
  if (!isObject(object)) return undefined;
  // One list may hold several, as a list of parameters does.
  const firstTerms = eachOf(object.children('dt:first-child, dd + dt'));
  return joinBlocks(
    firstTerms.map(stackOf).flatMap(({ terms, description }) => {
      const signatures = signatureOf(terms, writer).split('\n').filter(Boolean);
      const title = signatures.map((signature) => `**${codeSpan(signature)}**`).join('\\\n');
      return [title, writer.markdown(description)];
    }),
  );
}

const RULES: readonly Rule[] = [
  { selector: 'dl.field-list, table.field-list', write: writeFields },
  { selector: 'dl', write: writeObject },
  { selector: 'table.autosummary', write: writeSummaryTable },
  {
    // A parameter without a description still has the dash that would lead to one.
    selector: 'dl.field-list p',
    write: (line, writer) => writer.markdown(line.contents()).replace(/ –$/, ''),
  },
  {
    selector: 'div.sphinx-tabs:has(> [role=tablist]), div.tabbed-alternate, div.console-block',
    write: writeTabSet,
  },
  {
    // Sphinx-Gallery's cards have a picture and their title twice.
    selector: 'div.sphx-glr-thumbnails',
    write: (cards, writer) =>
      itemList(eachOf(cards.find('.sphx-glr-thumbcontainer > p')).map((link) => writer.markdown(link))) ||
      undefined,
  },
  { selector: 'aside.footnote, aside.citation, div.citation', write: writeFootnote },
  {
    selector:
      'p.rubric, div.code-block-caption, p.topic-title, p.sidebar-title, label.tab-label, div.sd-tab-set > label, label.tabbed-label',
    write: (title, writer) => boldText(writer.text(title)),
  },
  {
    // Indenting a list or code by mistake quotes it, which no reader of the page would notice.
    selector: 'blockquote:not(.epigraph, .pull-quote)',
    write: (quote, writer) =>
      quote.children('div').children().first().is('ul, ol, dl, table, div')
        ? writer.markdown(quote.contents())
        : undefined,
  },
  {
    selector:
      'span.versionmodified:not(.admonition-title > *), :is(.versionadded, .versionchanged, .deprecated) > span.title',
    inline: true,
    write: (label, writer) => boldText(writer.text(label)) + (label.text().endsWith(' ') ? ' ' : ''),
  },
  {
    selector: 'span.classifier',
    inline: true,
    write: (type, writer) =>
      `${type.prev().is('.classifier-delimiter') ? '' : ' '}(${writer.markdown(type.contents()).replaceAll('\n', ' ')})`,
  },
];

export const DIALECT: Dialect = {
  drop: `${NOTEBOOK_CONTROLS}, .cell details.hide > summary,
    a.headerlink, a:has(> .viewcode-link), .viewcode-link, .viewcode-back, .linenos, .lineno, .copybutton, .copybtn,
    .eqno, .backrefs, .classifier-delimiter, div.contents.topic, .prev-next-area, .prev-next-bottom, .onlyprint,
    .sphx-glr-download-link-note, .sr-only, .visually-hidden, .only-dark, .nbinput > .prompt,
    .nboutput > .prompt, .md-source-file, .md-content__button, .md-feedback, div.deck, .sphx-glr-signature,
    .sphx-glr-timing`,
  admonitions: { selector: 'div.admonition, details.admonition', title: '.admonition-title' },
  math: '.math',
  language,
  rules: RULES,
};
