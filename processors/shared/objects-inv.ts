import { DocvoreError, type Entry, limitExceeded, type Resource, type Site } from '../../src/plugins/api.js';

export interface ObjectsInv {
  project: string;
  version: string;
  /** Whether the header is worded as Sphinx words it. Other generators write the format too. */
  writtenBySphinx: boolean;
  entries: Entry[];
  warnings: string[];
}

interface Header {
  format: string;
  project: string;
  version: string;
  note: string;
  length: number;
}

const HEADER_BYTES_MAX = 8192;
const LINES_PER_PAUSE = 2048;
const ENDS_A_PATH = /(?:\.html?|\/)$/;
/** Some writers leave the spaces in a page's name unescaped: this is `Notes.html#$` of `Glaze Notes.html#$ Title`. */
const REST_OF_PATH = /^[^#]*?(?:\.html?(?:#[^ ]*)?|\/#[^ ]*)(?= .)/;
const decoder = new TextDecoder();

const gunzipped = ({ bytes, url }: Resource, site: Site): Uint8Array | Promise<Uint8Array> =>
  bytes[0] === 0x1f && bytes[1] === 0x8b ? site.inflate(bytes, url) : bytes;

/** The header's last line, whose wording differs between generators. Reading it parses no entries. */
export async function readHeaderNote(file: Resource, site: Site): Promise<string> {
  return readHeader(await gunzipped(file, site))?.note ?? '';
}

/** Reads an `objects.inv`: a few `#` lines, then one line for each object, usually as zlib data. */
export async function readObjectsInv(file: Resource, site: Site): Promise<ObjectsInv> {
  const invalid = (cause: string): DocvoreError =>
    new DocvoreError('inventory_invalid', `${file.url} ${cause}.`);
  if (file.bytes.length === 0) throw invalid('is empty (zero bytes)');
  const bytes = await gunzipped(file, site);
  const header = readHeader(bytes);
  if (!header) throw invalid('does not start with "# Sphinx inventory version"');
  if (header.format !== '1' && header.format !== '2') {
    throw invalid(`is of inventory version ${header.format}, and only 1 and 2 are known`);
  }
  if (header.format === '2' && !header.note) throw invalid('is cut short inside its header');

  const body = bytes.subarray(header.length);
  const data = isZlib(body) ? await site.inflate(body, file.url) : body;
  const { entries, linesSkipped } = await readLines(
    Buffer.from(data.buffer, data.byteOffset, data.length),
    header.format,
    file.url,
    site,
  );
  if (entries.length === 0 && linesSkipped > 0) throw invalid('has a header, but its data is damaged');
  const { project, version, note } = header;
  const warnings: string[] = [];
  if (linesSkipped > 0) warnings.push(`${linesSkipped} malformed line(s) of ${file.url} were skipped.`);
  if (note && body.length === 0)
    warnings.push(`${file.url} ends with its header, and may have been cut short.`);
  return { project, version, writtenBySphinx: !note || note.includes('remainder'), entries, warnings };
}

/** A zlib header is a multiple of 31. Plain text that starts with `x ` is too, but has the dictionary flag set. */
function isZlib(bytes: Uint8Array): boolean {
  const [method = 0, flags] = bytes;
  if (flags === undefined) return method === 0x78;
  return (method & 0x8f) === 0x08 && (flags & 0x20) === 0 && ((method << 8) | flags) % 31 === 0;
}

function readHeader(bytes: Uint8Array): Header | undefined {
  const header: Header = { format: '', project: '', version: '', note: '', length: 0 };
  while (!header.note && header.length < HEADER_BYTES_MAX) {
    const end = bytes.indexOf(0x0a, header.length);
    if (end < 0) break;
    // Decoding drops a BOM, and trimming a CR.
    const line = decoder.decode(bytes.subarray(header.length, Math.min(end, HEADER_BYTES_MAX))).trim();
    const [, key, value = ''] = /^#\s*(Sphinx inventory version|Project:|Version:)\s*(.*)$/.exec(line) ?? [];
    if (key === 'Project:') header.project = value;
    else if (key === 'Version:') header.version = value;
    else if (key) header.format = value;
    else if (line.startsWith('#')) header.note = line;
    else if (line && header.format !== '2') break;
    header.length = end + 1;
  }
  return header.format ? header : undefined;
}

async function readLines(
  data: Buffer,
  format: string,
  url: string,
  site: Site,
): Promise<{ entries: Entry[]; linesSkipped: number }> {
  // One character for each byte, so that a place in this text is a place in the data.
  const text = data.toString('latin1');
  const readLine = format === '1' ? createVersion1Reader(data) : createLineReader(data);
  const entries: Entry[] = [];
  let linesSkipped = 0;
  for (let start = 0, count = 1; start < text.length; count++) {
    const newline = text.indexOf('\n', start);
    const end = newline < 0 ? text.length : newline;
    let last = end;
    while (last > start && text.charCodeAt(last - 1) <= 0x20) last--;
    const lineStart = start;
    start = end + 1;
    if (count % LINES_PER_PAUSE === 0) await site.pause();
    if (last === lineStart) continue;
    const entry = readLine(text.slice(lineStart, last), lineStart);
    const previous = entries.at(-1);
    // A caption that spans lines is written as it is, so a line may be the rest of the title above it.
    if (!entry && previous?.displayName && previous.kind !== 'api')
      previous.displayName += ` ${utf8Of(data, lineStart, last).trim()}`;
    else if (!entry) linesSkipped++;
    else if (entries.push(entry) > site.limits.objectsMax)
      throw limitExceeded(url, 'objectsMax', site.limits);
  }
  return { entries, linesSkipped };
}

type Classification = Pick<Entry, 'domain' | 'role' | 'kind'>;

function classify(type: string): Classification {
  const colon = type.indexOf(':');
  const kind = type === 'std:doc' ? 'page' : type === 'std:label' ? 'section' : 'api';
  return { domain: type.slice(0, colon), role: type.slice(colon + 1), kind };
}

/** UTF-8 is the default, and is faster when it is not named. */
const utf8Of = (data: Buffer, start: number, end: number): string => data.toString(undefined, start, end);

/** Takes a line's bytes as Latin-1, and where it starts in the data. */
type LineReader = (line: string, start: number) => Entry | undefined;

/**
 * Reads `name domain:role priority uri display-name`, where both names may hold spaces. Each field is decoded
 * on its own: a slice of one large string would keep that whole string in memory.
 */
function createLineReader(data: Buffer): LineReader {
  // Shared, so that thousands of entries hold one copy of each domain and role.
  const classifications = new Map<string, Classification>();
  // No two parts of this can match the same text, so a hostile line costs linear time.
  const middle = / ([^ :]+:[^ ]+) +(-?\d+) ([^ ]*)(?: |$)/;
  // Neighbours mostly share a location such as `json.html#$`, and then share its text too.
  let lastLocation = '';
  let uriStart = '';
  return (line, start) => {
    const found = middle.exec(line);
    const name = found && utf8Of(data, start, start + found.index).trim();
    if (!found || !name) return undefined;
    const type = found[1] as string;
    let location = found[3] as string;
    let titleStart = found.index + found[0].length;
    if (location && !location.includes('#') && !ENDS_A_PATH.test(location)) {
      const rest = REST_OF_PATH.exec(line.slice(titleStart, titleStart + 512))?.[0];
      if (rest) [location, titleStart] = [`${location} ${rest}`, titleStart + rest.length + 1];
    }
    const endsInName = location.endsWith('$');
    if (location !== lastLocation) {
      const end = start + titleStart - (titleStart < line.length ? 1 : 0);
      uriStart = utf8Of(data, end - location.length, endsInName ? end - 1 : end);
      lastLocation = location;
    }
    const hasTitle = titleStart < line.length - 1 || !line.endsWith('-');
    const title = hasTitle ? utf8Of(data, start + titleStart, start + line.length).trim() : '';
    let classification = classifications.get(type);
    if (!classification) {
      classification = classify(Buffer.from(type, 'latin1').toString());
      classifications.set(type, classification);
    }
    return {
      name,
      displayName: title === '-' || title === '' ? undefined : title,
      uri: endsInName ? uriStart + name : uriStart,
      domain: classification.domain,
      role: classification.role,
      kind: classification.kind,
      priority: Number(found[2]),
    };
  };
}

/** Version 1 has `name type page`, knows only Python, and leaves the anchor to be worked out. */
function createVersion1Reader(data: Buffer): LineReader {
  return (line, start) => {
    const [name, type, page] = utf8Of(data, start, start + line.length).split(/\s+/);
    if (!name || !type || !page) return undefined;
    const isModule = type === 'mod';
    const uri = `${page}#${isModule ? 'module-' : ''}${name}`;
    return { name, uri, domain: 'py', role: isModule ? 'module' : type, kind: 'api', priority: 1 };
  };
}
