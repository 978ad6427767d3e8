import { type Fit, PERFECT, plus } from '../../rank/fit.js';
import { REASON } from '../../rank/reasons.js';
import { COST } from '../../rank/weights.js';
import { Qualifiers, type Style } from '../match/qualifiers.js';
import { isRoleWord } from '../roles.js';
import { isFiller, type Part, type Term } from './term.js';

/** A longer term is a sentence or a title, and is read only as a whole. */
const PARTS_MAX = 12;

/** One way to take a term: these parts are the leaf, and the others say where it is. */
export interface Interpretation {
  /** The leaf as typed. */
  text: string;
  key: string;
  /** Whether the leaf ends the term, and so may be unfinished. */
  isLast: boolean;
  others: Part[];
  qualifiers: Qualifiers;
  /** A word of the term that the entry's role must answer to: `json module`. */
  roleWord: string | undefined;
  /** What reading the term in this way costs. */
  fit: Fit;
}

const styleOf = ({ isPhrase }: Term, { reasons }: Fit): Style =>
  !isPhrase ? 'path' : reasons & REASON.reordered ? 'prose' : 'words';

function read(term: Term, leaf: Part[], others: Part[], fit: Fit, roleWord?: string): Interpretation {
  return {
    text:
      term.isPhrase && leaf.length === term.parts.length ? term.text : leaf.map(({ text }) => text).join(' '),
    key: leaf.map(({ key }) => key).join(''),
    isLast: leaf.at(-1) === term.parts.at(-1),
    others,
    qualifiers: new Qualifiers(others, styleOf(term, fit)),
    roleWord,
    fit,
  };
}

/** The same leaf, without the words that are about the name and not in it. */
function readWithoutAsides(term: Term, leaf: Part[], others: Part[], fit: Fit): Interpretation | undefined {
  const stands = (part: Part): boolean =>
    !part.isJoined && !term.parts[term.parts.indexOf(part) + 1]?.isJoined;
  const role = others.find((part) => stands(part) && isRoleWord(part.key));
  const fillers = others.filter((part) => stands(part) && isFiller(part.key));
  if (!role && fillers.length === 0) return undefined;
  const cost = (role ? COST.roleWord : 0) + (fillers.length > 0 ? COST.question : 0);
  const reasons = (role ? REASON.role : 0) | (fillers.length > 0 ? REASON.ignored : 0);
  const kept = others.filter((part) => part !== role && !fillers.includes(part));
  // A filler that is itself a name, such as `with`, is the leaf only when the term is about it.
  if (fillers.length > 0 && leaf.every(({ key }) => isFiller(key))) return undefined;
  return read(term, leaf, kept, plus(kept.length > 0 ? fit : PERFECT, { cost, reasons }), role?.key);
}

/** The ways to take a term whose leaf is of interest. `thread pool submit` has six. */
export function interpretationsOf(
  term: Term,
  isOfInterest: (key: string, isAtEdge: boolean) => boolean,
): Interpretation[] {
  const { parts } = term;
  const readings: Interpretation[] = [];
  const consider = (start: number, end: number): void => {
    const leaf = parts.slice(start, end);
    if (!isOfInterest(leaf.map(({ key }) => key).join(''), start === 0 || end === parts.length)) return;
    const others = [...parts.slice(0, start), ...parts.slice(end)];
    const fit = end < parts.length ? { cost: COST.reordered, reasons: REASON.reordered } : PERFECT;
    readings.push(read(term, leaf, others, fit));
    const plainer = term.isPhrase ? readWithoutAsides(term, leaf, others, fit) : undefined;
    if (plainer) readings.push(plainer);
  };
  if (parts.length === 1 || (term.isPhrase && parts.length > 1)) consider(0, parts.length);
  if (parts.length > PARTS_MAX) return readings;
  for (let end = parts.length; end > 0; end--) {
    // What a separator follows is a qualifier, and a leaf has no separator inside.
    if (parts[end]?.isJoined) continue;
    for (let start = end - 1; start >= 0 && end - start < parts.length; start--) {
      consider(start, end);
      if (parts[start]?.isJoined) break;
    }
  }
  return readings;
}

/** The same leaf without its nearest qualifier, which may be a variable: `app.route`, `python -m`. */
export function withoutNearest(
  term: Term,
  reading: Interpretation,
  isScope: (key: string) => boolean,
): Interpretation | undefined {
  const nearest = reading.others.at(-1);
  if (!nearest) return undefined;
  const isQualifier = term.parts[term.parts.indexOf(nearest) + 1]?.isJoined;
  if (!isQualifier && nearest.key.length > reading.key.length) return undefined;
  // A program is often named like its module, and its options stand under neither.
  const cost = !isQualifier
    ? COST.wordIgnored
    : isScope(nearest.key) && !reading.text.startsWith('-')
      ? COST.qualifierWrong
      : COST.qualifierUnknown;
  const others = reading.others.slice(0, -1);
  const fit = plus(reading.fit, { cost, reasons: REASON.ignored });
  return { ...reading, others, qualifiers: new Qualifiers(others, styleOf(term, fit)), fit };
}
