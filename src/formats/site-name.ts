import type { Site } from '../model/site.js';
import { loadPlainText } from './html-text.js';

/** The site's name, from a front page titled `Site` or `Page - Site`. It is a nicety, so this never fails. */
export async function readSiteName(site: Site, base: string): Promise<string | undefined> {
  const source = (await site.find(base).catch(() => undefined))?.text() ?? '';
  const found = /<title>([^<]{1,300})<\/title>/i.exec(source);
  const title = found?.[1]?.trim();
  if (!found || !title) return undefined;
  // A name may have a dash of its own, and then it stands whole in the page's header too.
  const body = source.slice(Math.max(found.index + found[0].length, source.search(/<body/i)));
  const parts = title.split(' - ');
  const endings = parts.map((_, first) => parts.slice(first).join(' - '));
  const plainText = await loadPlainText();
  return plainText(endings.find((ending) => body.includes(ending)) ?? (parts.at(-1) as string));
}
