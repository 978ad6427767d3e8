/** All that the page shows follows from this, and the URL holds all of it. An empty text is no value. */
export interface Place {
  /** The sites that are searched together. Never empty. */
  sites: string[];
  term: string;
  role: string;
  /** `names` or `text`. Empty leaves the choice to the page, which with no term shows the tree. */
  in: string;
  /** The content id of the chosen entry. */
  entry: string;
  /** The URL of the chosen entry, when a link in another one led to it. */
  at: string;
}

/** A run of like moves makes one step of the history. */
type Gesture = 'typing' | 'stepping';

export interface Places {
  current(): Place;
  go(change: Partial<Place>, gesture?: Gesture): void;
  hrefOf(change: Partial<Place>): string;
}

export const NO_ENTRY = { entry: '', at: '' } as const;
export const WHOLE_SITE = { ...NO_ENTRY, term: '', role: '', in: '' } as const;

function placeOf(query: string, usualSites: string[]): Place {
  const parameters = new URLSearchParams(query);
  const read = (name: keyof Place): string => parameters.get(name) ?? '';
  const sites = [...new Set(parameters.getAll('site'))].filter(Boolean);
  return {
    sites: sites.length > 0 ? sites : usualSites,
    term: read('term'),
    role: read('role'),
    in: read('in'),
    entry: read('entry'),
    at: read('at'),
  };
}

const queryOf = ({ sites, ...rest }: Place): string =>
  `?${new URLSearchParams([...sites.map((site) => ['site', site]), ...Object.entries(rest).filter(([, value]) => value)])}`;

/** Whether the place shows the sites' trees rather than a list. */
export const isBrowsing = (place: Place): boolean =>
  !place.term.trim() && !place.role && place.in !== 'names';

/** A project is many packages, and so has no summary or tree of its own. */
export const isProject = (site: string): boolean => site.startsWith('project:');

export const shortName = (site: string): string => site.replace(/^https?:\/\/|\/$/g, '');

/** Keeps the place and the browser's history in step. A link whose href is a query leads to a place. */
export function createPlaces(usualSites: string[], onChange: (place: Place) => void): Places {
  let place = placeOf(location.search, usualSites);
  let lastGesture: Gesture | undefined;
  history.replaceState(null, '', queryOf(place));

  function go(change: Partial<Place>, gesture?: Gesture): void {
    place = { ...place, ...change };
    const query = queryOf(place);
    const isSameStep = gesture ? gesture === lastGesture : query === location.search;
    lastGesture = gesture;
    try {
      history[isSameStep ? 'replaceState' : 'pushState'](null, '', query);
    } catch {
      // Some browsers refuse changes as quick as a held key's. The next move puts the URL right.
    }
    onChange(place);
  }

  addEventListener('popstate', () => {
    place = placeOf(location.search, usualSites);
    lastGesture = undefined;
    onChange(place);
  });
  addEventListener('click', (event) => {
    const link = (event.target as Element).closest<HTMLAnchorElement>('a[href^="?"]');
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    go(placeOf(link.search, usualSites));
  });

  return { current: () => place, go, hrefOf: (change) => queryOf({ ...place, ...change }) };
}
