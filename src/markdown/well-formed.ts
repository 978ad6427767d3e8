import { type ChildNode, Element, Text } from 'domhandler';
import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import { type Mark, VOID } from './outline.js';

const SLASH = 47;
const EXCLAMATION = 33;
/** Short tags such as `<span class="k">` recur thousands of times, so each is read once. */
const REMEMBERED_CHARS_MAX = 80;
const TAG_NAME = /[^\0- />]+/y;
const ATTRIBUTE = /[ \t\r\n]+([\w:.-]+)(?:="([^"]*)"|='([^']*)'|=([^\0- "'>]+))?/y;

export interface StartTag {
  name: string;
  attributes: Record<string, string>;
  isVoid: boolean;
  length: number;
}

function readStartTag(source: string, start: number): StartTag {
  TAG_NAME.lastIndex = start + 1;
  const name = (TAG_NAME.exec(source)?.[0] ?? '').toLowerCase();
  const attributes: Record<string, string> = {};
  let at = TAG_NAME.lastIndex;
  ATTRIBUTE.lastIndex = at;
  for (let found = ATTRIBUTE.exec(source); found; found = ATTRIBUTE.exec(source)) {
    const key = (found[1] as string).toLowerCase();
    const value = found[2] ?? found[3] ?? found[4] ?? '';
    if (!Object.hasOwn(attributes, key))
      attributes[key] = value.includes('&') ? decodeHTMLAttribute(value) : value;
    at = ATTRIBUTE.lastIndex;
  }
  return { name, attributes, isVoid: VOID.has(name), length: source.indexOf('>', at) + 1 - start };
}

function append(parent: Element, node: ChildNode): void {
  node.parent = parent;
  const { children } = parent;
  if (children.length === 0) {
    // Most elements have one child, and a first `push` would reserve room for seventeen.
    parent.children = [node];
    return;
  }
  node.prev = children[children.length - 1] as ChildNode;
  node.prev.next = node;
  children.push(node);
}

/**
 * Builds the nodes of an element's content, which skimming has found to be well-formed. With nothing to repair,
 * this takes a fraction of the parser's time, and gives the same tree. `skip` is told where each element starts,
 * and gives the position to go on from if that element's content is to be left out.
 */
export function buildContent(
  root: Element,
  { contentStart, contentEnd }: Mark,
  source: string,
  knownTags: Map<string, StartTag>,
  skip?: (element: Element, start: number) => number | undefined,
): void {
  let open = root;
  let lastText: Text | undefined;
  for (let at = contentStart; at < contentEnd; ) {
    const start = source.indexOf('<', at);
    if (start > at) {
      const written = source.slice(at, start);
      const data = written.includes('&') ? decodeHTML(written) : written;
      if (lastText) lastText.data += data;
      else {
        lastText = new Text(data);
        append(open, lastText);
      }
    }
    if (start >= contentEnd) break;
    const code = source.charCodeAt(start + 1);
    if (code === EXCLAMATION) {
      at = source.indexOf('-->', start + 2) + 3;
      continue;
    }
    lastText = undefined;
    if (code === SLASH) {
      at = start + open.name.length + 3;
      open = open.parent as Element;
      continue;
    }
    const length = source.indexOf('>', start) + 1 - start;
    const key = length <= REMEMBERED_CHARS_MAX ? source.slice(start, start + length) : undefined;
    let tag = key === undefined ? undefined : knownTags.get(key);
    if (!tag) {
      tag = readStartTag(source, start);
      if (key !== undefined && tag.length === length) knownTags.set(key, tag);
    }
    const element = new Element(tag.name, { ...tag.attributes }, []);
    append(open, element);
    const after = tag.isVoid ? undefined : skip?.(element, start);
    at = after ?? start + tag.length;
    if (after === undefined && !tag.isVoid) open = element;
  }
}
