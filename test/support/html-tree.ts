import MarkdownIt from 'markdown-it';
import { parse } from 'parse5';

// Tests read HTML with parse5 and Markdown with markdown-it, so they share no parser with the extractor.

export const parseTree = (html) => parse(html);

export const attribute = (node, name) => node?.attrs?.find((found) => found.name === name)?.value;

export const hasClass = (node, ...names) =>
  (attribute(node, 'class') ?? '').split(/\s+/).some((name) => names.includes(name));

export const elementsIn = (node) => (node?.childNodes ?? []).filter((child) => child.tagName);

/** The elements among and below `nodes` that pass `test`, without looking inside any that `skip` names. */
export function findAll(nodes, test, skip = (_node) => false) {
  const found = [];
  const visit = (node) => {
    if (node.tagName && skip(node)) return;
    if (node.tagName && test(node)) found.push(node);
    node.childNodes?.forEach(visit);
  };
  [nodes].flat().forEach(visit);
  return found;
}

export function textOf(nodes, skip = (_node) => false) {
  return [nodes]
    .flat()
    .map((node) => {
      if (node.nodeName === '#text') return node.value;
      if (node.tagName === 'br') return '\n';
      return node.tagName && skip(node) ? '' : textOf(node.childNodes ?? [], skip);
    })
    .join('');
}

const reader = new MarkdownIt({ html: true });
// A test must see the links that a careless reader would follow.
reader.validateLink = () => true;

/** Markdown as a reader sees it: its tree, its fences, and any HTML that it let through. */
export function render(markdown) {
  const tokens = reader.parse(markdown, {}).flatMap((token) => [token, ...(token.children ?? [])]);
  return {
    tree: parse(reader.render(markdown)),
    fences: tokens
      .filter(({ type }) => type === 'fence')
      .map(({ info, content }) => ({ language: info, code: content.replace(/\n$/, '') })),
    rawHtml: tokens.filter(({ type }) => type.startsWith('html_')).map(({ content }) => content),
    urls: tokens.flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? []),
  };
}
