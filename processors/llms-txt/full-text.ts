import type { Passage, Resource, Site } from '../../src/plugins/api.js';
import { type ListedLink, markdownLines, plainText } from './link-list.js';

/** What stands under one top-level heading of llms-full.txt: usually one page. */
interface Part {
  title: string;
  /** The page's address, where the generator writes it under the title. */
  source: string | undefined;
  lines: string[];
}

/** The same for a page's Markdown and HTML addresses. */
const pageKey = (url: string): string => url.replace(/(?:\/index)?(?:\.html?)?(?:\.mdx?)?\/?$/, '');

async function readParts(file: Resource, site: Site): Promise<Part[]> {
  const parts: Part[] = [];
  for await (const [line, isCode] of markdownLines(file, site)) {
    const part = parts.at(-1);
    const source = part && part.lines.length < 3 && /^(?:source|url): *<?(https?:[^\s>]+)/i.exec(line)?.[1];
    if (!isCode && line.startsWith('# '))
      parts.push({ title: plainText(line.slice(2)), source: undefined, lines: [] });
    else if (source) part.source ??= source;
    else if (line) part?.lines.push(isCode ? line : plainText(line.replace(/^#+ /, '')));
  }
  // The file's own title has only the summary under it, and a group's title has nothing.
  return parts.filter(({ lines, source }) => source || lines.some((line) => !line.startsWith('>')));
}

/** llms-full.txt has no specification, so a part is given to a link only on evidence: address, title or order. */
function assign(parts: readonly Part[], links: readonly ListedLink[]): (ListedLink | undefined)[] {
  const byPage = new Map(links.map((link) => [pageKey(link.url), link]));
  const byTitle = new Map<string, ListedLink | undefined>();
  for (const link of links) byTitle.set(link.title, byTitle.has(link.title) ? undefined : link);
  const owners = parts.map(({ source, title }) =>
    source ? byPage.get(pageKey(source)) : byTitle.get(title),
  );
  const isInOrder =
    parts.length === links.length &&
    owners.some(Boolean) &&
    owners.every((owner, at) => !owner || owner === links[at]);
  return isInOrder ? [...links] : owners;
}

/** Each link's notes, with its page's text where llms-full.txt has that. Uris are the links' own URLs. */
export async function linkPassages(
  links: readonly ListedLink[],
  full: Resource | undefined,
  site: Site,
): Promise<Passage[]> {
  const parts = full ? await readParts(full, site) : [];
  const texts = new Map(links.map((link) => [link, link.notes]));
  for (const [at, owner] of assign(parts, links).entries()) {
    if (owner) texts.set(owner, `${texts.get(owner)} ${parts[at]?.lines.join(' ')}`);
  }
  return [...texts].map(([{ url, title }, text]) => ({ uri: url, title, text: text.trim() }));
}
