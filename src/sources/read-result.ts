import type { Resource } from '../model/site.js';
import { decodeText, peekText } from './charset.js';

/** What came of reading a URL. A file that is not there is an outcome, not a failure. */
export interface ReadResult {
  /** Where the read ended, after redirects. */
  url: string;
  /** `undefined` if there is no such file. */
  resource: Resource | undefined;
  /** The HTTP status; 200 or 404 for a local file. */
  status: number;
  fetchedAt: number;
  /** Set if this is an old copy, because the site could not be asked. */
  stale: boolean;
  /** Changes whenever the file does, where a source can tell that without reading it. */
  version?: string | undefined;
  /** Whether reading again now would give the same without asking the site. */
  isCurrent(): boolean;
}

/** Where a redirect led, which is only as current as the redirect itself. */
export function followedBy({ stale, isCurrent }: ReadResult, next: ReadResult): ReadResult {
  return { ...next, stale: stale || next.stale, isCurrent: both(isCurrent, next.isCurrent) };
}

/** A function of its own, so that the closure does not keep a response's body alive. */
const both = (first: () => boolean, second: () => boolean) => (): boolean => first() && second();

/** The site wants credentials, or will not say what it has. */
export const isRefusal = (status: number): boolean => status === 401 || status === 403;

export function looksLikeHtml(bytes: Uint8Array): boolean {
  const start = peekText(bytes, 512).trimStart();
  return /^<(?:!doctype\s+html|html|head|body|meta|title|script|\?xml[^>]*>\s*<(?:!doctype\s+)?html)\b/i.test(
    start.replace(/^(?:<!--.*?-->\s*){1,3}/s, ''),
  );
}

export function createResource(url: string, bytes: Uint8Array, contentType: string): Resource {
  const mediaType = (contentType.split(';')[0] ?? '').trim().toLowerCase();
  // Servers label all sorts of files as HTML, so the label counts only if the bytes agree.
  const isHtml = looksLikeHtml(bytes) || (mediaType === 'text/html' && /^\s*</.test(peekText(bytes, 512)));
  return { url, bytes, mediaType, isHtml, text: () => decodeText(bytes, contentType) };
}
