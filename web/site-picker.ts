import type { Api } from './api.js';
import { button, byId, element, fill } from './dom.js';
import { stored } from './storage.js';

export interface SitePicker {
  /** The site last opened, or the bundled sample. */
  usual(): string;
  remember(site: string): void;
  open(): void;
}

export const SAMPLE = 'sample';
const RECENT_MAX = 6;
const EXAMPLES = ['python@3.12', 'pypi:flask', 'rust:std', 'crate:serde'];

export function createSitePicker(api: Api, onChoice: (site: string) => void): SitePicker {
  const dialog = byId<HTMLDialogElement>('site-dialog');
  const input = byId<HTMLInputElement>('location');
  const choices = byId('site-choices');
  const history = stored('localStorage', 'recent-sites');
  const recent = (): string[] => history.get().split('\n').filter(Boolean);
  let configured: string[] = [];

  function choose(site: string): void {
    dialog.close();
    onChoice(site);
  }

  function drawChoices(): void {
    const typed = input.value.trim().toLowerCase();
    const groups = { Recent: recent(), 'On this server': configured, 'For example': EXAMPLES };
    const parts = Object.entries(groups).flatMap(([title, sites]) => {
      const buttons = sites
        .filter((site) => site.toLowerCase().includes(typed))
        .map((site) => button({ id: encodeURIComponent(`${title} ${site}`) }, () => choose(site), site));
      return buttons.length > 0 ? [element('h3', {}, title), ...buttons] : [];
    });
    fill(choices, ...parts);
  }

  async function open(): Promise<void> {
    input.value = '';
    drawChoices();
    dialog.showModal();
    try {
      configured = (await api.ask('sites', {})).sites.map(({ name }) => name);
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
    choose(input.value.trim());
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
    usual: () => recent()[0] ?? SAMPLE,
    remember: (site) => history.set([...new Set([site, ...recent()])].slice(0, RECENT_MAX).join('\n')),
  };
}
