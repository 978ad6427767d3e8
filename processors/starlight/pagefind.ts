import {
  DocvoreError,
  isRecord,
  type Passage,
  type Resource,
  readDataObject,
  type Site,
} from '../../src/plugins/api.js';
import { damagedIndex } from '../shared/damaged-index.js';
import type { Heading } from '../shared/guides/generator.js';
import { asRelative } from '../shared/guides/paths.js';
import { mapConcurrently } from '../shared/map-concurrently.js';

/** Pagefind's record of one page. */
export interface Fragment {
  path: string;
  title: string;
  content: string;
  /** `location` counts the words of `content` before the heading. */
  headings: (Heading & { location: number })[];
}

const SIGNATURE = 'pagefind_dcd';
/** Each page has a file of its own, so the index of a larger site would cost too many requests. */
const FRAGMENTS_MAX = 300;
const FRAGMENTS_AT_ONCE = 8;
/** Languages that are written without spaces get this between their words. */
const WORD_BREAK = '\u200b';

async function unpack(file: Resource, site: Site): Promise<Buffer> {
  const isPacked = file.bytes[0] === 0x1f;
  const bytes = Buffer.from(isPacked ? await site.inflate(file.bytes, file.url) : file.bytes);
  if (bytes.toString('latin1', 0, SIGNATURE.length) !== SIGNATURE) throw damagedIndex(file);
  return bytes.subarray(SIGNATURE.length);
}

/** The pages' hashes. The file is CBOR that starts `[version, [[hash, word count], ...]`, and no more is needed. */
function hashesIn(bytes: Buffer): string[] {
  let position = 0;
  /** Reads an item's head, which holds its length or value. */
  const readHead = (majorType: number): number => {
    const first = bytes.readUInt8(position++);
    if (first >> 5 !== majorType) throw new Error(`unexpected CBOR at byte ${position}`);
    if ((first & 31) < 24) return first & 31;
    const size = 2 ** ((first & 31) - 24);
    position += size;
    return bytes.readUIntBE(position - size, size);
  };
  const readText = (): string => {
    const length = readHead(3);
    position += length;
    return bytes.toString('utf8', position - length, position);
  };
  readHead(4);
  readText();
  const hashes: string[] = [];
  for (let left = readHead(4); left > 0; left--) {
    const fields = readHead(4);
    hashes.push(readText());
    for (let field = 1; field < fields; field++) {
      if (bytes.readUInt8(position) >> 5 === 3) readText();
      else readHead(0);
    }
  }
  return hashes;
}

const plain = (value: unknown): string =>
  typeof value === 'string' ? value.replaceAll(WORD_BREAK, '').replace(/\s+/g, ' ').trim() : '';

function fragmentOf(bytes: Buffer): Fragment {
  const { url, content, meta, anchors = [] } = JSON.parse(bytes.toString());
  if (typeof url !== 'string' || typeof content !== 'string') throw new Error('it has no url or content');
  return {
    path: asRelative(url.replace(/^\/+/, '')),
    title: plain(meta?.title),
    content,
    headings: (anchors as unknown[])
      .filter(isRecord)
      .filter(
        ({ element, id, text }) => /^h[2-6]$/.test(String(element)) && id !== 'footnote-label' && plain(text),
      )
      .map(({ id, text, location }) => ({
        anchor: String(id),
        title: plain(text),
        location: Number(location),
      })),
  };
}

async function readPacked<Data>(url: string, parse: (bytes: Buffer) => Data, site: Site): Promise<Data> {
  const file = await site.read(url);
  const bytes = await unpack(file, site);
  try {
    return parse(bytes);
  } catch (error) {
    throw damagedIndex(file, error);
  }
}

/** The pages of the first of `languages` that the index has. `undefined` if there is none, or it is too large. */
export async function readPagefind(
  folder: string,
  languages: readonly string[],
  site: Site,
): Promise<{ fragments: Fragment[]; warnings: string[] } | undefined> {
  const entry = await site.find(`${folder}pagefind/pagefind-entry.json`);
  if (!entry) return undefined;
  const all = readDataObject(entry).languages;
  const index = isRecord(all) && [...languages, ...Object.keys(all)].map((name) => all[name]).find(isRecord);
  if (!index) throw new DocvoreError('inventory_invalid', `${entry.url} has no index for any language.`);
  const urlOf = (path: string): string => new URL(path, entry.url).href;
  const hashes = await readPacked(urlOf(`pagefind.${index.hash}.pf_meta`), hashesIn, site);
  if (hashes.length > FRAGMENTS_MAX && !(await site.list?.(folder))) return undefined;
  const failures: DocvoreError[] = [];
  const read = await mapConcurrently(hashes, FRAGMENTS_AT_ONCE, (hash) =>
    readPacked(urlOf(`fragment/${hash}.pf_fragment`), fragmentOf, site).catch((error: unknown) => {
      if (!(error instanceof DocvoreError)) throw error;
      failures.push(error);
      return [];
    }),
  );
  const fragments = read.flat();
  if (fragments.length === 0 && failures[0]) throw failures[0];
  const [cause] = failures.map(({ message }) => message).sort();
  return {
    fragments,
    warnings: cause ? [`The search index lacks ${failures.length} page(s): ${cause}`] : [],
  };
}

/** A section's text without its heading, and without the permalink's label, which quotes the heading again. */
function withoutHeading(text: string, title: string): string {
  const rest = text.startsWith(title) ? text.slice(title.length).replace(/^[.\s]+/, '') : text;
  const at = rest.slice(0, 48 + title.length).indexOf(title);
  const isLabel = at > 0 && /[“„«「"]\s?$/.test(rest.slice(0, at)) && !rest.slice(0, at).includes('.');
  return isLabel ? rest.slice(at + title.length).replace(/^\s?[”“»」"]\s*/, '') : rest;
}

/** The page's text, cut at its headings. */
export function passagesOf({ title, content, headings }: Fragment, uri: string): Passage[] {
  const separator = content.includes(WORD_BREAK) ? WORD_BREAK : ' ';
  const words = content.split(separator === ' ' ? /\s+/ : separator);
  const starts = [{ anchor: '', title, location: 0 }, ...headings];
  return starts.map((start, at) => ({
    uri: start.anchor ? `${uri}#${start.anchor}` : uri,
    title: start.title,
    text: withoutHeading(
      plain(words.slice(start.location, starts[at + 1]?.location).join(separator)),
      start.title,
    ),
  }));
}
