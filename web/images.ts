import type { Api } from './api.js';
import { element } from './dom.js';
import { isWebUrl, outsideLink } from './links.js';

/** Loads an entry's images through the service, so that the browser asks no other host. */
export function loadImages(text: ParentNode, api: Api, site: string): void {
  for (const image of text.querySelectorAll<HTMLImageElement>('img[data-src]')) {
    const url = image.dataset.src ?? '';
    const label = image.alt === 'Image' ? '[Image]' : `[Image: ${image.alt}]`;
    const giveUp = (): void =>
      image.replaceWith(
        isWebUrl(url) && !image.closest('a') ? outsideLink(url, label) : element('span', {}, label),
      );
    image.addEventListener('error', giveUp);
    api.imageSource(site, url).then((source) => image.setAttribute('src', source), giveUp);
  }
}
