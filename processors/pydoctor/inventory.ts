import {
  DocvoreError,
  decodeLeniently,
  type Entry,
  type Finding,
  type InventoryProcessor,
  limitExceeded,
  type Site,
  splitUri,
} from '../../src/plugins/api.js';
import { isPydoctorPage } from './generator.js';

// Sphinx and mkdocstrings word the last line otherwise: "The remainder of this file...".
const HEADER =
  /^# Sphinx inventory version 2\r?\n# Project:(.*)\r?\n# Version:(.*)[\r\n]+# The rest of this file.*\r?\n/;
const HEADER_BYTES_MAX = 2048;
const LINE = /^(\S+) py:(\w+) -?\d+ (\S+) -$/;
const LINES_PER_PAUSE = 2048;
const decoder = new TextDecoder();

async function readEntries(
  text: string,
  url: string,
  site: Site,
): Promise<{ entries: Entry[]; linesSkipped: number }> {
  const entries: Entry[] = [];
  // Shared, so that thousands of entries hold one copy of each role.
  const roles = new Map<string, string>();
  let linesSkipped = 0;
  for (const [count, line] of text.split('\n').entries()) {
    if (count % LINES_PER_PAUSE === 0) await site.pause();
    const [, name, role, uri] = LINE.exec(line.trimEnd()) ?? [];
    if (!name || !role || !uri) {
      if (line.trim()) linesSkipped++;
      continue;
    }
    if (!roles.has(role)) roles.set(role, role);
    // Pydoctor writes priority -1 on every line. It does not mean "hidden", as it does to Sphinx.
    entries.push({ name, uri, domain: 'py', role: roles.get(role) ?? role, kind: 'api', priority: 1 });
    if (entries.length > site.limits.objectsMax) throw limitExceeded(url, 'objectsMax', site.limits);
  }
  return { entries, linesSkipped };
}

/** Pydoctor names a page after its module or class, and an anchor after its member. */
function isNamedByPydoctor({ name, uri }: Entry): boolean {
  const { path, anchor } = splitUri(decodeLeniently(uri));
  return path === 'index.html' || name === path.replace(/\.html$/, anchor ? `.${anchor}` : '');
}

async function detect(site: Site): Promise<Finding | undefined> {
  const file = await site.find('objects.inv');
  if (!file) return undefined;
  const isGzipped = file.bytes[0] === 0x1f && file.bytes[1] === 0x8b;
  const bytes = isGzipped ? await site.inflate(file.bytes, file.url) : file.bytes;
  const [header, project = '', version = ''] =
    HEADER.exec(decoder.decode(bytes.subarray(0, HEADER_BYTES_MAX))) ?? [];
  if (!header) return undefined;

  let bodyStart = 0;
  for (const _newline of header.matchAll(/\n/g)) bodyStart = bytes.indexOf(0x0a, bodyStart) + 1;
  const text = decoder.decode(await site.inflate(bytes.subarray(bodyStart), file.url));
  const { entries, linesSkipped } = await readEntries(text, file.url, site);
  const base = new URL('.', file.url).href;
  if (entries.length === 0 || !entries.every(isNamedByPydoctor)) {
    const frontPage = await site.find(base);
    if (!frontPage || !isPydoctorPage(frontPage.text())) return undefined;
    if (entries.length === 0 && linesSkipped > 0) {
      throw new DocvoreError('inventory_invalid', `${file.url} has a header, but its data is damaged.`);
    }
  }
  const stated = { project: project.trim(), version: version.trim() };
  const warnings = linesSkipped > 0 ? [`${linesSkipped} malformed line(s) of ${file.url} were skipped.`] : [];
  return {
    confidence: 0.98,
    source: file.url,
    metadata: stated,
    load: async () => ({ base, ...stated, entries, warnings }),
  };
}

export const inventory: InventoryProcessor = { type: 'pydoctor', filters: ['domain', 'role'], detect };
