/** `List<Map<K, V>>[]` as `List[]`. */
export function eraseTypeArguments(text: string): string {
  if (!text.includes('<')) return text;
  let depth = 0;
  return text.replace(/[<>]|[^<>]+/g, (part) => {
    if (part === '<') depth++;
    else if (part === '>') depth = Math.max(depth - 1, 0);
    else if (depth === 0) return part;
    return '';
  });
}
