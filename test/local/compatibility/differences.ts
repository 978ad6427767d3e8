/** Fields that keep their type but not their value: times, wording, scores, and ids that are written anew. */
const LOOSE = [
  ...['search_time_ms', 'time_detection_ms', 'survey_time_ms', 'fetched_at', 'stale'],
  ...['title', 'message', 'suggestion', 'suggestions', 'warnings', 'evidence', 'content_snippet'],
  ...['score', 'match_reasons', 'confidence', 'detection_metadata', 'object_count', 'content_id', 'cursor'],
];

/** Lists that must keep their length, or a filter that is ignored would pass. Other lists may grow. */
const RESULTS = ['objects', 'documents', 'symbols', 'added', 'removed', 'moved'];

/** A text may be converted better later, but must stay the same entry. */
const TEXTS = ['description', 'signature'];
const WORDS_KEPT_MIN = 0.8;

const typeOf = (value) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);

export const wordsOf = (text) => text.replace(/\]\([^)]*\)/g, ' ').match(/[\p{L}\p{N}]+/gu) ?? [];

function keepsWords(released, current) {
  const kept = new Set(wordsOf(current));
  const words = wordsOf(released);
  return words.filter((word) => kept.has(word)).length >= words.length * WORDS_KEPT_MIN;
}

/** What a program that knew the `released` answer would miss in the `current` one. Additions do not count. */
export function differences(released, current, loose = [], path = 'answer') {
  const field = path.split('.').at(-1);
  const changed = [`${path} was ${JSON.stringify(released)}, and is ${JSON.stringify(current)}`];
  if (typeOf(released) !== typeOf(current)) return changed;
  if (LOOSE.includes(field) || loose.includes(field)) return [];
  if (TEXTS.includes(field)) return keepsWords(released, current) ? [] : changed;
  if (Array.isArray(released)) {
    if (RESULTS.includes(field) && released.length !== current.length)
      return [`${path} had ${released.length} items, and has ${current.length}`];
    return released.flatMap((item, index) => {
      const tries = current.map((other) => differences(item, other, loose, `${path}[${index}]`));
      return tries.sort((a, b) => a.length - b.length)[0] ?? changed;
    });
  }
  if (typeOf(released) !== 'object') return released === current ? [] : changed;
  return Object.keys(released).flatMap((key) =>
    differences(released[key], current[key], loose, `${path}.${key}`),
  );
}
