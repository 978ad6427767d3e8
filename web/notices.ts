import type { Provenance } from '../src/model/answers.js';
import type { Explanation } from './api.js';
import { button, type Child, element } from './dom.js';

export const loadingNotice = (text: string): HTMLElement =>
  element('p', { class: 'loading', role: 'status' }, text);

export const warningNotice = (label: string, text: string): HTMLElement =>
  element('p', { class: 'notice' }, element('strong', {}, label), ` ${text}`);

export function provenanceNotices({ warnings, inventory_locations }: Provenance): HTMLElement[] {
  const label = inventory_locations.some(({ stale }) => stale) ? 'Stale copy.' : 'Note.';
  return warnings.length > 0 ? [warningNotice(label, warnings.join(' '))] : [];
}

export function failureNotice(
  { title, message, suggestion }: Explanation,
  retry: () => void,
  ...otherWays: Child[]
): HTMLElement {
  return element(
    'div',
    { class: 'failure', role: 'alert' },
    element('h2', {}, title),
    element('p', {}, message),
    element('p', { class: 'suggestion' }, suggestion),
    element('div', { class: 'actions' }, button({ class: 'button' }, retry, 'Try again'), ...otherWays),
  );
}
