import type { Resource } from '../../../src/plugins/api.js';

/** PEP 263: a comment on the first line, or on the second if the first holds no code. */
const CODING_LINE = /^(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)/;

/** Python's names for encodings, where the web's differ by more than `_` for `-`. */
const LABELS: readonly [RegExp, string][] = [
  [/^(?:iso-)?latin-?(\d+)(?:-.*)?$/, 'latin$1'],
  [/^(?:cp|ms)932$/, 'shift_jis'],
  [/^(?:cp|ms)936$/, 'gbk'],
  [/^(?:cp|ms)949$/, 'euc-kr'],
  [/^(?:cp|ms)950$/, 'big5'],
  [/^cp874$/, 'windows-874'],
  [/^mac-?roman$/, 'macintosh'],
  [/^mac-?cyrillic$/, 'x-mac-cyrillic'],
  [/^euc(jp|kr)$/, 'euc-$1'],
];

export interface Decoded {
  text: string;
  /** An encoding that the file declares, and that cannot be decoded here. */
  unknownEncoding?: string;
}

/** A module's text, by its coding line. Without one, or with a byte-order mark, it is read like any other file. */
export function decodeSource(file: Resource): Decoded {
  const declared = CODING_LINE.exec(String.fromCharCode(...file.bytes.subarray(0, 512)))?.[1];
  const name = declared?.toLowerCase().replaceAll('_', '-');
  if (!declared || !name || /^(?:utf-?8|u8|(?:us-)?ascii)/.test(name)) return { text: file.text() };
  const [pattern, label] = LABELS.find(([pattern]) => pattern.test(name)) ?? [/^/, ''];
  try {
    // Some Node releases read windows-1252 as ISO-8859-1 unless they are streaming.
    return { text: new TextDecoder(name.replace(pattern, label)).decode(file.bytes, { stream: true }) };
  } catch {
    return { text: file.text(), unknownEncoding: declared };
  }
}
