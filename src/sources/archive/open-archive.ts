import type { Limits } from '../../model/limits.js';
import { type Archive, damaged } from './archive.js';

const isZip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] ?? 0) < 0x20;

/** Opens a zip, a tar or a gzipped tar, going by its bytes rather than its name. */
export async function openArchive(bytes: Uint8Array, url: string, limits: Limits): Promise<Archive> {
  const open = isZip(bytes) ? (await import('./zip.js')).openZip : (await import('./tar.js')).openTar;
  return open(bytes, url, limits).catch((error: unknown) => Promise.reject(damaged(url, error)));
}
