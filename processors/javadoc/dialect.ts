import {
  boldText,
  codeFence,
  type Dialect,
  type Elements,
  eachOf,
  escapeText,
  itemList,
  joinBlocks,
  labelled,
  type Writer,
} from '../../src/plugins/api.js';
import { eraseTypeArguments } from '../shared/type-arguments.js';

/** In JDK 8 the notice is a plain block that opens with the label, and in JDK 7 with bold text. */
export const DEPRECATION =
  '.deprecation-block, .deprecationBlock, div.block:has(> :is(.deprecatedLabel, .deprecated-label)), div.block:has(> span.strong:first-child:icontains("deprecated"))';
/** Block tags. Before JDK 15 their list has no class, but its terms have. */
const NOTES = 'dl.notes, dl:has(> dt > span:is([class$="Label"], .strong))';
const LISTED_NOTES = /parameters|throws|components/i;
/** `<code>name</code> - text`, once it is Markdown. */
const NAMED_NOTE = /^(`[^`]+`|\[`[^`]+`\]\([^()\s]+\)) -(?: |$|\n+)/;

function writeNote(definition: Elements, writer: Writer): string[] {
  const listed = definition.children('ul[class*="-list"]').children('li');
  if (listed.length > 0) return eachOf(listed).map((item) => writer.markdown(item.contents()));
  const markdown = writer.markdown(definition.contents());
  const [opening, name] = NAMED_NOTE.exec(markdown) ?? [];
  return [opening && name ? labelled(name, markdown.slice(opening.length)) : markdown];
}

/** Parameters, returns, exceptions and the like: a term, then a definition for each. */
export function writeNotes(list: Elements, writer: Writer): string {
  const groups: { title: string; notes: string[] }[] = [];
  for (const part of eachOf(list.children())) {
    if (part.is('dt') || groups.length === 0) groups.push({ title: '', notes: [] });
    const group = groups.at(-1) as (typeof groups)[number];
    if (part.is('dt')) group.title = writer.text(part);
    else group.notes.push(...writeNote(part, writer).filter(Boolean));
  }
  return joinBlocks(
    groups.map(({ title, notes }) => {
      if (notes.length === 0) return '';
      const isList = notes.length > 1 || LISTED_NOTES.test(title);
      return labelled(boldText(title), isList ? itemList(notes) : joinBlocks(notes));
    }),
  );
}

function languageOf(code: string, declared: string): string {
  if (declared) return declared;
  if (/^<[?\w][\s\S]*>$/.test(code.trim())) return 'xml';
  return /[;{]\s*(?:\/\/.*)?$|\w\.\w+\(|^\s*@[A-Z]/m.test(code) ? 'java' : '';
}

/** Code in a comment keeps the indentation that followed the comment's asterisks. */
function writeCode(pre: Elements, writer: Writer): string {
  const lines = writer.code(pre).split('\n');
  const indents = lines.filter((line) => line.trim()).map((line) => line.length - line.trimStart().length);
  const indent = indents.reduce((least, width) => Math.min(least, width), Number.POSITIVE_INFINITY);
  const code = lines.map((line) => line.slice(indent).trimEnd()).join('\n');
  const classes = `${pre.attr('class')} ${pre.children('code').attr('class')}`;
  return code && codeFence(code, languageOf(code, /\blang(?:uage)?-(\w+)/.exec(classes)?.[1] ?? ''));
}

export const DIALECT: Dialect = {
  drop: 'a.anchor-link, a.module-graph > span, a.moduleGraph > span, .sealed-graph > span',
  admonitions: {
    selector: `${DEPRECATION}, .preview-block, .restricted-block`,
    title: '.deprecated-label, .deprecatedLabel, .preview-label, .restricted-label, span.strong',
  },
  rules: [
    { selector: NOTES, write: writeNotes },
    // Before JDK 7 a member's whole comment is a list of definitions with no terms.
    {
      selector: 'dl:not(:has(> dt))',
      write: (list, writer) => writer.markdown(list.children('dd').contents()),
    },
    { selector: 'pre', write: writeCode },
    {
      selector: 'a[title^="type parameter"]',
      inline: true,
      write: (link, writer) => escapeText(writer.text(link)),
    },
    {
      // Authors indent code and tables with a block quote.
      selector: 'blockquote:has(pre, table)',
      write: (quote, writer) => writer.markdown(quote.contents()),
    },
  ],
};

/** Whether `@Deprecated` is on the declaration itself, and not on one of its parameters. */
export const isAnnotatedDeprecated = (signature: string): boolean =>
  /^(?:@[\w.]+(?:\([^()]*\))? )*@(?:java\.lang\.)?Deprecated\b/.test(eraseTypeArguments(signature));
