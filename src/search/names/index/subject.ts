import type { Entry } from '../../../model/entry.js';
import { kindOfRole } from '../roles.js';
import { lastSegmentStart, scopeEnd, symbolOf } from '../spelling.js';

/** What an entry is known by: an API object by its name, a page or section by its title. */
function subjectOf({ name, displayName, kind, role }: Entry): string {
  if (kind !== 'api') return symbolOf(displayName ?? name, false);
  // `connect(timeout)`, as the name of a parameter, is `connect.timeout`.
  const isParameter = name.endsWith(')') && kindOfRole(role) === 'detail';
  return symbolOf(isParameter ? name.replace('(', '.').replaceAll(')', '') : name, true);
}

/** A phrase is not a path, whatever dots it holds. A program's name may have a space: `git add.--all`. */
function leafStart(subject: string): number {
  const start = lastSegmentStart(subject);
  return start > 0 && subject[start] !== '-' && subject.includes(' ') ? 0 : start;
}

/** The last segment of what an entry is known by, as written. */
export function leafOf(entry: Entry): string {
  const subject = subjectOf(entry);
  return subject.slice(leafStart(subject));
}

/** The path before the leaf. Empty if there is none. */
export function pathOf(entry: Entry): string {
  const subject = subjectOf(entry);
  return subject.slice(0, scopeEnd(subject, leafStart(subject)));
}
