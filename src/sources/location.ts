import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DocvoreError } from '../model/errors.js';
import { isArchiveName } from './archive/archive-url.js';
import { pathOf, statOf } from './folder.js';

const WRAPPERS = ['""', "''", '<>', '``', '“”', '‘’'];
const WINDOWS_PATH = /^(?:[a-z]:[\\/]|\\\\)/i;
const HOST_FIRST =
  /^(?:localhost|\[[\da-f:.]+\]|[^\s/\\:.@]+(?:\.[^\s/\\:.@]+)+\.?|[\w-]+(?=:\d))(?::\d+)?(?:[/?#]|$)/i;

/** Takes off the spaces, quotes and angle brackets that come with a pasted location. */
export function unwrapLocation(typed: string): string {
  let text = typed.trim();
  while (text.length > 1 && WRAPPERS.includes(`${text[0]}${text.at(-1)}`)) text = text.slice(1, -1).trim();
  return text;
}

const invalid = (cause: string, suggestion: string): DocvoreError =>
  new DocvoreError('request_invalid', `The location ${cause}.`, { suggestion });

function parseUrl(text: string): URL {
  const url = URL.parse(text);
  if (/^[^/]*\/\/[^/]*@/.test(text)) {
    throw invalid(
      'holds a user name or password',
      'Leave them out, and set headers for the origin in the config.',
    );
  }
  if (!url)
    throw invalid(`"${text}" is not a valid URL`, 'Give an address such as https://docs.python.org/3/');
  if (!['http:', 'https:', 'file:'].includes(url.protocol)) {
    throw invalid(
      `uses ${url.protocol}, which is not read`,
      'Give an http or https address, or a local folder.',
    );
  }
  // Setting a part parses the whole URL again.
  if (text.includes('?')) url.search = '';
  return url;
}

export const expandHome = (path: string): string =>
  /^~(?:[\\/]|$)/.test(path) ? join(homedir(), path.slice(1)) : path;

function parsePath(text: string): URL {
  if (text.includes('\0')) throw invalid('holds a NUL character', 'Remove it.');
  const isWindows = process.platform === 'win32';
  if (!isWindows && WINDOWS_PATH.test(text)) {
    throw invalid(
      `${text} is a Windows path, and docvore is not running on Windows`,
      'Give the path as this machine spells it (under WSL, C:\\docs is /mnt/c/docs).',
    );
  }
  const absolute = (path: string): string => resolve(expandHome(path));
  const spellings = isWindows ? [text] : [text, text.replaceAll('\\', '/')];
  const existing = spellings.map(absolute).find(statOf);
  if (existing) return pathToFileURL(existing);
  // `#` and `?` are legal in a file's name, so they start an anchor or a query only if no such file exists.
  const [, path = text, anchor = ''] = /^([^#?]+)(?:\?[^#]*)?(#.*)?$/s.exec(text) ?? [];
  return Object.assign(pathToFileURL(absolute(path)), { hash: anchor });
}

/** A location as typed, as a URL without its query. A bare `docs.example.org/x` means https. */
export function parseLocation(typed: string): URL {
  const url = parseAddress(typed);
  // Naming an archive means the files inside it.
  const isFolder = (): boolean => url.protocol === 'file:' && !!statOf(pathOf(url))?.isDirectory();
  if (isArchiveName(url.pathname) && !isFolder()) url.pathname += '!/';
  return url;
}

function parseAddress(typed: string): URL {
  const text = unwrapLocation(typed);
  if (!text)
    throw invalid('is empty', 'Give a URL, a folder, a package such as pypi:flask, or a short name.');
  if (/^(?:[a-z][a-z\d+.-]+:\/\/|(?:https?|file|javascript|data|mailto):)/i.test(text)) return parseUrl(text);
  if (/^[^\s/\\@]+:[^\s/\\@]*@/.test(text)) return parseUrl(`https://${text}`);
  const firstSegment = text.split(/[/\\#?]/)[0] as string;
  const isFileName = /\.(?:html?|md|inv|txt|json|jar|whl|tgz|tar|gz)$/i.test(firstSegment);
  if (HOST_FIRST.test(text) && !isFileName && !statOf(firstSegment)) return parseUrl(`https://${text}`);
  return parsePath(text);
}
