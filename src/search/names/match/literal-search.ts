import { inSteps } from '../../../async/steps.js';
import type { Entry } from '../../../model/entry.js';
import { costOfPart, costOfRegexPart, costOfShare } from '../../rank/names/part-of-name.js';
import { REASON } from '../../rank/reasons.js';
import { COST } from '../../rank/weights.js';
import type { IndexParts } from '../index/index-parts.js';
import { compileRegex } from './compile-regex.js';
import type { Matches } from './matches.js';

/** A regex takes time in proportion to its own size and the text's length. */
const REGEX_TEXT_MAX = 1000;
const REGEX_MS_MAX = 2000;
/** Instructions times characters: a millisecond or so at worst. */
const REGEX_WORK_PER_PAUSE = 30_000;

const costOfKind = ({ kind }: Entry): number => (kind === 'api' ? 0 : COST.title);

const foldFor = (caseSensitive: boolean): ((text: string) => string) =>
  caseSensitive ? (text) => text : (text) => text.toLowerCase();

/** Entries whose name or title is the term. */
export async function matchExactly(
  index: IndexParts,
  term: string,
  caseSensitive: boolean,
  matches: Matches,
): Promise<void> {
  const { entries, byName, byDisplayName } = index;
  const fold = foldFor(caseSensitive);
  const wanted = fold(term);
  await matches.visit([...byName.candidates(term), ...byDisplayName.candidates(term)], (position) => {
    const { name, displayName } = entries[position] as Entry;
    if (name === term) matches.addExact(position);
    else if (fold(name) === wanted)
      matches.addOwn(position, COST.lowerCase, REASON.wholeName | REASON.otherCase);
    else if (displayName !== undefined && fold(displayName) === wanted)
      matches.addOwn(position, COST.title, REASON.title);
  });
}

/** Entries whose name or title holds the term. */
export async function matchContaining(
  index: IndexParts,
  term: string,
  caseSensitive: boolean,
  matches: Matches,
): Promise<void> {
  const { entries } = index;
  const fold = foldFor(caseSensitive);
  const wanted = fold(term);
  await inSteps(entries.length, index.pause, (position) => {
    const entry = entries[position] as Entry;
    let text = fold(entry.name);
    if (!text.includes(wanted)) text = fold(entry.displayName ?? '');
    if (!text.includes(wanted)) return;
    matches.addOwn(position, costOfPart(wanted, text) + costOfKind(entry), REASON.part);
  });
}

/** Entries in whose name or title a regex finds a match. */
export async function matchRegex(
  index: IndexParts,
  source: string,
  caseSensitive: boolean,
  matches: Matches,
): Promise<void> {
  const { entries } = index;
  const pattern = await compileRegex(source, caseSensitive);
  const programSize = pattern.programSize();
  const deadline = performance.now() + REGEX_MS_MAX;
  let work = 0;
  const isFoundIn = (text: string | undefined): text is string => {
    if (text === undefined) return false;
    if (text.length > REGEX_TEXT_MAX) {
      matches.warning = `Names and titles of over ${REGEX_TEXT_MAX} characters were not searched.`;
      return false;
    }
    work += programSize * (text.length + 1);
    return pattern.test(text);
  };

  for (const [position, entry] of entries.entries()) {
    if (work > REGEX_WORK_PER_PAUSE) {
      work = 0;
      await index.pause();
      if (performance.now() > deadline) {
        matches.warning = `The regex was stopped after ${position} of ${entries.length} names, at the limit of ${REGEX_MS_MAX / 1000} seconds. Matches may be missing: simplify it, or add a filter.`;
        return;
      }
    }
    if (!matches.accepts(position)) continue;
    if (isFoundIn(entry.name)) {
      const cost = pattern.testExact(entry.name) ? 0 : costOfRegexPart(entry.name);
      matches.addOwn(position, cost + costOfKind(entry), REASON.regex);
    } else if (isFoundIn(entry.displayName))
      matches.addOwn(position, costOfShare(0) + costOfKind(entry), REASON.regex);
  }
}
