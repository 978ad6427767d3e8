import { DocvoreError } from '../model/errors.js';
import type { Resource } from '../model/site.js';
import { peekText, withoutComments } from './charset.js';
import { followedBy, type ReadResult } from './read-result.js';
import type { Reader, ReadRequest } from './source.js';

const REFRESHES_MAX = 5;
const HEAD_BYTES = 4096;
const DELAY_SECONDS_MAX = 10;

function refreshTarget(page: Resource): URL | undefined {
  if (!page.isHtml) return undefined;
  let head = withoutComments(peekText(page.bytes, HEAD_BYTES));
  // In a long page, a refresh inside <noscript> is a fallback. In a short one it is the redirect itself.
  if (page.bytes.length > HEAD_BYTES) head = head.replace(/<noscript>.*?(?:<\/noscript>|$)/gis, '');
  const tag = head.match(/<meta\s[^<>]*>/gi)?.find((meta) => /http-equiv\s*=\s*["']?refresh/i.test(meta));
  const content = /content\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/i
    .exec(tag ?? '')
    ?.slice(1)
    .join('');
  const [, delay, target] = /^\s*([\d.]+)\s*[;,]\s*(?:url\s*=\s*)?["']?([^"']+)/i.exec(content ?? '') ?? [];
  if (!target || Number(delay) > DELAY_SECONDS_MAX) return undefined;
  return URL.parse(target.trim().replaceAll('&amp;', '&'), page.url) ?? undefined;
}

/** Reads a page, following meta-refresh redirects as well as HTTP ones. */
export async function readPage(reader: Reader, start: string, request: ReadRequest): Promise<ReadResult> {
  let result = await reader.read(start, request);
  for (let count = 0; count < REFRESHES_MAX; count++) {
    const target = result.resource && refreshTarget(result.resource);
    if (!target || target.href.split('#')[0] === result.url) return result;
    const access = result.url.startsWith('file:') ? request.access : request.access.withoutFolders();
    result = followedBy(result, await reader.read(target.href, { ...request, access }));
  }
  throw new DocvoreError('inventory_inaccessible', `${start} redirects in a loop (by meta refresh).`);
}
