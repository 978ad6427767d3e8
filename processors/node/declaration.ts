import { type Section, siblingsOf } from './sections.js';

/** What a heading declares. */
export interface Declaration {
  kind: 'class' | 'constructor' | 'event' | 'callable' | 'value';
  /** As written, often on an instance: `dir.close`. */
  name: string;
  /** For a class whose heading says what it extends. */
  base?: string | undefined;
  signature: string;
}

const PATH = String.raw`[\w$]+(?:\.[\w$]+|\[[\w.@]+(?:\('[\w.]+'\))?\])*`;
const CLASS = new RegExp(`^(?:Class|Interface):? (${PATH})(?: extends (${PATH}))?$`);
const EVENT = /^Event: '?([\w:.-]+)'?$/;
const MEMBER = new RegExp(`^(new )?(${PATH})(?:\\(([^()]*)\\))?$`);
const LABEL = /^(?:Static (?:method|property)|Class (?:method|property)|Constructor): /i;

/** Reads a heading such as "Class: `fs.Dir`" or "`dir.read(callback)`". Gives `undefined` for a topic's title. */
export function declarationOf(title: string): Declaration | undefined {
  const signature = title.replaceAll('`', '').replace(LABEL, '');
  const [, className, base] = CLASS.exec(signature) ?? [];
  if (className && /[`:]/.test(title))
    return { kind: 'class', name: className, base, signature: signature.replace(/^\w+:?/, 'class') };
  const event = EVENT.exec(signature)?.[1];
  if (event) return { kind: 'event', name: event, signature: `on('${event}', listener)` };
  const [, isNew, written, list] = MEMBER.exec(signature) ?? [];
  // Old releases do not mark code in headings, so there it takes a dot or a call to tell a name from a word.
  const isCode = title.endsWith('`') || list !== undefined || /^[a-z]\w*\.\w/.test(signature);
  if (!written || !isCode) return undefined;
  const name = written.replace('[@@', '[Symbol.');
  if (list === undefined) return { kind: 'value', name, signature };
  return { kind: isNew ? 'constructor' : 'callable', name, signature };
}

/** The positions of all the headings of one function, which has one for each overload. */
export function overloadsAt(
  declarations: readonly (Declaration | undefined)[],
  sections: readonly Section[],
  position: number,
): number[] {
  const own = declarations[position];
  if (own?.kind !== 'callable' && own?.kind !== 'constructor') return [position];
  return siblingsOf(sections, position).filter(
    (at) => declarations[at]?.name === own.name && declarations[at].kind === own.kind,
  );
}
