import { inSteps } from '../../async/steps.js';
import type { Index, Match, Matches } from '../names/match/matches.js';

const POSITIONS = 2 ** 26;
const PROMINENCES = 2 ** 10;
const SCORES = 2 ** 16;

/** By score, then prominence, then position. Packed into one number, they sort natively and many times faster. */
async function inOrder({ standing, pause }: Index, matches: Matches): Promise<Float64Array> {
  const found = [...matches.byPosition.values()];
  const order = new Float64Array(found.length);
  await inSteps(found.length, pause, (at) => {
    const { position, score } = found[at] as Match;
    const obscurity = Math.floor((1 - standing.prominence(position)) * (PROMINENCES - 1));
    order[at] = (Math.round((1 - score) * SCORES) * PROMINENCES + obscurity) * POSITIONS + position;
  });
  return order.sort();
}

/**
 * Puts matches in order, with each place once. An API object takes the rank of a page or label for its place,
 * unless that was asked for by its exact name. With `keepsObjects`, API objects of one place all stay.
 */
export async function rank(index: Index, matches: Matches, keepsObjects: boolean): Promise<Match[]> {
  const { catalog, standing, pause } = index;
  const isApi = ({ position }: Match): boolean => catalog.entries[position]?.kind === 'api';
  const order = await inOrder(index, matches);
  const ranked: Match[] = [];
  const holders = new Map<number, Match>();
  await inSteps(order.length, pause, (at) => {
    const packed = order[at] as number;
    const position = packed - Math.floor(packed / POSITIONS) * POSITIONS;
    const { reasons } = matches.byPosition.get(position) as Match;
    const score = 1 - Math.floor(packed / POSITIONS / PROMINENCES) / SCORES;
    const match = { position, score: Math.round(score * 1000) / 1000, reasons };
    const place = standing.place(position);
    const holder = holders.get(place);
    if (!holder) {
      holders.set(place, match);
      ranked.push(match);
    } else if (isApi(match) && !isApi(holder) && holder.score < 1) {
      holder.position = position;
      holder.reasons = reasons;
    } else if (isApi(match) && keepsObjects) ranked.push(match);
  });
  return ranked;
}
