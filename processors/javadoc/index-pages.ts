import pMap from 'p-map';
import { type Passage, type Resource, type Site, splitUri } from '../../src/plugins/api.js';
import { detach, type Link, linksIn, textOfHtml } from '../shared/skimming.js';
import { forEachInSteps } from '../shared/steps.js';
import { EntryList, type JavaType } from './entries.js';
import { typeOfLink } from './type-links.js';

const PAGES_MAX = 200;
const READS_AT_ONCE = 6;

export interface IndexPages {
  pages: Resource[];
  warnings: string[];
}

/** The alphabetical index: one page, or with `-splitindex` one for each initial. */
export async function readIndexPages(site: Site): Promise<IndexPages | undefined> {
  const whole = await site.find('index-all.html');
  if (whole) return { pages: [whole], warnings: [] };
  const first = await site.find('index-files/index-1.html');
  if (!first) return undefined;
  const names = new Set(first.text().match(/(?<=href="(?:\.\/)?)index-\d{1,3}\.html(?=")/g));
  names.delete('index-1.html');
  const warnings: string[] = [];
  const others = await pMap(
    [...names].slice(0, PAGES_MAX),
    async (name) => {
      const page = await site.find(`index-files/${name}`);
      if (!page) warnings.push(`${site.root}index-files/${name} is missing, so its names are not listed.`);
      return page ?? [];
    },
    { concurrency: READS_AT_ONCE },
  );
  return { pages: [first, ...others.flat()], warnings: warnings.sort() };
}

interface IndexRow {
  link: Link;
  uri: string;
  /** The HTML of its first sentence. */
  summary: string;
}

async function forEachRow(
  pages: readonly Resource[],
  site: Site,
  step: (row: IndexRow) => void,
): Promise<void> {
  for (const page of pages) {
    await forEachInSteps(page.text().split(/<dt>/i).slice(1), site, (html) => {
      const [term = '', definition = ''] = html.split(/<dd>/i, 2);
      const [link] = linksIn(term);
      if (!link) return;
      const uri = link.href.replace(/^(?:\.\.?\/)+/, '');
      step({ link, uri, summary: definition.split(/<\/dd>/i, 1)[0] ?? '' });
    });
  }
}

export async function listIndexPages(pages: readonly Resource[], site: Site): Promise<EntryList> {
  const list = new EntryList();
  const types = new Map<string, JavaType>();
  const members: { page: string; label: string; anchor: string }[] = [];
  await forEachRow(pages, site, ({ link, uri }) => {
    const { path, anchor } = splitUri(uri);
    const label = detach(link.text);
    const type = typeOfLink(link);
    if (type) {
      types.set(type.page, type);
      list.addType(type);
    } else if (anchor) {
      // Other rows with an anchor are search tags, whose anchor is made from their text in another way.
      if (/^[^\s(]+(?:\(.*\))?$/.test(label) && !/search-?tag/i.test(link.tag))
        members.push({ page: path, label, anchor: detach(anchor) });
    } else if (path.endsWith('/package-summary.html')) list.addPackage(label, detach(path));
    else if (path.endsWith('-summary.html') && path.includes(label)) list.add(label, detach(path), 'module');
  });
  await forEachInSteps(members, site, ({ page, label, anchor }) => {
    const type = types.get(page);
    if (type) list.addMember(type, label, anchor);
  });
  return list;
}

/** The first sentence of every package, type and member. A member's title has its type, to rank by both. */
export async function summariesOf(pages: readonly Resource[], site: Site): Promise<Passage[]> {
  const passages: Passage[] = [];
  await forEachRow(pages, site, ({ link, uri, summary }) => {
    const text = textOfHtml(summary);
    const owner = /([^/#-]+)\.html#/.exec(uri)?.[1];
    const name = link.text.split('(', 1)[0] as string;
    if (text)
      passages.push({
        uri: detach(uri),
        title: detach(owner ? `${owner}.${name}` : name),
        text: detach(text),
      });
  });
  return passages;
}
