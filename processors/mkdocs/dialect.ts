import {
  boldText,
  codeSpan,
  type Dialect,
  type Elements,
  escapeText,
  labelled,
  type Rule,
  type Writer,
} from '../../src/plugins/api.js';
import { NOTEBOOK_CONTROLS, writeTabs } from '../shared/widgets.js';

function language(pre: Elements, declared: string): string {
  // Before Python-Markdown 3.3, a fence's language was the code's only class.
  const bare = /^(?!hljs$|highlight$)[\w+#-]+$/.exec(pre.children('code').attr('class') ?? '')?.[0];
  const ofCell = /\bhl-(\w+)/.exec(pre.parent().attr('class') ?? '')?.[1]?.replace(/^ipython3?$/, 'python');
  const name = declared || bare || ofCell || (pre.hasClass('mermaid') ? 'mermaid' : '');
  return name === 'py' ? 'python' : name;
}

/** In the alternate style, all the titles come first. */
function writeTabSet(tabs: Elements, writer: Writer): string {
  const titles = tabs.children('.tabbed-labels').children('label');
  return writeTabs(titles, tabs.children('.tabbed-content').children('.tabbed-block'), writer);
}

/** A parameter, attribute or exception in mkdocstrings' list style: `name (type) – description`. */
function writeSectionItem(item: Elements, writer: Writer): string | undefined {
  const description = item.children('.doc-md-description');
  if (description.length === 0) return undefined;
  const head = item.contents().not(description);
  return labelled(writer.markdown(head).replace(/ ?–$/, ''), writer.markdown(description));
}

const RULES: readonly Rule[] = [
  { selector: 'div.tabbed-alternate', write: writeTabSet },
  { selector: 'li.doc-section-item, li.field-body', write: writeSectionItem },
  {
    selector: 'table.highlighttable, table.codehilitetable',
    write: (table, writer) => writer.markdown(table.find('span.filename, td.code')),
  },
  { selector: '.tabbed-set > label, span.filename', write: (title, writer) => boldText(writer.text(title)) },
  {
    selector: '.doc-heading-parameter, .doc-heading-type_parameter',
    inline: true,
    write: (name, writer) => `**${codeSpan(writer.text(name))}**`,
  },
  {
    selector: 'span.doc-section-title',
    inline: true,
    write: (title, writer) => boldText(writer.text(title)),
  },
  {
    selector: 'div.autodoc-signature',
    write: (signature, writer) => `**${codeSpan(writer.text(signature))}**`,
  },
  { selector: 'a.footnote-ref', inline: true, write: (mark, writer) => escapeText(`[${writer.text(mark)}]`) },
];

export const DIALECT: Dialect = {
  drop: `${NOTEBOOK_CONTROLS}, .headerlink, .linenos, .lineno, .footnote-backref, div.footnote, div.toc,
    .md-content__button, .md-source-file, .md-source-date, .md-feedback, .md-tags, .md-clipboard, #__comments,
    .doc-labels, .doc-properties, .doc-backlinks, .doc-symbol, details.mkdocstrings-source,
    pre.mermaid:has(> [id^="mermaid-diagram-"]), [role=dialog],
    .zeroclipboard-container, .clipboard-copy-txt,
    img[src$="#only-dark"], img[src$="#gh-dark-mode-only"],
    .doc-contents > details.quote:has(> summary > code)`,
  admonitions: { selector: 'div.admonition, details[class]', title: '.admonition-title' },
  math: '.arithmatex',
  language,
  rules: RULES,
};
