import { DocvoreError, limitExceeded, type Site } from '../../src/plugins/api.js';
import { offload } from '../shared/offload.js';
import type { ModuleFile } from './module-files.js';
import { parsePythonTask } from './parse-task.js';
import { decodeSource } from './syntax/decode.js';
import type { Outline } from './syntax/outline.js';

const READS_AT_ONCE = 16;
/** Enough to be worth handing to a worker, and little enough to parse in a moment without one. */
const BATCH_CHARS = 256 * 1024;
/** Larger modules are generated tables. The parser's memory grows with its largest file, and never shrinks. */
const MODULE_BYTES_MAX = 8 * 1024 * 1024;

/** Reads and parses files. One that cannot be read or parsed is a warning, and loses no other. */
export async function readOutlines(
  site: Site,
  files: readonly ModuleFile[],
): Promise<{ outlines: Map<ModuleFile, Outline>; warnings: string[] }> {
  const outlines = new Map<ModuleFile, Outline>();
  const warnings: string[] = [];
  const warn = ({ uri }: ModuleFile, text: string): undefined => {
    warnings.push(`${uri.replace(/^\.\.\//, '')} ${text}`);
  };
  let batch: { file: ModuleFile; text: string }[] = [];
  let bytesRead = 0;

  async function textOf(file: ModuleFile): Promise<string | undefined> {
    const resource = await site.find(file.uri).catch((error: unknown) => {
      if (error instanceof DocvoreError) return error;
      throw error;
    });
    if (resource instanceof DocvoreError) return warn(file, `was skipped: ${resource.message}`);
    if (!resource) return warn(file, 'is missing, or is not Python.');
    bytesRead += resource.bytes.length;
    if (bytesRead > site.limits.inflatedBytesMax)
      throw limitExceeded(site.root, 'inflatedBytesMax', site.limits);
    if (resource.bytes.length > MODULE_BYTES_MAX) return warn(file, 'was skipped: it is larger than 8 MB.');
    const { text, unknownEncoding } = decodeSource(resource);
    if (unknownEncoding)
      warn(file, `is in the unknown encoding ${unknownEncoding}, so its text may be garbled.`);
    return text;
  }

  async function parseBatch(): Promise<void> {
    const results = await offload(
      site,
      parsePythonTask,
      batch.map(({ text }) => text),
    );
    for (const [at, { file }] of batch.entries()) {
      const parsed = results[at] ?? { failure: 'no result' };
      if ('failure' in parsed) warn(file, `was skipped: it does not parse (${parsed.failure}).`);
      else {
        outlines.set(file, parsed);
        if (parsed.errorLine)
          warn(file, `does not parse at line ${parsed.errorLine}, so some of its names may be missing.`);
      }
    }
    batch = [];
    await site.pause();
  }

  for (let start = 0; start < files.length; start += READS_AT_ONCE) {
    const group = files.slice(start, start + READS_AT_ONCE);
    const texts = await Promise.all(group.map(textOf));
    for (const [at, file] of group.entries()) {
      const text = texts[at];
      if (text !== undefined) batch.push({ file, text });
      if (batch.reduce((sum, it) => sum + it.text.length, 0) >= BATCH_CHARS) await parseBatch();
    }
  }
  if (batch.length > 0) await parseBatch();
  return { outlines, warnings };
}
