import { DocvoreError } from './errors.js';

/** How much of a site docvore will take. Each is a setting: `pageBytesMax` is `--page-bytes-max`. */
export interface Limits {
  downloadBytesMax: number;
  inflatedBytesMax: number;
  objectsMax: number;
  pageBytesMax: number;
  nestingMax: number;
}

const MEGABYTE = 1024 * 1024;

export const DEFAULT_LIMITS: Readonly<Limits> = {
  downloadBytesMax: 128 * MEGABYTE,
  inflatedBytesMax: 256 * MEGABYTE,
  objectsMax: 1_000_000,
  pageBytesMax: 32 * MEGABYTE,
  nestingMax: 256,
};

const UNITS: Record<keyof Limits, string> = {
  downloadBytesMax: 'bytes for one download',
  inflatedBytesMax: 'bytes once inflated',
  objectsMax: 'objects in one inventory',
  pageBytesMax: 'bytes for one page',
  nestingMax: 'levels of nesting',
};

/** The error for `subject` (usually a URL) going past a limit. It names the limit and its setting. */
export function limitExceeded(subject: string, limit: keyof Limits, limits: Limits): DocvoreError {
  const flag = `--${limit.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  return new DocvoreError(
    'limit_exceeded',
    `${subject} is past the limit of ${limits[limit].toLocaleString('en-US')} ${UNITS[limit]} (${flag}).`,
    { suggestion: `If it is really that large, raise ${flag}.` },
  );
}
