import type { Passage, Resource, Site } from '../../src/plugins/api.js';
import { passageOf, readSections, type Section } from '../markdown/sections.js';
import type { PackageApi } from './package-api.js';

const README = /^readme(?:\.(?:md|markdown))?$/i;

const sectionsOf = (file: Resource): Promise<Section[]> =>
  readSections({ text: file.text(), syntax: 'markdown' });

/** The README's headings. Their text is read again when it is asked for. */
export async function readReadme(site: Site, root: string): Promise<PackageApi['readme']> {
  const name = (await site.list?.(root))?.find((it) => README.test(it)) ?? 'README.md';
  const file = await site.find(root + name);
  if (!file || file.bytes.length > site.limits.pageBytesMax) return undefined;
  const sections = (await sectionsOf(file)).slice(1).map(({ anchor, title }) => ({ anchor, title }));
  return { file: name, sections };
}

export async function readmePassages(site: Site, { base, readme }: PackageApi): Promise<Passage[]> {
  const file = readme && (await site.find(base + readme.file));
  const passages = file ? (await sectionsOf(file)).map(passageOf) : [];
  return passages.filter(({ text }) => text).map((it) => ({ ...it, uri: readme?.file + it.uri }));
}
