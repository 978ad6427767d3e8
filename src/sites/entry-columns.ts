import type { Entry } from '../model/entry.js';

/** Entries as columns, which parse several times faster than a list of objects. */
export interface EntryColumns {
  names: string[];
  uris: string[];
  /** 0 where there is none. */
  displayNames: (string | 0)[];
  /** The distinct combinations of all other fields, and the position of each entry's among them. */
  rests: Omit<Entry, 'name' | 'uri' | 'displayName'>[];
  restAt: number[];
}

export function toColumns(entries: readonly Entry[]): EntryColumns {
  const columns: EntryColumns = { names: [], uris: [], displayNames: [], rests: [], restAt: [] };
  const positions = new Map<string, number>();
  for (const { name, uri, displayName, ...rest } of entries) {
    const key = JSON.stringify(rest);
    if (!positions.has(key)) positions.set(key, columns.rests.push(rest) - 1);
    columns.names.push(name);
    columns.uris.push(uri);
    columns.displayNames.push(displayName ?? 0);
    columns.restAt.push(positions.get(key) as number);
  }
  return columns;
}

export function fromColumns({ names, uris, displayNames, rests, restAt }: EntryColumns): Entry[] {
  return names.map((name, at) => {
    const { domain, role, kind, priority, specifics } = rests[restAt[at] as number] as Entry;
    const displayName = displayNames[at];
    return {
      name,
      displayName: displayName === 0 ? undefined : displayName,
      uri: uris[at] as string,
      domain,
      role,
      kind,
      priority,
      specifics,
    };
  });
}
