import { type AnyNode, type Element, hasChildren, isTag, isText } from 'domhandler';
import type { Passage } from '../model/full-text.js';
import { headingRank, isBlock, type Matcher, oneLine, verbatimText } from './plain-text.js';

type Identify = (element: Element) => { anchor: string; title: string } | undefined;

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

export function splitPassages(nodes: readonly AnyNode[], isDropped: Matcher, identify: Identify): Passage[] {
  let current: Passage = { uri: '', title: '', text: '' };
  const passages = [current];
  const begin = (anchor: string, title: string): void => {
    current = { uri: `#${anchor}`, title, text: '' };
    passages.push(current);
  };
  const visit = (node: AnyNode): void => {
    if (isText(node)) current.text += node.data;
    if (!hasChildren(node)) return;
    if (!isTag(node)) {
      node.children.forEach(visit);
      return;
    }
    if (isDropped(node)) return;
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
    if (object) begin(object.anchor, object.title);
    node.children.forEach(visit);
    if (object) current = surrounding;
    current.text += gap;
  };
  nodes.forEach(visit);
  return passages
    .map((passage) => ({ ...passage, text: oneLine(passage.text) }))
    .filter(({ title, text }) => title || text);
}
