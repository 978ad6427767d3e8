import { fingerprintOf } from '../sources/fingerprint.js';
import type { ReadResult } from '../sources/read-result.js';

/** What one read showed, without its bytes. It tells later whether the file has changed. */
export interface FileStamp extends Pick<ReadResult, 'status' | 'fetchedAt' | 'stale' | 'isCurrent'> {
  url: string;
  /** A page came back where a data file was asked for. */
  isStrayHtml: boolean;
  /** Equal for two reads that gave the same. */
  fingerprint: string;
}

/** A local folder's URL, and the names that were in it. */
export type Listing = [url: string, names: string];

export const namesPage = (url: string): boolean => /(?:\/|\.x?html?)$/i.test(new URL(url).pathname);

export function stampOf(url: string, result: ReadResult): FileStamp {
  const { status, fetchedAt, stale, isCurrent, resource } = result;
  const isStrayHtml = !!resource?.isHtml && !namesPage(url);
  // An error page may differ each time without meaning to, so its bytes do not count.
  const fingerprint = fingerprintOf(isStrayHtml ? { ...result, resource: undefined } : result);
  return {
    url,
    status,
    fetchedAt,
    stale,
    isCurrent,
    isStrayHtml,
    fingerprint,
  };
}
