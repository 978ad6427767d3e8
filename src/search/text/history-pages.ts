const HISTORY =
  /change[-_ ]?log|release[-_ ]?notes?|what[’']?s[-_ ]?new|(?:^|\/)(?:changes|history|news|releases)(?:[./]|$)/i;
const ASKS_FOR_HISTORY =
  /\b(?:change ?log|changes in|changed|release[ds]?|new in|what[’']?s new|\d+\.\d+)\b/i;

/** A list of changes mentions every subject and explains none, so it counts for less unless it is asked for. */
export function historyDiscount(question: string): (pageUri: string) => number {
  if (ASKS_FOR_HISTORY.test(question)) return () => 1;
  return (pageUri) => (HISTORY.test(pageUri) ? 0.6 : 1);
}
