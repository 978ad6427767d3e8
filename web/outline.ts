import { button, element, fill } from './dom.js';

const HEADINGS_MIN = 2;
// The same width as in entry.css.
const hasRoomBeside = (): boolean => matchMedia('(width >= 1150px)').matches;

export const createOutline = (): HTMLElement =>
  element('nav', { class: 'outline', 'aria-label': 'Outline of the entry' });

/** Lists the article's headings. It is drawn again when more of the text is added. */
export function drawOutline(outline: HTMLElement, article: ParentNode): void {
  const headings = [...article.querySelectorAll<HTMLElement>('.prose :is(h3, h4, h5)')];
  outline.hidden = headings.length < HEADINGS_MIN;
  const links = headings.map((heading) => {
    heading.tabIndex = -1;
    const goTo = (): void => {
      heading.scrollIntoView();
      heading.focus({ preventScroll: true });
    };
    return button({ class: `to-${heading.localName}` }, goTo, heading.textContent ?? '');
  });
  const list = element('details', {}, element('summary', {}, 'In this entry'), ...links);
  list.open = outline.querySelector('details')?.open ?? hasRoomBeside();
  fill(outline, list);
}
