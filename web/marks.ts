import { editDistance, editsAllowed } from '../src/search/edit-distance.js';
import { breakable, type Child, element } from './dom.js';

type Span = [start: number, end: number];

/** Splits at punctuation and at changes of case: `lruCache` and `lru_cache` have the same words. */
const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{N}+|\p{L}+/gu;
/** Words of a question that would be marked in every sentence. */
const FILLER = /^(?:.{1,2}|and|are|can|does|for|from|how|that|the|this|what|when|where|which|why|with|you)$/;
const STEM_LENGTH_MIN = 4;
/** The longest ending by which two forms of one word may differ. */
const ENDING_LENGTH = 3;

const wordsOf = (text: string): { word: string; span: Span }[] =>
  [...text.matchAll(WORD)].map(({ 0: word, index }) => ({
    word: word.toLowerCase(),
    span: [index, index + word.length],
  }));

const isSlipOf = (typed: string, word: string): boolean =>
  Number.isFinite(editDistance(typed, word, editsAllowed(typed.length)));

/** The last place is taken, since the end of a name is what people search for. */
function spanOfText(name: string, typed: string): Span | undefined {
  const start = name.toLowerCase().lastIndexOf(typed);
  return typed && start >= 0 ? [start, start + typed.length] : undefined;
}

function spansInName(name: string, term: string): Span[] {
  const words = wordsOf(name);
  const spanOf = (typed: string): Span | undefined => {
    const start = words.findLast(({ word }) => word.startsWith(typed))?.span[0];
    return start === undefined ? spanOfText(name, typed) : [start, start + typed.length];
  };
  const whole = spanOf(term.trim().toLowerCase());
  if (whole) return [whole];
  return wordsOf(term).flatMap(({ word: typed }) => {
    const span = spanOf(typed) ?? words.findLast(({ word }) => isSlipOf(typed, word))?.span;
    return span ? [span] : [];
  });
}

function spansInSentence(sentence: string, question: string): Span[] {
  const asked = wordsOf(question).map(({ word }) => word);
  const telling = asked.filter((word) => !FILLER.test(word));
  const stems = (telling.length > 0 ? telling : asked).map((word) =>
    word.slice(0, Math.max(STEM_LENGTH_MIN, word.length - ENDING_LENGTH)),
  );
  return wordsOf(sentence)
    .filter(({ word }) => stems.some((stem) => word.startsWith(stem)))
    .map(({ span }) => span);
}

function marked(text: string, spans: Span[]): Child[] {
  const parts: Child[] = [];
  let done = 0;
  for (const [start, end] of spans.toSorted((a, b) => a[0] - b[0])) {
    if (end <= done) continue;
    const match = text.slice(Math.max(start, done), end);
    parts.push(...breakable(text.slice(done, start)), element('mark', {}, ...breakable(match)));
    done = end;
  }
  return [...parts, ...breakable(text.slice(done))];
}

export const markedName = (name: string, term: string): Child[] =>
  marked(name, term.trim() ? spansInName(name, term) : []);

export const markedSentence = (sentence: string, question: string): Child[] =>
  marked(sentence, spansInSentence(sentence, question));

/** Marks a question's words in running text. Code blocks and formulas are left as they are. */
export function markWords(text: HTMLElement, question: string): void {
  const walker = document.createTreeWalker(text, NodeFilter.SHOW_TEXT);
  const nodes: Text[] = [];
  while (walker.nextNode()) nodes.push(walker.currentNode as Text);
  for (const node of nodes.filter(({ parentElement }) => !parentElement?.closest('pre, .tex, button'))) {
    const spans = spansInSentence(node.data, question);
    if (spans.length > 0)
      node.replaceWith(...marked(node.data, spans).filter((part): part is Node | string => Boolean(part)));
  }
}
