import { SCORE_CONFIDENT } from '../search/rank/weights.js';
import type { Hit } from './objects.js';

/** Enough results to hold all the overloads of one name, and some others. */
export const CANDIDATES_MAX = 50;
/** Scores closer than this are a tie, as for `dumps` in `json` and in `pickle`. */
const CLEAR_LEAD = 0.015;
/** Parameters that a term gives set one overload this far ahead of the rest. */
const CHOSEN_OVERLOAD_LEAD = 0.003;

export interface BestMatch {
  /** The best hit, and its other overloads unless the term chose among them. */
  shown: Hit[];
  others: Hit[];
  /** Whether the term names this object, and no other about as well. */
  isClear: boolean;
}

export function bestMatchOf(hits: readonly Hit[]): BestMatch {
  const [best] = hits;
  if (!best) return { shown: [], others: [], isClear: false };
  const isSameName = ({ entry, inventory }: Hit): boolean =>
    inventory === best.inventory && entry.name === best.entry.name;
  const isOverload = (hit: Hit): boolean =>
    isSameName(hit) &&
    hit.entry.specifics?.parameters !== undefined &&
    best.score - hit.score < CHOSEN_OVERLOAD_LEAD;
  const shown = hits.filter((hit) => hit === best || (best.matchedIn !== 'text' && isOverload(hit)));
  const others = hits.filter((hit) => !shown.includes(hit));
  // Headings of one title are different things, while objects of one name are forms of the same.
  const rival = others.find((hit) => !(isSameName(hit) && best.entry.kind === 'api'));
  const lead = best.score - (rival?.score ?? 0);
  const isClear =
    best.matchedIn !== 'text' &&
    best.score >= SCORE_CONFIDENT &&
    (lead >= CLEAR_LEAD || (best.score === 1 && lead > 0));
  return { shown, others, isClear };
}
