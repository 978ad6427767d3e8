import type { TreeAnswer } from '../src/model/answers.js';
import type { Api } from './api.js';
import { byId, element, fill } from './dom.js';
import { explanationOf } from './latest.js';
import { isBrowsing, isProject, type Place, type Places, shortName } from './place.js';
import { roleBadge } from './roles.js';

export interface Tree {
  show(place: Place): void;
  /** Moves the focus into the tree. False if it is not shown. */
  focus(): boolean;
}

type NodeFacts = Pick<TreeAnswer['nodes'][number], 'label' | 'object'>;
/** Gives the rows under a row, at the given level. */
type Load = (level: number) => Promise<HTMLElement[]>;

const levelOf = (row: Element | null): number => Number(row?.getAttribute('aria-level') ?? 0);

/** The sites' contents, loaded a level at a time. The rows are siblings, and `aria-level` nests them. */
export function createTree(api: Api, places: Places): Tree {
  const tree = byId('tree');
  const loaders = new WeakMap<Element, Load>();
  let asked: string | undefined;

  function rowOf({ label, object }: NodeFacts, level: number, load?: Load): HTMLElement {
    const row = element(
      'div',
      {
        role: 'treeitem',
        tabindex: '-1',
        'aria-level': String(level),
        ...(load && { 'aria-expanded': 'false' }),
        ...(object && { 'data-entry': object.content_id }),
      },
      element('span', { class: 'twisty' }),
      element('span', { class: 'name' }, label),
      object?.specifics.domain === 'page' || !object ? undefined : roleBadge(object.specifics.role),
    );
    row.style.setProperty('--level', String(level - 1));
    if (load) loaders.set(row, load);
    return row;
  }

  const nodesOf =
    (location: string, parent?: string, offset = 0): Load =>
    async (level) => {
      const { nodes, nodes_total } = await api.ask('tree', { location, parent, offset });
      const rows = nodes.map((node) =>
        rowOf(node, level, node.has_children ? nodesOf(location, node.id) : undefined),
      );
      const end = offset + nodes.length;
      if (end >= nodes_total) return rows;
      const more = rowOf({ label: `${(nodes_total - end).toLocaleString('en')} more…`, object: null }, level);
      loaders.set(more, nodesOf(location, parent, end));
      return [...rows, more];
    };

  const rootsOf =
    (sites: string[]): Load =>
    async (level) =>
      sites.map((site) => rowOf({ label: shortName(site), object: null }, level, contentsOf(site)));

  const contentsOf = (site: string): Load =>
    isProject(site)
      ? async (level) =>
          rootsOf((await api.ask('sites', {})).dependencies.map(({ location }) => location))(level)
      : nodesOf(site);

  async function rowsFrom(load: Load, level: number): Promise<HTMLElement[]> {
    try {
      return await load(level);
    } catch (error) {
      const retry = rowOf({ label: `${explanationOf(error).message} Try again.`, object: null }, level);
      loaders.set(retry, load);
      return [retry];
    }
  }

  function collapse(row: HTMLElement): void {
    row.ariaExpanded = 'false';
    while (levelOf(row.nextElementSibling) > levelOf(row)) row.nextElementSibling?.remove();
  }

  /** A row that cannot be expanded but has a loader, such as "more", is replaced by what it loads. */
  async function expand(row: HTMLElement): Promise<void> {
    const load = loaders.get(row);
    if (!load || row.ariaBusy || row.ariaExpanded === 'true') return;
    const isParent = row.ariaExpanded !== null;
    row.ariaBusy = 'true';
    const rows = await rowsFrom(load, levelOf(row) + Number(isParent));
    row.ariaBusy = null;
    const hadFocus = row === document.activeElement;
    if (isParent) row.ariaExpanded = 'true';
    row.after(...rows);
    if (isParent) return;
    row.remove();
    moveTo(rows[0], hadFocus);
  }

  /** Only one row is a stop for Tab. */
  function moveTo(row: Element | null | undefined, takesFocus = true): void {
    if (!(row instanceof HTMLElement)) return;
    tree.querySelector('[tabindex="0"]')?.setAttribute('tabindex', '-1');
    row.tabIndex = 0;
    if (takesFocus) row.focus();
  }

  function activate(row: HTMLElement, onlyToggles: boolean): void {
    const entry = onlyToggles ? undefined : row.dataset.entry;
    moveTo(row);
    if (row.ariaExpanded === 'true' && !entry) collapse(row);
    else void expand(row);
    if (entry) places.go({ entry, at: '' });
  }

  function parentOf(row: Element): Element | null {
    let above = row.previousElementSibling;
    while (above && levelOf(above) >= levelOf(row)) above = above.previousElementSibling;
    return above;
  }

  const keys: Record<string, (row: HTMLElement) => unknown> = {
    ArrowDown: (row) => moveTo(row.nextElementSibling),
    ArrowUp: (row) =>
      row.previousElementSibling ? moveTo(row.previousElementSibling) : byId('term').focus(),
    ArrowRight: (row) => (row.ariaExpanded === 'true' ? moveTo(row.nextElementSibling) : expand(row)),
    ArrowLeft: (row) => (row.ariaExpanded === 'true' ? collapse(row) : moveTo(parentOf(row))),
    Home: () => moveTo(tree.firstElementChild),
    End: () => moveTo(tree.lastElementChild),
    Enter: (row) => activate(row, false),
  };
  tree.addEventListener('keydown', (event) => {
    const action = event.altKey || event.metaKey ? undefined : keys[event.key];
    if (!action) return;
    event.preventDefault();
    action(event.target as HTMLElement);
  });
  tree.addEventListener('click', ({ target }) => {
    const row = (target as Element).closest<HTMLElement>('[role=treeitem]');
    if (row) activate(row, loaders.has(row) && (target as Element).matches('.twisty'));
  });

  async function draw(sites: string[]): Promise<void> {
    const [only] = sites;
    const rows = await rowsFrom(only && sites.length === 1 ? contentsOf(only) : rootsOf(sites), 1);
    if (asked !== sites.join('\n')) return;
    fill(tree, ...rows);
    moveTo(rows[0], false);
    tree.hidden = rows.length === 0 || !isBrowsing(places.current());
  }

  return {
    focus() {
      if (!tree.hidden) moveTo(tree.querySelector('[tabindex="0"]') ?? tree.firstElementChild);
      return !tree.hidden;
    },
    show(place) {
      if (isBrowsing(place) && asked !== place.sites.join('\n')) {
        asked = place.sites.join('\n');
        fill(tree);
        void draw(place.sites);
      }
      tree.hidden = !isBrowsing(place) || tree.childElementCount === 0;
      tree.querySelector('[aria-selected]')?.removeAttribute('aria-selected');
      tree.querySelector(`[data-entry="${CSS.escape(place.entry)}"]`)?.setAttribute('aria-selected', 'true');
    },
  };
}
