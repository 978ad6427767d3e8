import { button, type Child, element } from './dom.js';
import { isBrowsing, NO_ENTRY, type Place, type Places } from './place.js';
import type { Findings, Scope } from './search.js';

const SCOPE_LABELS = [
  ['names', 'Names'],
  ['text', 'Text'],
] as const;

const VIEW_LABELS = [
  ['', 'Tree'],
  ['names', 'List'],
] as const;

export function tallyOf({ scope, answer: { query, search_metadata } }: Findings): string {
  const { matches_total: total, searched } = search_metadata;
  if (total === 0) return 'No results';
  const [one, many] = query ? ['result', 'results'] : ['entry', 'entries'];
  const where = scope === 'text' && searched.includes('text') ? ' in the text' : '';
  return `${total.toLocaleString('en')} ${total === 1 ? one : many}${where}`;
}

/** The role that filters the results, and the switch between names and text. */
export function narrowingControls(places: Places, scope: Scope): Child[] {
  const { role, term } = places.current();
  const scopes = SCOPE_LABELS.map(([value, label]) =>
    button(
      { id: `scope-${value}`, 'aria-pressed': String(value === scope) },
      () => places.go({ ...NO_ENTRY, in: value }),
      label,
    ),
  );
  const views = VIEW_LABELS.map(([value, label]) =>
    button(
      { id: `view-${label}`, 'aria-pressed': String(isBrowsing(places.current()) === (value === '')) },
      () => places.go({ in: value }),
      label,
    ),
  );
  return [
    !term.trim() &&
      !role &&
      element('div', { class: 'switch', role: 'group', 'aria-label': 'Show as' }, ...views),
    role &&
      button(
        { class: 'chip', 'aria-label': `Remove the filter ${role}` },
        () => places.go({ role: '' }),
        `${role} ×`,
      ),
    term.trim() && element('div', { class: 'switch', role: 'group', 'aria-label': 'Search in' }, ...scopes),
  ];
}

export function emptyNotice({ role }: Place, { answer, suggestions }: Findings): HTMLElement {
  const what = role ? `No ${role}` : 'Nothing';
  const advice = role ? 'Remove the filter to search the whole site.' : 'Try fewer or other words.';
  return element(
    'div',
    { class: 'empty' },
    element('h2', {}, answer.query ? `${what} matches “${answer.query}”` : `${what} is listed`),
    answer.query && (role || suggestions.length === 0) && element('p', {}, advice),
  );
}

export function suggestionLinks(places: Places, { suggestions }: Findings): Child {
  const links = suggestions.map((term) =>
    element('a', { href: places.hrefOf({ ...NO_ENTRY, term, in: '' }) }, term),
  );
  return links.length > 0 && element('p', { class: 'suggestions' }, 'Did you mean', ...links);
}
