import { element } from './dom.js';

const OUTSIDE = { target: '_blank', rel: 'noreferrer', class: 'outside' };
/** A folder or a page, as opposed to a download or an image. */
const PAGE_PATH = /(?:\/[^./]*|\.(?:x?html?|md))$/i;

/** A browser does not follow a `file:` link from a served page. */
export const isWebUrl = (url: string): boolean => /^https?:\/\//i.test(url);

export const outsideLink = (href: string, text: string): HTMLElement =>
  element('a', { href, ...OUTSIDE }, text);

/** Marks links to the open sites' pages with `data-at`, sends others to a new tab, and unlinks what cannot open. */
export function sortLinks(text: ParentNode, siteUrls: readonly string[]): void {
  for (const link of text.querySelectorAll('a')) {
    const url = link.getAttribute('href') ?? '';
    const isPage =
      siteUrls.some((site) => url.startsWith(site)) && PAGE_PATH.test(url.split(/[?#]/)[0] ?? '');
    if (isPage) link.dataset.at = url;
    else if (isWebUrl(url))
      for (const [name, value] of Object.entries(OUTSIDE)) link.setAttribute(name, value);
    else if (!url.startsWith('mailto:')) link.replaceWith(...link.childNodes);
  }
}
