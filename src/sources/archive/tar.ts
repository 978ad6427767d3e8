import { unpackTar } from 'modern-tar';
import type { Limits } from '../../model/limits.js';
import { inflate } from '../inflate.js';
import { Archive, tooManyFiles } from './archive.js';

const isGzipped = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** A tar has no directory, so all of it is read at once. Links are left out, since one may lead anywhere. */
export async function openTar(packed: Uint8Array, url: string, limits: Limits): Promise<Archive> {
  const bytes = isGzipped(packed) ? await inflate(packed, url, limits) : packed;
  let count = 0;
  const entries = await unpackTar(bytes, {
    strict: true,
    filter({ type }) {
      if (++count > limits.objectsMax) throw tooManyFiles(url, limits);
      return type === 'file';
    },
  });
  if (count === 0) throw new Error('it has no files');
  const archive = new Archive(bytes.length);
  for (const { header, data = new Uint8Array() } of entries)
    archive.add({ path: header.name, size: data.length, read: async () => data });
  return archive;
}
