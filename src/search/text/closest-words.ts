import type { Passage } from '../../model/full-text.js';
import { Evidence } from './evidence.js';
import type { Form, Question } from './question.js';
import { type Stem, wordsOf } from './words.js';

/** The stretch of a text that has most of a question. */
export interface Stretch {
  start: number;
  end: number;
  /** Of the question, 0 to 1. */
  share: number;
}

const STRETCH_LENGTH = 120;
const SNIPPET_LENGTH = 200;

export function bestStretch(text: string, question: Question, stem: Stem): Stretch {
  const matches: { form: Form; offset: number }[] = [];
  for (const word of wordsOf(text)) {
    const found = stem(word.text);
    for (const form of question.forms) if (form.stem === found) matches.push({ form, offset: word.offset });
  }
  let best: Stretch = { start: 0, end: 0, share: 0 };
  for (const [first, { offset: start }] of matches.entries()) {
    const evidence = new Evidence(question);
    let end = start;
    for (let next = first; next < matches.length; next++) {
      const { form, offset } = matches[next] as (typeof matches)[number];
      if (offset - start > STRETCH_LENGTH) break;
      evidence.add(form);
      end = offset;
    }
    const { share } = evidence;
    if (share > best.share) best = { start, end, share };
  }
  return best;
}

/** What to quote of a passage: its prose, unless only its signature has any of the question. */
export function snippetOf({ text: prose, signature = '' }: Passage, question: Question, stem: Stem): string {
  const inProse = bestStretch(prose, question, stem);
  const inSignature = bestStretch(signature, question, stem);
  const isQuoted = inProse.share > 0 || (prose !== '' && inSignature.share === 0);
  return isQuoted ? snippetAround(prose, inProse) : snippetAround(signature, inSignature);
}

/** About 200 characters around a stretch, from the start of its sentence if that is near. */
function snippetAround(text: string, { start, end }: Stretch): string {
  const earliest = Math.max(0, Math.min(start, end + 30 - SNIPPET_LENGTH));
  const lead = text.slice(earliest, start);
  const sentenceEnd = [...lead.matchAll(/[.!?:]\s+|。/g)].at(-1);
  const isSentenceStart = sentenceEnd !== undefined || earliest === 0;
  let from = earliest;
  if (sentenceEnd) from += sentenceEnd.index + sentenceEnd[0].length;
  else if (earliest > 0) from = start - lead.slice(-40).replace(/^\S*\s*/, '').length;

  const isCut = text.length > from + SNIPPET_LENGTH;
  let snippet = text.slice(from, from + SNIPPET_LENGTH);
  const lastSpace = snippet.lastIndexOf(' ');
  if (isCut && lastSpace > end - from) snippet = snippet.slice(0, lastSpace);
  // A cut may fall inside a surrogate pair.
  snippet = snippet
    .replace(/\p{Cs}/gu, '')
    .replace(/\s+/g, ' ')
    .trim();
  return `${isSentenceStart ? '' : '…'}${snippet}${isCut ? '…' : ''}`;
}
