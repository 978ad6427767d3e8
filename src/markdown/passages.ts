import { type AnyNode, type Element, hasChildren, isTag, isText } from 'domhandler';

import type { Passage } from '../model/full-text.js';
import { headingRank, isBlock, type Matcher, oneLine, verbatimText } from './plain-text.js';

interface Markup {
  isDropped: Matcher;
  isSignature: Matcher;
  identify(element: Element): { anchor: string; title: string } | undefined;
}

/** A heading's anchor is its own id, that of the section it opens, or that of an anchor inside it. */
function anchorOf(heading: Element): string | undefined {
  if (heading.attribs.id) return heading.attribs.id;
  const { parent } = heading;
  if (
    parent &&
    isTag(parent) &&
    parent.attribs.id &&
    /\bsection\b/.test(`${parent.name} ${parent.attribs.class}`)
  ) {
    if (parent.children.find(headingRank) === heading) return parent.attribs.id;
  }
  const inner = heading.children.filter(isTag).find(({ attribs }) => attribs.id || attribs.name);
  return inner?.attribs.id || inner?.attribs.name;
}

/** An item of a table of contents: a link and perhaps a list of more, with no words of its own. */
function isLinkItem(element: Element): boolean {
  const hasOwnWords = (node: AnyNode): boolean =>
    isText(node)
      ? /[\p{L}\p{N}]/u.test(node.data)
      : isTag(node) &&
        (node.name !== 'a' || !node.attribs.href) &&
        ((!!node.attribs.id && node.name !== 'a') || node.children.some(hasOwnWords));
  return element.name === 'li' && !element.children.some(hasOwnWords);
}

export function splitPassages(
  nodes: readonly AnyNode[],
  { isDropped, isSignature, identify }: Markup,
): Passage[] {
  let current = { uri: '', title: '', text: '', signature: '' };
  const passages = [current];
  const begin = (anchor: string, title: string, signature = ''): void => {
    current = { uri: `#${anchor}`, title, text: '', signature };
    passages.push(current);
  };
  const visit = (node: AnyNode): void => {
    if (isText(node)) current.text += node.data;
    if (!hasChildren(node)) return;
    if (!isTag(node)) {
      node.children.forEach(visit);
      return;
    }
    if (isDropped(node) || isLinkItem(node)) return;
    const anchor = headingRank(node) > 0 && anchorOf(node);
    if (anchor) {
      const title = oneLine(verbatimText(node.children, isDropped));
      if (current.uri === `#${anchor}`) return;
      begin(anchor, title);
      return;
    }
    const surrounding = current;
    const object = identify(node);
    const gap = isBlock(node) || node.name === 'br' ? ' ' : '';
    current.text += gap;
    const signature: AnyNode[] = object ? node.children.filter(isTag).filter(isSignature) : [];
    if (object) begin(object.anchor, object.title, oneLine(verbatimText(signature, isDropped)));
    const setAside = new Set(signature);
    for (const child of node.children) if (!setAside.has(child)) visit(child);
    if (object) current = surrounding;
    current.text += gap;
  };
  nodes.forEach(visit);
  return passages
    .map(({ uri, title, text, signature }) => ({
      uri,
      title,
      text: oneLine(text),
      ...(signature && { signature }),
    }))
    .filter(({ title, text }) => title || text);
}
