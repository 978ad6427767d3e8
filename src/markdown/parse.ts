import { type Document, DomHandler } from 'domhandler';
import { Parser } from 'htmlparser2';

const CHUNK_LENGTH = 16_384;

interface Extent {
  /** Where one element starts, to parse it alone. Otherwise the whole source is parsed. */
  elementAt?: number | undefined;
  nestingMax: number;
}

/** Parses HTML with cheerio's parser, stopping as early as it can. `undefined` if it is nested too deeply. */
export function parseHtml(source: string, { elementAt, nestingMax }: Extent): Document | undefined {
  const builder = new DomHandler();
  let depth = 0;
  let isDone = false;
  const stop = (): void => {
    isDone = true;
    parser.pause();
  };
  const parser: Parser = new Parser({
    onopentag(name, attributes) {
      if (isDone) return;
      builder.onopentag(name, attributes);
      if (++depth > nestingMax) stop();
    },
    onclosetag() {
      if (isDone) return;
      builder.onclosetag();
      if (--depth === 0 && elementAt !== undefined) stop();
    },
    ontext(text) {
      if (!isDone) builder.ontext(text);
    },
  });
  for (let at = elementAt ?? 0; at < source.length && !isDone; at += CHUNK_LENGTH) {
    parser.write(source.slice(at, at + CHUNK_LENGTH));
  }
  if (!isDone) parser.end();
  return depth > nestingMax ? undefined : builder.root;
}
