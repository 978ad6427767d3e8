import { inSteps } from '../../async/steps.js';
import type { IndexParts } from '../names/index/index-parts.js';
import type { Match, Matches } from '../names/match/matches.js';

const POSITIONS = 2 ** 26;
const PROMINENCES = 2 ** 10;
const SCORES = 2 ** 16;

/** A score as a whole number of steps below 1, and back, rounded to three places. */
const stepsOf = (score: number): number => Math.round((1 - score) * SCORES);
const scoreOf = (steps: number): number => Math.round((1 - steps / SCORES) * 1000) / 1000;

/** By score, then prominence, then position. Packed into one number, they sort natively and many times faster. */
async function sorted({ prominence, pause }: IndexParts, matches: Matches): Promise<Float64Array> {
  const found = [...matches.byPosition.values()];
  const order = new Float64Array(found.length);
  await inSteps(found.length, pause, (at) => {
    const { position, score } = found[at] as Match;
    const obscurity = Math.floor((1 - prominence.of(position)) * (PROMINENCES - 1));
    order[at] = (stepsOf(score) * PROMINENCES + obscurity) * POSITIONS + position;
  });
  return order.sort();
}

/**
 * Puts matches in order, with each place once. An API object takes the rank of a page or label for its place,
 * unless that was asked for by its exact name. With `keepsObjects`, API objects of one place all stay.
 */
export async function putInOrder(
  index: IndexParts,
  matches: Matches,
  keepsObjects: boolean,
): Promise<Match[]> {
  // The commonest case needs no sorting.
  const [only] = matches.byPosition.size === 1 ? matches.byPosition.values() : [];
  if (only) return [{ position: only.position, score: scoreOf(stepsOf(only.score)), reasons: only.reasons }];
  const { entries, places, pause } = index;
  const isApi = ({ position }: Match): boolean => entries[position]?.kind === 'api';
  const order = await sorted(index, matches);
  const ranked: Match[] = [];
  const firstByPlace = new Map<number, Match>();
  await inSteps(order.length, pause, (at) => {
    const packed = order[at] as number;
    const position = packed - Math.floor(packed / POSITIONS) * POSITIONS;
    const { reasons } = matches.byPosition.get(position) as Match;
    const match = { position, score: scoreOf(Math.floor(packed / POSITIONS / PROMINENCES)), reasons };
    const place = places.of(position);
    const first = firstByPlace.get(place);
    if (!first) {
      firstByPlace.set(place, match);
      ranked.push(match);
    } else if (isApi(match) && !isApi(first) && first.score < 1) {
      first.position = position;
      first.reasons = reasons;
    } else if (isApi(match) && keepsObjects) ranked.push(match);
  });
  return ranked;
}
