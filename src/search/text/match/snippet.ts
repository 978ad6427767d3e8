import type { Question } from '../query/question.js';
import { runOffsets } from '../query/words.js';
import { bestStretch, type Stretch } from './best-stretch.js';
import type { Candidate } from './candidate.js';

const SNIPPET_LENGTH = 200;

/** What to quote of a topic: its prose, unless only its signature has any of the question. */
export function snippetOf({ topic, text, signature }: Candidate, question: Question): string {
  const inProse = bestStretch(text, question);
  const inSignature = bestStretch(signature, question);
  const isQuoted = inProse.share > 0 || (topic.text !== '' && inSignature.share === 0);
  return isQuoted ? snippetAround(topic.text, inProse) : snippetAround(topic.signature, inSignature);
}

/** About 200 characters around a stretch, from the start of its sentence if that is near. */
function snippetAround(text: string, { firstRun, lastRun, share }: Stretch): string {
  const offsets = share > 0 ? runOffsets(text) : [];
  const [start, end] = [offsets[firstRun] ?? 0, offsets[lastRun] ?? 0];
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
