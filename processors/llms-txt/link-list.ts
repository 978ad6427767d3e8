import { limitExceeded, type Resource, type Site } from '../../src/plugins/api.js';

export interface ListedLink {
  title: string;
  /** Absolute. */
  url: string;
  notes: string;
  /** The heading that it stands under. */
  section: string;
}

export interface LinkList {
  project: string | undefined;
  links: ListedLink[];
  skipped: number;
}

const LINES_PER_PAUSE = 1024;
const LINE_LENGTH_MAX = 4096;
/** `- [title](url): notes`, perhaps with words before the link. A title may hold one level of brackets, and a URL one of parentheses. */
const LINK_LINE =
  /^(?:(?:[-*+]|\d+\.) ([^[]{0,200})|[*_]{0,2})\[((?:\\.|[^[\]\\]|\[[^[\]]*\])*)\]\(((?:[^()]|\([^()]*\))*)\)(.*)$/;

/** A title or note without Markdown's links, code marks, bold and escapes. */
export const plainText = (markdown: string): string =>
  markdown
    .replace(/\]\([^()\s]*\)/g, ']')
    .replace(/\\([!-/:-@[-`{-~])|`|\*\*/g, '$1')
    .replace(/\s+/g, ' ')
    .trim();

/** The lines of a Markdown file, each with whether it is part of a fenced code block. */
export async function* markdownLines(
  file: Resource,
  site: Site,
): AsyncGenerator<[line: string, isCode: boolean]> {
  let fence: string | undefined;
  for (const [at, written] of file
    .text()
    .split(/\r\n?|\n/)
    .entries()) {
    if (at % LINES_PER_PAUSE === 0) await site.pause();
    const line = written.trim();
    const marks = /^(?:`{3,}|~{3,})/.exec(line)?.[0];
    const wasOpen = fence !== undefined;
    if (!fence) fence = marks && !line.includes('`', marks.length) ? marks : undefined;
    else if (line === marks && marks.startsWith(fence)) fence = undefined;
    yield [line, wasOpen || fence !== undefined];
  }
}

function resolve(target: string, file: Resource): string | undefined {
  const isLocal = file.url.startsWith('file:');
  const [written = ''] = target.trim().split(/ ["']/, 1);
  const address = written.replace(/^<(.*)>$/, '$1');
  // In a folder, the folder is the site's root.
  const url = address && URL.parse(isLocal ? address.replace(/^\/(?!\/)/, './') : address, file.url);
  const isReadable = url && (/^https?:$/.test(url.protocol) || (isLocal && url.protocol === 'file:'));
  return isReadable ? url.href : undefined;
}

/** Reads an llms.txt: a title, then lists of links under headings. */
export async function readLinkList(file: Resource, site: Site): Promise<LinkList> {
  const list: LinkList = { project: undefined, links: [], skipped: 0 };
  const seen = new Set<string>();
  let section = '';
  for await (const [whole, isCode] of markdownLines(file, site)) {
    if (isCode) continue;
    // Editors and generators put tabs and no-break spaces where the format has a space.
    const line = whole.slice(0, LINE_LENGTH_MAX).replace(/\s+/g, ' ');
    const [, marks, heading = ''] = /^(#{1,6}) (.*)$/.exec(line) ?? [];
    if (marks === '#' && list.project === undefined) list.project = plainText(heading);
    else if (marks) section = plainText(heading);

    const [, lead = '', label, target = '', rest = ''] = LINK_LINE.exec(line) ?? [];
    if (label === undefined || label.startsWith('![') || lead.endsWith('!')) continue;
    const url = resolve(target, file);
    const title = plainText(label);
    if (!url || !title) list.skipped++;
    if (!url || !title || seen.has(`${url} ${title}`)) continue;
    seen.add(`${url} ${title}`);
    const notes = plainText(`${lead.replace(/[ *_:–—-]+$/, '')} ${rest.replace(/^[*_]{0,2} *[:–—-]?/, '')}`);
    if (list.links.push({ title, url, notes, section }) > site.limits.objectsMax) {
      throw limitExceeded(file.url, 'objectsMax', site.limits);
    }
  }
  return list;
}
