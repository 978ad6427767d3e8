/** Formats times, remembering the last. Formatting a date is slow, and a busy server asks for the same one often. */
export function createIsoTime(): (milliseconds: number) => string {
  let [last, text] = [Number.NaN, ''];
  return (milliseconds) => {
    if (milliseconds !== last) [last, text] = [milliseconds, new Date(milliseconds).toISOString()];
    return text;
  };
}
