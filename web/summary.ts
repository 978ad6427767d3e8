import type { SummaryAnswer } from '../src/model/answers.js';
import type { Api, Explanation } from './api.js';
import { button, byId, type Child, element, fill } from './dom.js';
import { createLatest, explanationOf } from './latest.js';
import { isWebUrl, outsideLink } from './links.js';
import { failureNotice, loadingNotice } from './notices.js';
import { isProject, NO_ENTRY, type Place, type Places } from './place.js';
import { familyOf } from './roles.js';
import { SAMPLE, type SitePicker } from './site-picker.js';

const ROLES_SHOWN_FIRST = 10;

function headingOf(site: string, summary: SummaryAnswer): Child[] {
  const { project, version, objects_total, location, inventory_locations, packages = [] } = summary;
  const generators = new Set(inventory_locations.map(({ processor_name }) => processor_name));
  const facts = [
    `${objects_total.toLocaleString('en')} ${objects_total === 1 ? 'entry' : 'entries'}`,
    `read as ${[...generators].join(' and ')}`,
    ...packages.map((it) => `${it.package} is documented at version ${it.version_found ?? 'unknown'}`),
  ];
  return [
    element('h2', {}, project || site, ' ', version && element('span', { class: 'version' }, version)),
    element('p', { class: 'facts' }, facts.join(' · ')),
    isWebUrl(location) && element('p', { class: 'facts' }, outsideLink(location, location)),
  ];
}

function chartOf(counts: Record<string, number>, toggle: (role: string) => void): Child[] {
  const roles = Object.entries(counts).sort((a, b) => b[1] - a[1]);
  const most = roles[0]?.[1] ?? 1;
  const bars = roles.map(([role, count]) => {
    const length = element('span', { class: 'length' });
    length.style.width = `${(100 * count) / most}%`;
    return button(
      { class: `bar ${familyOf(role)}`, value: role },
      () => toggle(role),
      element('span', { class: 'role' }, role),
      element('span', {}, length),
      element('span', { class: 'count' }, count.toLocaleString('en')),
    );
  });
  const rest = bars.length > ROLES_SHOWN_FIRST + 1 ? bars.splice(ROLES_SHOWN_FIRST) : [];
  return [
    element('h3', {}, 'By role', element('span', {}, 'Choose one to filter the list')),
    ...bars,
    rest.length > 0 && element('details', {}, element('summary', {}, `${rest.length} more roles`), ...rest),
  ];
}

/** Says what the site holds, or why it does not open. Gives the function that brings it up to a place. */
export function createSummary(api: Api, places: Places, picker: SitePicker): (place: Place) => void {
  const pane = byId('summary');
  const latest = createLatest(pane);
  const welcome = element(
    'p',
    { class: 'notice welcome actions' },
    'This is a sample. Type to search it, or open any other documentation.',
    button({ class: 'button primary' }, picker.open, 'Choose a site'),
  );
  let asked: string | undefined;

  function markFilter(): void {
    for (const bar of pane.querySelectorAll<HTMLButtonElement>('.bar')) {
      bar.ariaPressed = String(bar.value === places.current().role);
    }
  }

  const toggle = (role: string): void =>
    places.go({ ...NO_ENTRY, role: role === places.current().role ? '' : role });

  const failureOf = (explanation: Explanation): HTMLElement =>
    failureNotice(
      explanation,
      () => {
        asked = undefined;
        places.go({});
      },
      button({ class: 'button' }, picker.open, 'Choose another site'),
    );

  async function sheetOf(site: string, signal: AbortSignal): Promise<HTMLElement> {
    if (isProject(site)) {
      picker.remember(site);
      return element(
        'div',
        { class: 'sheet' },
        element('h2', {}, 'The project'),
        element('p', { class: 'facts' }, 'All of its direct dependencies are searched together.'),
      );
    }
    const summary = await api.ask('summary', { location: site, group_by: 'role' }, { signal });
    picker.remember(site);
    const isWelcome = site === SAMPLE && places.current().sites.length === 1;
    return element(
      'div',
      { class: 'sheet' },
      isWelcome && welcome,
      ...headingOf(site, summary),
      ...chartOf(summary.groups.role ?? {}, toggle),
    );
  }

  return function show({ sites }) {
    markFilter();
    if (sites.join('\n') === asked) return;
    asked = sites.join('\n');
    pane.classList.remove('failed');
    fill(pane);
    void latest.start({
      async run(signal) {
        const outcomes = await Promise.allSettled(sites.map((site) => sheetOf(site, signal)));
        signal.throwIfAborted();
        const failed = outcomes.filter((outcome) => outcome.status === 'rejected');
        // One site that fails leaves the others to be searched.
        if (failed.length === outcomes.length) throw failed[0]?.reason;
        fill(
          pane,
          ...outcomes.map((it) =>
            it.status === 'fulfilled' ? it.value : failureOf(explanationOf(it.reason)),
          ),
        );
        markFilter();
      },
      onSlow: () => fill(pane, loadingNotice(`Reading the inventory of ${sites.join(' and ')}…`)),
      onFailure(explanation) {
        asked = undefined;
        pane.classList.add('failed');
        fill(pane, failureOf(explanation));
      },
    });
  };
}
