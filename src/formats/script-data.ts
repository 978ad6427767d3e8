import { DocvoreError, messageOf } from '../model/errors.js';
import type { Resource } from '../model/site.js';

const ESCAPES: Readonly<Record<string, string>> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  0: '\0',
  '\n': '',
  '\r\n': '',
};

/**
 * The object that a file holds: as JSON, or in a script that assigns it or passes it to a function, as a
 * literal or inside `JSON.parse('...')`. The script is never run. Throws `inventory_invalid`.
 */
export function readDataObject(file: Resource): Record<string, unknown> {
  const invalid = (problem: string, cause?: unknown): DocvoreError =>
    new DocvoreError('inventory_invalid', `${file.url} ${problem}.`, { cause });
  if (file.bytes.length === 0) throw invalid('is empty (zero bytes)');
  const source = file.text();
  const start = source.indexOf('{');
  if (start < 0) throw invalid('holds no JSON object');
  const literal = source.slice(start, source.lastIndexOf('}') + 1);
  const isQuoted = /JSON\.parse\(\s*['"`]$/.test(source.slice(Math.max(0, start - 32), start));
  const json = isQuoted ? unescapeString(literal) : literal;
  try {
    return JSON.parse(/^\{\s*[\w$]/.test(json) ? quoteKeys(json) : json);
  } catch (error) {
    throw invalid(`is cut short or damaged (${messageOf(error)})`, error);
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The value of a JavaScript string literal, given the text between its quotes. */
export function unescapeString(body: string): string {
  return body.replace(/\\(u[\da-fA-F]{4}|x[\da-fA-F]{2}|\r\n|[\s\S])/g, (_, code: string) =>
    code.length > 2 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
  );
}

/** Turns `{terms:{a:1}}` into JSON. */
function quoteKeys(literal: string): string {
  let isInString = false;
  // An escape is matched whole, so that its quote does not end the string.
  return literal.replace(/\\.|"|([{,])\s*([\w$]+)(?=\s*:)/g, (match, before?: string, key?: string) => {
    if (match === '"') isInString = !isInString;
    return key === undefined || isInString ? match : `${before}"${key}"`;
  });
}
