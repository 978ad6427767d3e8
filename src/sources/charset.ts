import { createRequire } from 'node:module';

const META_SCAN_BYTES = 2048;
const GUESS_SAMPLE_CHARS = 16 * 1024;
/** chardet gives 10 to any encoding that the bytes are merely valid in. */
const CONFIDENCE_MIN = 20;
const FEW_WORDS_CHARS = 20;

function charsetByMark(bytes: Uint8Array): string | undefined {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // UTF-16 without a BOM shows in the zero halves of its first ASCII letters.
  if (first && second === 0 && bytes[3] === 0) return 'utf-16le';
  if (first === 0 && second && third === 0) return 'utf-16be';
  return undefined;
}

/** The first bytes as text, for looking at ASCII markup before the charset is known. */
export function peekText(bytes: Uint8Array, length: number): string {
  return new TextDecoder(charsetByMark(bytes)).decode(bytes.subarray(0, length));
}

export const withoutComments = (html: string): string => html.replace(/<!--.*?(?:-->|$)/gs, '');

function charsetByMeta(bytes: Uint8Array): string | undefined {
  const start = withoutComments(peekText(bytes, META_SCAN_BYTES));
  if (!start.trimStart().startsWith('<')) return undefined;
  const label = /<meta\s[^<>]*charset\s*=\s*["']?([\w:.-]+)/i.exec(start)?.[1];
  // A page that could be read as ASCII this far is not UTF-16, whatever it says.
  return label?.toLowerCase().startsWith('utf-16') ? 'utf-8' : label;
}

/** `undefined` if there is no such charset, or if `fatal` and the bytes are not of it. */
function decodeAs(charset: string | undefined, bytes: Uint8Array, fatal = false): string | undefined {
  if (!charset) return undefined;
  try {
    const decoder = new TextDecoder(charset, { fatal });
    // Some Node releases read windows-1252 as ISO-8859-1 unless they are streaming.
    return decoder.encoding === 'windows-1252'
      ? decoder.decode(bytes, { stream: true })
      : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Decodes by BOM, then `Content-Type`, then `<meta>`; else as UTF-8 if it is that, or by a guess. */
export function decodeText(bytes: Uint8Array, contentType = ''): string {
  const byHeader = /charset\s*=\s*["']?([\w:.-]+)/i.exec(contentType)?.[1];
  const text =
    decodeAs(charsetByMark(bytes), bytes) ??
    decodeAs(byHeader, bytes) ??
    decodeAs(charsetByMeta(bytes), bytes) ??
    decodeAs('utf-8', bytes, true);
  if (text !== undefined) return text;
  // One damaged character should not garble all the others.
  const lenient = new TextDecoder().decode(bytes);
  const damaged = lenient.split('\ufffd').length - 1;
  const intact = lenient.replace(/[\0-\x7f\ufffd]+/g, '').length;
  return intact >= damaged ? lenient : (decodeByGuess(bytes) ?? decodeAs('windows-1252', bytes) ?? lenient);
}

/** For text in a legacy encoding of Chinese, Japanese, Korean, Russian and so on. `undefined` for Latin text. */
function decodeByGuess(bytes: Uint8Array): string | undefined {
  // A README is mostly ASCII code, which would drown out the words that tell.
  const words = Buffer.from(bytes)
    .toString('latin1')
    .split(/[ \t\r\n]+/)
    .filter((word) => /[^\0-\x7f]/.test(word));
  const sample = words.join(' ').slice(0, GUESS_SAMPLE_CHARS);
  // Accented letters stand among ASCII ones. The letters of other scripts stand together.
  if (sample.replace(/[\0-\x7f]/g, '').length < 0.45 * sample.replaceAll(' ', '').length) return undefined;
  if (!/[^\0-\x7f]{3}/.test(sample)) return undefined;
  const chardet: typeof import('chardet') = createRequire(import.meta.url)('chardet');
  const likely = chardet
    .analyse(Buffer.from(sample, 'latin1'))
    .filter(
      ({ name, confidence }) =>
        confidence >= CONFIDENCE_MIN && !/^(?:UTF|ISO-8859-[129]$|windows-125[024])/.test(name),
    );
  // A few words are too little for statistics. GBK is by far the commonest of these encodings.
  const charsets = likely.map(({ name }) => name);
  for (const charset of sample.length < FEW_WORDS_CHARS
    ? ['gb18030', ...charsets]
    : [...charsets, 'gb18030']) {
    const text = decodeAs(charset, bytes, true);
    if (text !== undefined) return text;
  }
  return undefined;
}
