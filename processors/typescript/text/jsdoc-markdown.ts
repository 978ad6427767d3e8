import { codeFence, codeSpan, itemList, joinBlocks, labelled } from '../../../src/plugins/api.js';
import { type JsDoc, parseJsDoc, splitType, type Tag } from './jsdoc.js';
import { proseMarkdown } from './prose.js';

/** Tags that list things by name, and the heading of each list. */
const LISTS: Readonly<Record<string, string>> = {
  param: 'Parameters',
  arg: 'Parameters',
  argument: 'Parameters',
  template: 'Type parameters',
  typeParam: 'Type parameters',
  typeparam: 'Type parameters',
  property: 'Properties',
  prop: 'Properties',
};
const LABELS: Readonly<Record<string, string>> = {
  return: 'Returns',
  exception: 'Throws',
  defaultValue: 'Default',
  see: 'See also',
  link: 'See also',
};
/** Tags whose text is simply more of the description. */
const DESCRIPTIONS = /^(?:summary|description|desc|remarks|classdesc)$/;
/** Tags that instruct a tool, or repeat what the entry's name and signature say. */
const FOR_TOOLS =
  /^(?:name|function|func|method|memberOf|memberof|static|instance|public|export|constructor|class|module|namespace|packageDocumentation|api|override|inheritdoc|inheritDoc|ts-[\w-]+)$/;

const prose = (text: string): string => proseMarkdown(dedent(text));

/** Takes off the indentation that the lines after the first have in common. */
function dedent(text: string): string {
  const [first = '', ...rest] = text.split('\n');
  const indent = rest.reduce((least, it) => (it.trim() ? Math.min(least, it.search(/\S/)) : least), Infinity);
  return [first, ...rest.map((line) => line.slice(indent))].join('\n').replace(/^\s*\n/, '');
}

function namedItem({ text }: Tag): string {
  const { type, rest } = splitType(text);
  const [, name = '', after = ''] =
    /^(\[(?:[^[\]]|\[[^[\]]*\])*\]|\S*)[ \t]*(?:[-–—:](?=\s))?(.*)$/s.exec(rest) ?? [];
  const head = [codeSpan(name.replace(/:$/, '')), type && `(${codeSpan(type)})`].filter(Boolean).join(' ');
  return labelled(head, prose(after));
}

function example(text: string, language: string): string {
  const [, caption = '', body = ''] = /^(?:\s*<caption>(.*?)<\/caption>)?(.*)$/s.exec(text) ?? [];
  const code = /^\s*(?:```|~~~)/m.test(body) ? prose(body) : codeFence(dedent(body).trim(), language);
  return joinBlocks([labelled('**Example:**', prose(caption)), code]);
}

function tagMarkdown({ name, text }: Tag, language: string): string {
  if (name === 'example') return example(text, language);
  if (DESCRIPTIONS.test(name) || /^file(?:overview)?$/.test(name)) return prose(text);
  // What follows such a tag's own line is text all the same.
  if (FOR_TOOLS.test(name)) return prose(text.replace(/^\S*[ \t]*(?=\n|$)/, ''));
  const label = Object.hasOwn(LABELS, name) ? LABELS[name] : name.charAt(0).toUpperCase() + name.slice(1);
  if (/^default(?:Value)?$/.test(name) && /^(?:\S+|['"[{(].*)$/.test(text.trim()) && !/`|\{@/.test(text))
    return `**Default:** ${codeSpan(text)}`;
  const { type, rest } = splitType(text);
  const body = labelled(codeSpan(type), prose(rest.replace(/^- (?=.*$)/, '')));
  return body ? labelled(`**${label}:**`, body) : `**${label}**`;
}

/** The description, with the tags that continue it. */
export function descriptionOf({ description, tags }: JsDoc): string {
  const blocks = [
    proseMarkdown(description),
    ...tags.filter(({ name }) => DESCRIPTIONS.test(name)).map(({ text }) => prose(text)),
  ];
  // A summary is often repeated as the description's first sentence.
  return joinBlocks(blocks.filter((block, at) => !blocks[at + 1]?.startsWith(block)));
}

export const isDeprecated = (comment: string | undefined): boolean =>
  !!comment?.includes('@deprecated') && parseJsDoc(comment).tags.some(({ name }) => name === 'deprecated');

/** A documentation comment as Markdown. A deprecation comes first, and the other tags in their own order. */
export function jsDocMarkdown(comment: string, language: string): string {
  const doc = parseJsDoc(comment);
  const blocks = new Map<unknown, string[]>();
  for (const tag of doc.tags) {
    if (tag.name === 'deprecated' || DESCRIPTIONS.test(tag.name)) continue;
    const list = Object.hasOwn(LISTS, tag.name)
      ? LISTS[tag.name]
      : tag.name === 'see'
        ? LABELS.see
        : undefined;
    const item = !list ? tagMarkdown(tag, language) : tag.name === 'see' ? prose(tag.text) : namedItem(tag);
    blocks.set(list ?? tag, [...(blocks.get(list) ?? []), item]);
  }
  return joinBlocks([
    ...doc.tags.filter(({ name }) => name === 'deprecated').map((tag) => tagMarkdown(tag, language)),
    descriptionOf(doc),
    ...Array.from(blocks, ([key, items]) =>
      typeof key === 'string' ? `**${key}:**\n\n${itemList(items)}` : items[0],
    ),
  ]);
}
