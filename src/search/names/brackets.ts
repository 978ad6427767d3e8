const OPENING = '([<';
const CLOSING = ')]>';

/** Drops arguments, subscripts and type parameters: `Vec<T>::push(x)` is `Vec::push`. */
export function withoutArguments(text: string): string {
  if (!/[([<]/.test(text)) return text;
  let kept = '';
  let depth = 0;
  for (const character of text) {
    if (depth === 0) {
      // After a space, a bracket is prose: `Abstract Base Classes (ABCs)`.
      if (OPENING.includes(character) && /[\w!:]/.test(kept.slice(-1))) depth = 1;
      else kept += character;
    } else if (OPENING.includes(character)) depth++;
    else if (CLOSING.includes(character)) depth--;
  }
  return kept;
}

/** Cuts a list at the commas that are outside brackets: `Map<K, V>, int` has two items. */
export function splitAtCommas(list: string): string[] {
  if (!list.trim()) return [];
  const items = [''];
  let depth = 0;
  for (const character of list) {
    if (OPENING.includes(character) || character === '{') depth++;
    else if (CLOSING.includes(character) || character === '}') depth = Math.max(0, depth - 1);
    if (character === ',' && depth === 0) items.push('');
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim());
}
