import type { Elements, Nodes } from '../../src/plugins/api.js';

type Node = Nodes[number];

/** Elements that only group others. A heading inside anything else, such as a note, ends no section. */
const WRAPPER = /^(?:div|section|header|hgroup|article)$/;

const rankOf = (node: Node): number =>
  node.type === 'tag' && /^h[1-6]$/.test(node.name) ? Number(node.name[1]) : 0;
const innerOf = (node: Node): Node[] => (node.type === 'tag' && WRAPPER.test(node.name) ? node.children : []);

/**
 * What follows a heading, up to the next of its rank or a higher one. Unlike `page.section`, it reads on past the
 * end of the heading's parent, as far as the end of `bounds`: a notebook wraps each of its cells.
 */
export function sectionAcross(heading: Elements, bounds: string): Nodes {
  const rank = (heading[0] && rankOf(heading[0])) || 6;
  const holdsEnd = (node: Node): boolean => (rankOf(node) || 7) <= rank || innerOf(node).some(holdsEnd);
  const nodes: Node[] = [];
  const takeUntilEnd = (first: Node | null | undefined): boolean => {
    for (let node = first; node; node = node.next) {
      if (holdsEnd(node)) return takeUntilEnd(innerOf(node)[0]) || true;
      nodes.push(node);
    }
    return false;
  };
  [...heading, ...heading.parentsUntil(bounds)].some((level) => takeUntilEnd(level.next));
  return heading.map(() => nodes);
}

/** The children of `parent` that come after one of them, text included. */
export function nodesAfter(child: Elements): Nodes {
  const siblings = child.parent().contents();
  return siblings.slice(siblings.index(child) + 1);
}
