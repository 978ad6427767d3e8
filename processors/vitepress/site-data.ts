import { isRecord, loadPlainText, type Resource, type Site, unescapeString } from '../../src/plugins/api.js';
import type { Guide, ListedPage } from '../shared/guides/generator.js';
import { pathUnder } from '../shared/guides/paths.js';

export interface SiteData {
  /** The pages that the sidebars and the top menu link. */
  menuPages: ListedPage[];
  hasLocalSearch: boolean;
}

const DATA_START = /__VP_SITE_DATA__ ?= ?(?:deserializeFunctions\()?JSON\.parse\("/;
const DEPTH_MAX = 32;

/** The value of the string literal whose text starts at `start`, just after its opening quote. */
export function literalAt(source: string, start: number): string {
  let end = start;
  while (end < source.length && source[end] !== source[start - 1]) end += source[end] === '\\' ? 2 : 1;
  return unescapeString(source.slice(start, end));
}

/** One of the scripts that the marked page loads, by the start of its name. */
export async function findChunk(name: string, guide: Guide, site: Site): Promise<Resource | undefined> {
  const href = new RegExp(`"(/[^"<>]{0,300}/chunks/${name}\\.[\\w-]+\\.js)"`).exec(
    guide.page?.text() ?? '',
  )?.[1];
  const path = href && pathUnder(guide.basePath ?? '/', href);
  return path ? site.find(guide.folder + path) : undefined;
}

/** The links in the theme's settings. An item's `base` stands before its own link and those inside it. */
function linksIn(value: unknown, base = '', depth = 0): { link: string; text: string }[] {
  if (typeof value !== 'object' || value === null || depth > DEPTH_MAX) return [];
  const item = isRecord(value) ? value : {};
  const ownBase = typeof item.base === 'string' && depth > 0 ? item.base : base;
  // A sidebar names a page better than the top menu, which calls its first page "Guide".
  const children = [item.sidebar, ...Object.values(value).filter((child) => child !== item.sidebar)];
  const inner = children.flatMap((child) => linksIn(child, ownBase, depth + 1));
  const { link, text } = item;
  if (typeof link !== 'string' || typeof text !== 'string' || /^[a-z]+:/i.test(link)) return inner;
  return [{ link: ownBase + link, text }, ...inner];
}

function parse(source: string): unknown {
  const start = DATA_START.exec(source);
  try {
    return start && JSON.parse(literalAt(source, start.index + start[0].length));
  } catch {
    // The settings only add titles and headings to the list of pages, which serves without them.
    return undefined;
  }
}

/** The site's settings, which every page holds, or with `metaChunk` loads. */
export async function readSiteData(guide: Guide, site: Site): Promise<SiteData> {
  const data =
    parse(guide.page?.text() ?? '') ?? parse((await findChunk('metadata', guide, site))?.text() ?? '');
  const plainText = await loadPlainText();
  const pages = new Map<string, ListedPage>();
  for (const { link, text } of linksIn(data)) {
    const [target = '', anchor] = link.split('#');
    const path = target.replace(/\/+/g, '/').replace(/^\.?\/|\.md$/g, '');
    const page = pages.get(path) ?? { path };
    pages.set(path, page);
    if (anchor) page.headings = [...(page.headings ?? []), { anchor, title: plainText(text) || anchor }];
    else page.title ??= plainText(text) || undefined;
  }
  return {
    menuPages: [...pages.values()],
    hasLocalSearch: /"provider":"local"/.test(JSON.stringify(data ?? null)),
  };
}
