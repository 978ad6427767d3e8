import type { Api } from './api.js';
import { button, byId, element, fill } from './dom.js';
import { stored } from './storage.js';

export interface SitePicker {
  /** The sites last opened, or the bundled sample. */
  usual(): string[];
  /** Notes that one of the chosen sites has opened. */
  remember(site: string): void;
  open(): void;
}

export const SAMPLE = 'sample';
const RECENT_MAX = 6;
const SITES_MAX = 20;
const EXAMPLES = ['python@3.12', 'pypi:flask', 'npm:rxjs', 'java@21', 'rust:std', 'crate:serde'];

export function createSitePicker(
  api: Api,
  chosen: () => string[],
  onChoice: (sites: string[]) => void,
): SitePicker {
  const dialog = byId<HTMLDialogElement>('site-dialog');
  const input = byId<HTMLInputElement>('location');
  const choices = byId('site-choices');
  const history = stored('localStorage', 'recent-sites');
  const recent = (): string[] => history.get().split('\n').filter(Boolean);
  const lastChosen = stored('localStorage', 'chosen-sites');
  let configured: string[] = [];
  let dependencies: string[] = [];

  function choose(sites: string[]): void {
    dialog.close();
    onChoice([...new Set(sites)].slice(-SITES_MAX));
  }

  /** The button opens the site alone. The box adds it to the others, or takes it away. */
  function rowOf(site: string, id: string): HTMLElement {
    const box = element('input', { type: 'checkbox', id: `with-${id}`, 'aria-label': `Search ${site} too` });
    box.checked = chosen().includes(site);
    box.disabled = box.checked ? chosen().length === 1 : chosen().length >= SITES_MAX;
    box.addEventListener('change', () => {
      onChoice(box.checked ? [...chosen(), site] : chosen().filter((other) => other !== site));
      drawChoices();
    });
    return element(
      'div',
      { class: 'choice' },
      box,
      button({ id }, () => choose([site]), site),
    );
  }

  function drawChoices(): void {
    const typed = input.value.trim().toLowerCase();
    const groups = {
      Recent: [...new Set([...recent(), ...chosen()])],
      'On this server': configured,
      "The project's dependencies": dependencies,
      'For example': EXAMPLES,
    };
    const parts = Object.entries(groups).flatMap(([title, sites]) => {
      const rows = sites
        .filter((site) => site.toLowerCase().includes(typed))
        .map((site) => rowOf(site, encodeURIComponent(`${title} ${site}`)));
      return rows.length > 0 ? [element('h3', {}, title), ...rows] : [];
    });
    fill(choices, ...parts);
  }

  async function open(): Promise<void> {
    input.value = '';
    drawChoices();
    dialog.showModal();
    try {
      const answer = await api.ask('sites', {});
      configured = answer.sites.map(({ name }) => name);
      dependencies = answer.dependencies.map(({ location }) => location);
      if (dependencies.length > 0) dependencies.unshift('project:');
      drawChoices();
    } catch (error) {
      choices.append(
        element('p', { role: 'alert' }, `The short names are missing. ${(error as Error).message}`),
      );
    }
  }

  byId('site').addEventListener('click', open);
  input.addEventListener('input', drawChoices);
  dialog.addEventListener('submit', (event) => {
    event.preventDefault();
    const adds = (event.submitter as HTMLButtonElement | null)?.value === 'add';
    choose([...(adds ? chosen() : []), input.value.trim()]);
  });
  dialog.addEventListener('keydown', (event) => {
    if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
    event.preventDefault();
    const stops: HTMLElement[] = [input, ...choices.querySelectorAll('button')];
    const next = stops.indexOf(event.target as HTMLElement) + (event.key === 'ArrowDown' ? 1 : -1);
    stops.at(next % stops.length)?.focus();
  });

  return {
    open,
    usual: () => (lastChosen.get() || recent()[0] || SAMPLE).split('\n'),
    remember(site) {
      lastChosen.set(chosen().join('\n'));
      // A site that is already listed keeps its row while the dialog is open.
      if (!dialog.open || !recent().includes(site))
        history.set([...new Set([site, ...recent()])].slice(0, RECENT_MAX).join('\n'));
    },
  };
}
