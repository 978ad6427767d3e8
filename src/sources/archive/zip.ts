import { crc32 } from 'node:zlib';
import { type Entry, fromBufferPromise, getFileNameLowLevel, type ZipFile } from 'yauzl';
import { createPause } from '../../async/pause.js';
import { type Limits, limitExceeded } from '../../model/limits.js';
import { Archive, damaged, tooManyFiles } from './archive.js';

const BYTES_PER_ENTRY = 700;
const FILE_TYPE = 0o170000;
const SYMBOLIC_LINK = 0o120000;

/** Reads only the zip's directory. A file is inflated when it is asked for. */
export async function openZip(bytes: Uint8Array, url: string, limits: Limits): Promise<Archive> {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  // Names are decoded here, since the library would give up on the whole archive for one bad path.
  const zip = await fromBufferPromise(buffer, { decodeStrings: false });
  if (zip.entryCount > limits.objectsMax) throw tooManyFiles(url, limits);
  const archive = new Archive(bytes.length + zip.entryCount * BYTES_PER_ENTRY);
  const pause = createPause();
  // Each file counts once, when first read, so that a large archive may be used in part but no bomb is inflated whole.
  const inflated = new Set<Entry>();
  let bytesInflated = 0;
  for await (const entry of zip.eachEntry()) {
    const path = getFileNameLowLevel(
      entry.generalPurposeBitFlag,
      entry.fileNameRaw,
      entry.extraFields,
      false,
    );
    if (path.endsWith('/') || ((entry.externalFileAttributes >>> 16) & FILE_TYPE) === SYMBOLIC_LINK) continue;
    const read = async (): Promise<Uint8Array> => {
      if (!inflated.has(entry)) {
        if (bytesInflated + entry.uncompressedSize > limits.inflatedBytesMax)
          throw limitExceeded(url, 'inflatedBytesMax', limits);
        bytesInflated += entry.uncompressedSize;
        inflated.add(entry);
      }
      return readEntry(zip, entry).catch((error: unknown) =>
        Promise.reject(damaged(`${url}, at ${path},`, error)),
      );
    };
    archive.add({ path, size: entry.uncompressedSize, read });
    await pause();
  }
  return archive;
}

/** The library stops at the size that the directory states, so a file cannot inflate past it. */
async function readEntry(zip: ZipFile, entry: Entry): Promise<Uint8Array> {
  const bytes = Buffer.concat(await (await zip.openReadStreamPromise(entry)).toArray());
  if (crc32(bytes) !== entry.crc32) throw new Error('its checksum is wrong');
  return bytes;
}
