import type { ContentAnswer, Document } from '../src/model/answers.js';
import type { Api } from './api.js';
import { copyButton } from './copy-button.js';
import { breakable, button, byId, element, fill } from './dom.js';
import { loadImages } from './images.js';
import { createLatest } from './latest.js';
import { isWebUrl, outsideLink, sortLinks } from './links.js';
import type { Renderer } from './markdown.js';
import { markWords } from './marks.js';
import { failureNotice, loadingNotice, warningNotice } from './notices.js';
import { createOutline, drawOutline } from './outline.js';
import { isProject, NO_ENTRY, type Places } from './place.js';
import { roleBadge } from './roles.js';

type Address = { content_id: string } | { location: string };

/** Arrowing through the list should not ask the site for every page on the way. */
const STEPPING_REST_MS = 60;
/** The most that the route gives at once: what is copied is the whole entry. */
const CHARS_MAX = 10_000_000;

const onlyDocument = ({ documents }: ContentAnswer): Document => documents[0] as Document;

/** Gives the function that shows the entry at an address, or none, with a question's words marked. */
export function createEntry(
  api: Api,
  places: Places,
): (address: Address | undefined, question: string) => void {
  const pane = byId('entry');
  const latest = createLatest(pane);
  // Most of the page's code, fetched while the search already works.
  const rendering = import('./markdown.js').then(({ createRenderer }) => createRenderer());
  const back = button({ class: 'button back' }, () => places.go(NO_ENTRY), '← Results');
  /** How far each entry was read, for coming back to it. */
  const scrolls = new Map<string | undefined, number>();
  let asked: string | undefined;
  let markedQuestion = '';
  /** Where the chosen sites were found, so that a link from one to another opens here too. */
  let siteUrls: string[] = [];

  /** A link within the site keeps the search as it is now, which may differ from when the entry was drawn. */
  function refreshLinks(): void {
    for (const link of pane.querySelectorAll<HTMLAnchorElement>('a[data-at]')) {
      link.href = places.hrefOf({ entry: '', at: link.dataset.at });
    }
  }

  function headOf(entry: Document): HTMLElement {
    const { inventory_object: object, content_id, documentation_url, extraction_metadata } = entry;
    return element(
      'div',
      { class: 'entry-head' },
      element(
        'div',
        { class: 'title' },
        element('h2', {}, ...breakable(object.display_name)),
        roleBadge(object.specifics.role),
        extraction_metadata.deprecated && element('span', { class: 'badge deprecated' }, 'deprecated'),
      ),
      element(
        'div',
        { class: 'actions' },
        isWebUrl(documentation_url)
          ? outsideLink(documentation_url, 'Open the original')
          : element('span', { class: 'source' }, object.uri),
        copyButton('Copy Markdown', () => api.markdown({ content_id, chars_max: CHARS_MAX })),
        copyButton('Copy curl', () => api.curlLine('content', { content_id })),
      ),
    );
  }

  /** One portion of the text, and the button that adds the next. */
  function portionOf(entry: Document, renderer: Renderer): HTMLElement {
    const { description, inventory_object, extraction_metadata } = entry;
    const portion = element('div', { class: 'prose', tabindex: '-1' }, renderer.text(description));
    sortLinks(portion, [inventory_object.location_url, ...siteUrls]);
    loadImages(portion, api, inventory_object.location_url);
    if (markedQuestion) markWords(portion, markedQuestion);
    const { cursor } = extraction_metadata;
    if (!cursor) return portion;

    const rest = element('div', { class: 'rest' });
    const readOn = (): void =>
      void latest.start({
        async run(signal) {
          const next = portionOf(onlyDocument(await api.ask('content', { cursor }, { signal })), renderer);
          rest.replaceWith(next);
          drawOutline(pane.querySelector('.outline') as HTMLElement, pane);
          refreshLinks();
          next.focus({ preventScroll: true });
        },
        onSlow: () => fill(rest, loadingNotice('Reading on…')),
        onFailure: (explanation) => fill(rest, failureNotice(explanation, readOn)),
      });
    fill(rest, button({ class: 'button' }, readOn, 'Read on'));
    portion.append(rest);
    return portion;
  }

  function articleOf(entry: Document, renderer: Renderer): HTMLElement {
    const { signature, description, inventory_object, extraction_metadata } = entry;
    const { stale, fetched_at = '', language = inventory_object.specifics.domain } = extraction_metadata;
    const signatures = signature.split('\n').map((overload) => renderer.code(overload, language));
    const outline = createOutline();
    const article = element(
      'article',
      { class: 'sheet' },
      headOf(entry),
      stale &&
        warningNotice(
          'Stale copy.',
          `The page could not be checked, so this is how it was on ${new Date(fetched_at).toLocaleString()}.`,
        ),
      signature && element('div', { class: 'signature' }, ...signatures),
      outline,
      description
        ? portionOf(entry, renderer)
        : element('p', { class: 'facts' }, 'There is no text for this entry.'),
    );
    drawOutline(outline, article);
    return article;
  }

  /** The summaries have been asked for already, so their answers are at hand. */
  async function locationsOf(sites: readonly string[], signal: AbortSignal): Promise<string[]> {
    if (sites.length === 1) return [];
    const summaries = await Promise.allSettled(
      sites
        .filter((site) => !isProject(site))
        .map((location) => api.ask('summary', { location, group_by: 'role' }, { signal })),
    );
    signal.throwIfAborted();
    return summaries.flatMap((it) => (it.status === 'fulfilled' ? it.value.location : []));
  }

  function draw(content: HTMLElement): void {
    // A link that led here goes with the old text, and the focus must not go with it.
    const hadFocus = pane.contains(document.activeElement);
    fill(pane, back, content);
    refreshLinks();
    pane.scrollTop = (asked && scrolls.get(asked)) || 0;
    if (hadFocus) pane.focus();
  }

  return function show(address, question) {
    const key = address && JSON.stringify([address, question]);
    if (!pane.ariaBusy) scrolls.set(asked, pane.scrollTop);
    pane.hidden = !address;
    if (key === asked) return refreshLinks();
    asked = key;
    markedQuestion = question;
    latest.stop();
    if (!address) return fill(pane);
    void latest.start({
      async run(signal) {
        const renderer = await rendering;
        const answer = await api.ask('content', address, { signal, delay: STEPPING_REST_MS });
        siteUrls = await locationsOf(places.current().sites, signal);
        draw(articleOf(onlyDocument(answer), renderer));
      },
      onSlow: () => draw(loadingNotice('Reading the page…')),
      onFailure(explanation) {
        asked = undefined;
        const original = 'location' in address && isWebUrl(address.location) && address.location;
        draw(
          failureNotice(
            explanation,
            () => show(address, question),
            original && outsideLink(original, 'Open the original'),
          ),
        );
      },
    });
  };
}
