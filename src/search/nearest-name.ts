import { editDistance } from './edit-distance.js';

const LENGTH_MAX = 48;

const wordsOf = (name: string): string[] =>
  name
    .slice(0, LENGTH_MAX)
    .replace(/(?<=[a-z])(?=[A-Z])/g, '_')
    .toLowerCase()
    .split(/[-_]/);

/** The parameter, setting or route that a mistyped one most likely meant. `max_results` is near `results_max`. */
export function nearestName(typed: string, known: readonly string[]): string | undefined {
  const words = wordsOf(typed);
  const distanceTo = (name: string): number =>
    Math.min(
      ...[words, words.toReversed()].map((order) =>
        editDistance(order.join(''), wordsOf(name).join(''), LENGTH_MAX),
      ),
    ) / Math.max(typed.length, name.length);
  return known.toSorted((a, b) => distanceTo(a) - distanceTo(b))[0];
}
