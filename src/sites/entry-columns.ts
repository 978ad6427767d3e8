import type { Entry } from '../model/entry.js';

/** Entries as columns, which load several times faster than a list of objects. */
export interface EntryColumns {
  /** Each entry's name, uri and display name, one after another. One long string parses faster than many. */
  text: string;
  /** The lengths of those three, with -1 for no display name, and then the position of the entry's rest. */
  numbers: Int32Array;
  /** The distinct combinations of all other fields. */
  rests: Omit<Entry, 'name' | 'uri' | 'displayName'>[];
}

const NUMBERS_PER_ENTRY = 4;

export function toColumns(entries: readonly Entry[]): EntryColumns {
  const texts: string[] = [];
  const numbers = new Int32Array(entries.length * NUMBERS_PER_ENTRY);
  const rests: EntryColumns['rests'] = [];
  const positions = new Map<string, number>();
  for (const [at, { name, uri, displayName, ...rest }] of entries.entries()) {
    const key = JSON.stringify(rest);
    if (!positions.has(key)) positions.set(key, rests.push(rest) - 1);
    texts.push(name, uri, displayName ?? '');
    const row = [name.length, uri.length, displayName?.length ?? -1, positions.get(key) as number];
    numbers.set(row, at * NUMBERS_PER_ENTRY);
  }
  return { text: texts.join(''), numbers, rests };
}

export function fromColumns({ text, numbers, rests }: EntryColumns): Entry[] {
  const entries = new Array<Entry>(numbers.length / NUMBERS_PER_ENTRY);
  for (let position = 0, at = 0, end = 0; at < numbers.length; position++) {
    const start = end;
    const nameEnd = start + (numbers[at++] as number);
    const uriEnd = nameEnd + (numbers[at++] as number);
    const displayLength = numbers[at++] as number;
    const rest = rests[numbers[at++] as number] as Entry;
    end = displayLength < 0 ? uriEnd : uriEnd + displayLength;
    entries[position] = {
      name: text.slice(start, nameEnd),
      displayName: displayLength < 0 ? undefined : text.slice(uriEnd, end),
      uri: text.slice(nameEnd, uriEnd),
      domain: rest.domain,
      role: rest.role,
      kind: rest.kind,
      priority: rest.priority,
      specifics: rest.specifics,
    };
  }
  return entries;
}
