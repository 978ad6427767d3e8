import {
  DocvoreError,
  decodeLeniently,
  type Entry,
  type Finding,
  type FullText,
  type Inventory,
  type InventoryProcessor,
  limitExceeded,
  type Passage,
  type Resource,
  type Site,
} from '../../src/plugins/api.js';
import { calledName } from './heading-signature.js';
import type { Section } from './sections.js';
import { type Source, sourceOf } from './source.js';

/** Markdown and reStructuredText files, the whole-site dumps that go with llms.txt, and registries' replies. */
const ONE_FILE_SITE = /\.(?:md|markdown|mdx|rst)$|^llms-[\w-]+\.txt$|^json$/i;

function entryOf({ anchor, title }: Section): Entry {
  const name = calledName(title);
  const place = { uri: `#${anchor}`, domain: 'page', role: 'section' };
  return name
    ? { ...place, name, displayName: title, kind: 'api' }
    : { ...place, name: title, kind: 'section' };
}

/** Reads the file again when a question needs it, so that a loaded inventory keeps only its URL in memory. */
function fullTextAt(url: string): (site: Site) => Promise<FullText> {
  return async (site) => {
    const { passageOf, readSections } = await import('./sections.js');
    const source = sourceOf((await site.read(url)).text(), url);
    const passages: Passage[] = [];
    for (const section of source ? await readSections(source) : []) {
      passages.push(passageOf(section));
      await site.pause();
    }
    return { passages: passages.filter(({ uri, text }) => uri || text) };
  };
}

const linkUnder = (url: string) => (entry: Entry) => url + entry.uri;

async function load(source: Source, url: string, site: Site): Promise<Inventory> {
  const { plainText, readSections } = await import('./sections.js');
  const [opening, ...sections] = await readSections(source);
  if (sections.length > site.limits.objectsMax) throw limitExceeded(url, 'objectsMax', site.limits);
  const title = sections[0]?.rank === 1 ? sections[0].title : undefined;
  const entries = sections.map(entryOf);
  // Text before the first heading needs an object too, or nothing would lead to it.
  if (plainText(opening?.bodyHtml ?? '')) {
    const name = source.project ?? decodeLeniently(site.file ?? '');
    entries.unshift({ name, uri: '', domain: 'page', role: 'doc', kind: 'page' });
  }
  return {
    base: url,
    project: source.project ?? title,
    version: source.version,
    entries,
    fullText: fullTextAt(url),
    linkTo: source.readersUrl ? linkUnder(source.readersUrl) : undefined,
  };
}

function checkReadable(file: Resource, text: string, site: Site): void {
  if (file.bytes.length > site.limits.pageBytesMax)
    throw limitExceeded(file.url, 'pageBytesMax', site.limits);
  if (text.includes('\0')) throw new DocvoreError('inventory_invalid', `${file.url} is not a text file.`);
}

async function detect(site: Site): Promise<Finding | undefined> {
  const file = site.file && ONE_FILE_SITE.test(site.file) ? await site.find(site.file) : undefined;
  const text = file?.text() ?? '';
  const source = file && sourceOf(text, file.url);
  if (!file || !source) return undefined;
  checkReadable(file, text, site);
  // A redirect to storage under another name says nothing of where the site is, or of what the file is.
  const url = ONE_FILE_SITE.test(file.url.slice(file.url.lastIndexOf('/') + 1))
    ? file.url
    : site.root + site.file;
  return {
    // The caller named this very file, which outweighs any inventory that stands beside it.
    confidence: 0.97,
    source: file.url,
    metadata: { syntax: source.syntax },
    load: () => load(source, url, site),
  };
}

export const inventory: InventoryProcessor = { type: 'markdown', filters: ['role'], detect };
