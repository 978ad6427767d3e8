import type { ReadResult } from './read-result.js';

/** Equal for two reads that gave the same. */
export function fingerprintOf({ version, status, url, resource }: ReadResult): string {
  if (version !== undefined) return version;
  // Taken only now, since loading it is a noticeable part of a short run on a local folder.
  const { createHash } = process.getBuiltinModule('node:crypto');
  return `${status} ${url} ${resource ? createHash('sha1').update(resource.bytes).digest('hex') : ''}`;
}
