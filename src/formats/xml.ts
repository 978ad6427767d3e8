import { Parser } from 'htmlparser2';
import type { Pause } from '../async/pause.js';

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  /** Its own text, trimmed, without that of its children. */
  text: string;
}

export interface XmlOptions {
  /** Makes the error for a document that is cut short, or whose tags do not match. */
  fail(line: number, cause: string): Error;
  pause?: Pause;
}

const CHUNK_LENGTH = 65_536;

/** A document's root element. Only XML's five entities and character references are decoded, never a DTD's. */
export async function parseXml(source: string, { fail, pause }: XmlOptions): Promise<XmlElement> {
  const document: XmlElement = { name: '', attributes: {}, children: [], text: '' };
  const open = [document];
  const failAt = (position: number, cause: string): Error =>
    fail(source.slice(0, position).split('\n').length, cause);
  const starts: number[] = [];
  const parser: Parser = new Parser(
    {
      onopentag(name, attributes) {
        const element = { name, attributes, children: [], text: '' };
        open.at(-1)?.children.push(element);
        open.push(element);
        starts.push(parser.startIndex);
      },
      ontext(text) {
        (open.at(-1) as XmlElement).text += text;
      },
      onclosetag(name, isImplied) {
        const start = starts.pop() ?? 0;
        const isSelfClosing = start === parser.startIndex && source[parser.endIndex - 1] === '/';
        if (isImplied && !isSelfClosing) throw failAt(start, `<${name}> is never closed`);
        const element = open.pop() as XmlElement;
        element.text = element.text.trim();
      },
    },
    { xmlMode: true },
  );
  for (let at = 0; at < source.length; at += CHUNK_LENGTH) {
    parser.write(source.slice(at, at + CHUNK_LENGTH));
    await pause?.();
  }
  parser.end();
  const [root] = document.children;
  if (!root) throw failAt(0, 'it holds no XML');
  return root;
}

/** The elements at a path of names below an element. */
export function elementsAt(element: XmlElement, ...path: string[]): XmlElement[] {
  return path.reduce(
    (found, name) => found.flatMap(({ children }) => children.filter((child) => child.name === name)),
    [element],
  );
}

/** The text of the first element at a path. Empty if there is none. */
export const textAt = (element: XmlElement, ...path: string[]): string =>
  elementsAt(element, ...path)[0]?.text ?? '';
