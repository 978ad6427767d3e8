import { type Fit, PERFECT, plus } from '../../rank/fit.js';
import { Qualifiers, type Style } from '../../rank/names/qualifiers.js';
import { REASON } from '../../rank/reasons.js';
import { COST } from '../../rank/weights.js';
import { isRoleWord } from '../roles.js';
import { isFiller } from './fillers.js';
import type { Part, Term } from './term.js';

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

function interpret(term: Term, leaf: Part[], others: Part[], fit: Fit, roleWord?: string): Interpretation {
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

/** The same leaf, without the words that describe the name and are not in it: `the json module`. */
function withoutAsides(term: Term, leaf: Part[], others: Part[], fit: Fit): Interpretation | undefined {
  const isAlone = (part: Part): boolean =>
    !part.isJoined && !term.parts[term.parts.indexOf(part) + 1]?.isJoined;
  const role = others.find((part) => isAlone(part) && isRoleWord(part.key));
  const fillers = others.filter((part) => isAlone(part) && isFiller(part.key));
  if (!role && fillers.length === 0) return undefined;
  const cost = (role ? COST.roleWord : 0) + (fillers.length > 0 ? COST.question : 0);
  const reasons = (role ? REASON.role : 0) | (fillers.length > 0 ? REASON.ignored : 0);
  const kept = others.filter((part) => part !== role && !fillers.includes(part));
  // A filler that is itself a name, such as `with`, is the leaf only when the term is about it.
  if (fillers.length > 0 && leaf.every(({ key }) => isFiller(key))) return undefined;
  return interpret(term, leaf, kept, plus(kept.length > 0 ? fit : PERFECT, { cost, reasons }), role?.key);
}

/** The ways to take a term, of those whose leaf passes a test. `thread pool submit` has six. */
export function interpretationsOf(
  term: Term,
  isOfInterest: (key: string, isAtEdge: boolean) => boolean,
): Interpretation[] {
  const { parts } = term;
  const last = parts.at(-1);
  // In a path, only the last part can be the leaf.
  if (last && !term.isPhrase && parts.length <= PARTS_MAX)
    return isOfInterest(last.key, true) ? [interpret(term, [last], parts.slice(0, -1), PERFECT)] : [];
  const found: Interpretation[] = [];
  const consider = (start: number, end: number): void => {
    const leaf = parts.slice(start, end);
    if (!isOfInterest(leaf.map(({ key }) => key).join(''), start === 0 || end === parts.length)) return;
    const others = [...parts.slice(0, start), ...parts.slice(end)];
    const fit = end < parts.length ? { cost: COST.reordered, reasons: REASON.reordered } : PERFECT;
    found.push(interpret(term, leaf, others, fit));
    const plainer = withoutAsides(term, leaf, others, fit);
    if (plainer) found.push(plainer);
  };
  if (last && term.isPhrase) consider(0, parts.length);
  if (parts.length > PARTS_MAX) return found;
  for (let end = parts.length; end > 0; end--) {
    // A part before a separator is a qualifier, and a leaf has no separator inside.
    if (parts[end]?.isJoined) continue;
    for (let start = end - 1; start >= 0 && end - start < parts.length; start--) {
      consider(start, end);
      if (parts[start]?.isJoined) break;
    }
  }
  return found;
}

/** The same leaf without its nearest qualifier, which may be a variable: `app.route`, `python -m`. */
export function withoutNearest(
  term: Term,
  interpretation: Interpretation,
  isScope: (key: string) => boolean,
): Interpretation | undefined {
  const nearest = interpretation.others.at(-1);
  if (!nearest) return undefined;
  const isQualifier = term.parts[term.parts.indexOf(nearest) + 1]?.isJoined;
  if (!isQualifier && nearest.key.length > interpretation.key.length) return undefined;
  // In `pip --user`, `pip` may be a module too, but that does not make it the wrong scope for an option.
  const cost = !isQualifier
    ? COST.wordIgnored
    : isScope(nearest.key) && !interpretation.text.startsWith('-')
      ? COST.qualifierWrong
      : COST.qualifierUnknown;
  const others = interpretation.others.slice(0, -1);
  const fit = plus(interpretation.fit, { cost, reasons: REASON.ignored });
  return { ...interpretation, others, qualifiers: new Qualifiers(others, styleOf(term, fit)), fit };
}

/** The last segment of a long path by itself, since the rest may be a chain of values: `sys.stdout.write`. */
export function withoutQualifiers(term: Term): Interpretation | undefined {
  const leaf = term.parts.at(-1);
  if (!leaf || term.isPhrase || term.parts.length < 3) return undefined;
  return interpret(term, [leaf], [], { cost: COST.qualifiersUnknown, reasons: REASON.ignored });
}
