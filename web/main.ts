import { createApi } from './api.js';
import { byId } from './dom.js';
import { createEntry } from './entry.js';
import { createHitList } from './hit-list.js';
import { listenToKeys } from './keyboard.js';
import { createPlaces, NO_ENTRY, type Place, type Places, shortName, WHOLE_SITE } from './place.js';
import { createResults } from './results.js';
import { createSitePicker } from './site-picker.js';
import { createSummary } from './summary.js';
import { createToken } from './token.js';
import { createTree } from './tree.js';

const box = byId<HTMLInputElement>('term');
// The same width as in layout.css.
const sideBySide = matchMedia('(width >= 800px)');

const api = createApi(createToken());
const picker = createSitePicker(
  api,
  () => places.current().sites,
  (sites) => {
    places.go({ ...WHOLE_SITE, sites });
    box.focus();
  },
);
const places: Places = createPlaces(picker.usual(), show);
const list = createHitList(places);
const results = createResults(api, places, list, showSelection);
const tree = createTree(api, places);
const showSummary = createSummary(api, places, picker);
const showEntry = createEntry(api, places);

/** Until an entry is chosen, the best result is shown where there is room for it. */
function selectedId(): string | undefined {
  const { entry, at, term } = places.current();
  if (entry || at) return entry || undefined;
  return term.trim() && sideBySide.matches ? list.ids()[0] : undefined;
}

function showSelection(): void {
  const { entry, at, term } = places.current();
  // The old preview stays until there is a new one.
  if (results.isOutdated() && term.trim() && !entry && !at && sideBySide.matches) return;
  const id = selectedId();
  showEntry(id ? { content_id: id } : at ? { location: at } : undefined, results.isFromText() ? term : '');
  list.select(id);
  rescueFocus();
}

const isListCovered = (): boolean => !sideBySide.matches && !byId('entry').hidden;

/** What had the focus may just have gone. On a touch screen, the search box would raise the keyboard. */
function rescueFocus(): void {
  const focused = document.activeElement;
  if (focused !== document.body && focused?.checkVisibility()) return;
  const isTouch = matchMedia('(pointer: coarse)').matches;
  byId(isListCovered() ? 'entry' : isTouch ? 'hits' : 'term').focus({ preventScroll: true });
}

function show(place: Place): void {
  const { sites, term } = place;
  if (box.value !== term) box.value = term;
  byId('site-name').textContent = sites.map(shortName).join(', ');
  document.title = [term.trim(), sites.join(', '), 'docvore'].filter(Boolean).join(' · ');
  document.body.classList.toggle('searching', term.trim() !== '' || place.role !== '');
  showSummary(place);
  tree.show(place);
  results.show(place);
  showSelection();
}

async function step(by: 1 | -1): Promise<void> {
  if (by === 1 && tree.focus()) return;
  if (results.isOutdated()) await results.settled();
  const position = list.ids().indexOf(selectedId() ?? '') + by;
  if (position >= list.ids().length) await results.more();
  const entry = list.ids()[position];
  if (entry) places.go({ entry, at: '' }, 'stepping');
}

async function read(): Promise<void> {
  const { term, entry, at } = places.current();
  if (!entry && !at) {
    await results.settled();
    const [best] = list.ids();
    if (!best || places.current().term !== term) return;
    places.go({ entry: best });
  }
  byId('entry').focus();
}

function retreat(): void {
  const { term, role } = places.current();
  places.go(isListCovered() ? NO_ENTRY : { ...WHOLE_SITE, role: term && role });
}

box.addEventListener('input', () => places.go({ ...NO_ENTRY, term: box.value }, 'typing'));
sideBySide.addEventListener('change', showSelection);
listenToKeys({ step, read, retreat });
show(places.current());
rescueFocus();
