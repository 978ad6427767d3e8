import type { Entry } from '../../../model/entry.js';
import type { IndexParts } from '../../names/index/index-parts.js';
import type { Term } from '../../names/query/term.js';
import type { RoleKind } from '../../names/roles.js';
import { PERFECT } from '../fit.js';
import { COST } from '../weights.js';
import type { Signal } from './candidate.js';

/** Each entry named like the term is checked against each rival, so their number is bounded. */
const RIVALS_MAX = 256;

const isCallable = (kind: RoleKind): boolean => kind === 'function' || kind === 'method' || kind === 'type';

/**
 * A label, a glossary term, a template tag or a tool's command may happen to be named like the end of an object's
 * name. The object is then the likelier meaning. Only objects that `accepts` allows count.
 */
export function givesWayToObject(
  { entries, subjects, byTail, roleKinds }: IndexParts,
  entry: Entry,
  { text, parts }: Term,
  accepts: (position: number) => boolean = () => true,
): boolean {
  const own = entry.kind === 'api' ? roleKinds.of(entry.role) : undefined;
  if (own && own !== 'other' && own !== 'term') return false;
  return byTail.candidates(parts.at(-1)?.text ?? text, RIVALS_MAX).some((position) => {
    const rival = entries[position] as Entry;
    if (rival.kind !== 'api') return false;
    const endsInTerm = subjects.leafAt(position) === text || (parts.length > 1 && rival.name.endsWith(text));
    if (!endsInTerm || !accepts(position)) return false;
    const kind = roleKinds.of(rival.role);
    if (own) return isCallable(kind);
    const isMinor = kind === 'detail' || (kind === 'value' && entry.kind === 'page');
    return !isMinor || rival.uri === entry.uri || rival.name === entry.name;
  });
}

/** Puts a glossary term or a tag after the object of its name, unless the term asks for its role. */
export const objectFirst: Signal = ({ entry, term }, index) =>
  entry.kind === 'api' && !term.role && givesWayToObject(index, entry, term)
    ? { cost: COST.givesWay, reasons: 0 }
    : PERFECT;
