/** Whether `a` from `i` and `b` from `j` are at most `edits` apart. */
function isWithin(a: string, b: string, i: number, j: number, edits: number): boolean {
  if (Math.abs(a.length - i - (b.length - j)) > edits) return false;
  while (i < a.length && j < b.length && a.charCodeAt(i) === b.charCodeAt(j)) {
    i++;
    j++;
  }
  if (i === a.length || j === b.length) return true;
  if (edits === 0) return false;
  return (
    isWithin(a, b, i + 1, j + 1, edits - 1) ||
    isWithin(a, b, i + 1, j, edits - 1) ||
    isWithin(a, b, i, j + 1, edits - 1) ||
    (a[i] === b[j + 1] && a[i + 1] === b[j] && isWithin(a, b, i + 2, j + 2, edits - 1))
  );
}

/**
 * How many wrong, dropped, added or swapped letters lie between two texts, or Infinity past `editsMax`.
 * For one or two edits, trying each at the first difference is much faster than filling a table.
 */
export function editDistance(a: string, b: string, editsMax: number): number {
  for (let edits = 0; edits <= editsMax; edits++) if (isWithin(a, b, 0, 0, edits)) return edits;
  return Number.POSITIVE_INFINITY;
}

/** Short words turn into each other too easily to allow them many mistakes. */
export const editsAllowed = (length: number): number => (length < 3 ? 0 : length < 8 ? 1 : 2);
