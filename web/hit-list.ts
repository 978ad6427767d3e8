import { byId, element, fill } from './dom.js';
import { markedName, markedSentence } from './marks.js';
import { isProject, type Places, shortName } from './place.js';
import { roleBadge } from './roles.js';
import type { Hit } from './search.js';

export interface HitList {
  /** The content ids, in order. */
  ids(): string[];
  show(hits: Hit[], term: string): void;
  append(hits: Hit[], term: string): void;
  select(id: string | undefined): void;
}

/** The listbox under the search box, which keeps the focus and names the selected row. */
export function createHitList(places: Places): HitList {
  const list = byId('hits');
  const box = byId('term');
  let rows: { id: string; row: HTMLElement }[] = [];

  function rowOf({ object, snippet }: Hit, term: string, position: number): HTMLElement {
    const { name, display_name, uri, specifics, content_id, location_url } = object;
    const { sites } = places.current();
    const isOneOfSeveral = sites.length > 1 || sites.some(isProject);
    const mark = snippet === undefined ? markedName : markedSentence;
    const page = uri.split('#')[0] ?? '';
    return element(
      'a',
      {
        id: `hit-${position}`,
        role: 'option',
        'aria-selected': 'false',
        tabindex: '-1',
        href: places.hrefOf({ entry: content_id, at: '' }),
      },
      element('span', { class: 'name' }, ...mark(display_name, term)),
      roleBadge(specifics.role),
      element(
        'span',
        { class: 'where' },
        isOneOfSeveral && `${specifics.inventory_project || shortName(location_url)} · `,
        ...(name === display_name ? [] : [...mark(name, term), ' · ']),
        page,
      ),
      snippet && element('span', { class: 'snippet' }, ...markedSentence(snippet, term)),
    );
  }

  function append(hits: Hit[], term: string): void {
    for (const hit of hits) {
      rows.push({ id: hit.object.content_id, row: list.appendChild(rowOf(hit, term, rows.length)) });
    }
    list.hidden = rows.length === 0;
    box.ariaExpanded = String(!list.hidden);
  }

  return {
    ids: () => rows.map(({ id }) => id),
    append,
    show(hits, term) {
      rows = [];
      fill(list);
      box.removeAttribute('aria-activedescendant');
      append(hits, term);
      list.scrollTop = 0;
    },
    select(id) {
      const row = rows.find((it) => it.id === id)?.row;
      const before = list.querySelector('[aria-selected="true"]');
      if (row === before) return;
      before?.setAttribute('aria-selected', 'false');
      box.removeAttribute('aria-activedescendant');
      if (!row) return;
      row.ariaSelected = 'true';
      box.setAttribute('aria-activedescendant', row.id);
      row.scrollIntoView({ block: 'nearest' });
    },
  };
}
