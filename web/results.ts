import type { Api } from './api.js';
import { copyButton } from './copy-button.js';
import { button, byId, fill } from './dom.js';
import type { HitList } from './hit-list.js';
import { createLatest } from './latest.js';
import { failureNotice, provenanceNotices, warningNotice } from './notices.js';
import { isBrowsing, isProject, type Place, type Places } from './place.js';
import { emptyNotice, narrowingControls, suggestionLinks, tallyOf } from './result-controls.js';
import { betterOf, type Findings, find, isQuestion, type Scope, TYPING_REST_MS } from './search.js';

interface Results {
  /** Searches, unless the place asks for what is there already. */
  show(place: Place): void;
  /** Whether the list still belongs to an earlier place. */
  isOutdated(): boolean;
  /** Whether the list is of passages that answer a question. */
  isFromText(): boolean;
  /** Resolves once the newest search has ended. */
  settled(): Promise<void>;
  /** Adds the next page, if there is one. */
  more(): Promise<void>;
}

export function createResults(api: Api, places: Places, list: HitList, onChange: () => void): Results {
  const latest = createLatest(byId('results'));
  const [tally, notices, foot] = [byId('tally'), byId('notices'), byId('results-foot')];
  let asked: string | undefined;
  let shown: Findings | undefined;
  let shownSites = '';
  let isOutdated = true;
  let running: Promise<void> | undefined;

  function drawFoot({ answer, curlLine }: Findings): void {
    const hasMore = answer.search_metadata.results_truncated;
    fill(
      foot,
      hasMore && button({ id: 'more', class: 'button' }, more, 'More results'),
      copyButton('Copy curl for the search', () => curlLine),
    );
  }

  function draw(findings: Findings): void {
    const { answer, hits, scope } = findings;
    shown = findings;
    isOutdated = false;
    tally.textContent = tallyOf(findings);
    fill(byId('narrowing'), ...narrowingControls(places, scope));
    fill(
      notices,
      ...provenanceNotices(answer),
      hits.length > 0 &&
        answer.search_metadata.answered === false &&
        warningNotice('No clear answer.', 'These entries only share some of the words.'),
      hits.length === 0 && emptyNotice(places.current(), findings),
      suggestionLinks(places, findings),
    );
    const isListed = !isBrowsing(places.current());
    list.show(isListed ? hits : [], answer.query);
    if (isListed) drawFoot(findings);
    else fill(foot);
    onChange();
  }

  function clear(): void {
    shown = undefined;
    for (const part of [tally, notices, foot]) fill(part);
    list.show([], '');
  }

  async function search(place: Place, signal: AbortSignal): Promise<void> {
    const findIn = (scope: Scope): Promise<Findings> =>
      find(api, place, scope, 0, { signal, delay: shown ? TYPING_REST_MS[scope] : 0 });
    // Counting a project's entries would load every one of its packages.
    if (isBrowsing(place) && place.sites.some(isProject)) return clear();
    if (place.in === 'text' && place.term.trim()) return draw(await findIn('text'));
    const names = await findIn('names');
    if (place.in === 'names' || !isQuestion(place.term, names)) return draw(names);
    // While a question grows, the list stays with the text rather than flipping at each key.
    if (shown?.scope !== 'text' && names.hits.length > 0) draw(names);
    tally.textContent = 'Searching the text…';
    draw(betterOf(names, await findIn('text')));
  }

  function start(run: (signal: AbortSignal) => Promise<void>, retry: () => void): Promise<void> {
    const job = latest.start({
      run,
      onSlow() {
        if (!tally.textContent?.endsWith('…')) tally.textContent = 'Searching…';
      },
      onFailure(explanation) {
        if (isOutdated) clear();
        asked = undefined;
        isOutdated = false;
        tally.textContent = 'The search failed';
        fill(
          byId('narrowing'),
          ...narrowingControls(places, places.current().in === 'text' ? 'text' : 'names'),
        );
        fill(notices, failureNotice(explanation, retry));
        onChange();
      },
    });
    running = job;
    return job.then(() => {
      if (running === job) running = undefined;
    });
  }

  function show(place: Place): void {
    const key = JSON.stringify([place.sites, place.term.trim(), place.role, place.in]);
    if (key === asked) return;
    if (String(place.sites) !== shownSites) clear();
    asked = key;
    shownSites = String(place.sites);
    isOutdated = true;
    void start(
      (signal) => search(place, signal),
      () => show(places.current()),
    );
  }

  async function more(): Promise<void> {
    if (running || isBrowsing(places.current()) || !shown?.answer.search_metadata.results_truncated) return;
    const { scope } = shown;
    await start(async (signal) => {
      shown = await find(api, places.current(), scope, list.ids().length, { signal });
      tally.textContent = tallyOf(shown);
      fill(notices, ...provenanceNotices(shown.answer));
      list.append(shown.hits, shown.answer.query);
      drawFoot(shown);
      onChange();
    }, more);
  }

  return {
    show,
    more,
    isOutdated: () => isOutdated,
    isFromText: () => shown?.scope === 'text',
    async settled() {
      while (running) await running;
    },
  };
}
