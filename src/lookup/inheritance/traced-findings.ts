import type { SearchOptions } from '../../model/requests.js';
import { COST, SCORE_CONFIDENT } from '../../search/rank/weights.js';
import type { Context } from '../context.js';
import { acceptOf } from '../filters.js';
import { type Findings, isFuzzy } from '../find-by-name.js';
import type { OpenSite } from '../locator.js';
import type { Hit } from '../objects.js';
import { ApiNames, endsWith, isModule } from './api-names.js';
import { followChain } from './follow-chain.js';
import { isWeak, mayBeTraced, type Trace, traceName } from './trace-name.js';
import { TypeEntries } from './type-entries.js';

/** A traced object's score, and the reason that it is shown with. Each is a confident match. */
const MATCHES: Readonly<Record<Trace['way'], { score: number; reason: string }>> = {
  alias: { score: 0.97, reason: 'its owner under another name' },
  inherited: { score: 0.96, reason: 'inherited' },
  chain: { score: 0.9, reason: 'member of the stated type' },
  'other path': { score: 0.95, reason: 'same name elsewhere in the package' },
  'likely base': { score: 0.8, reason: 'member of a likely base' },
  'possible base': { score: 0.73, reason: 'member of another type' },
  'type only': { score: 0.72, reason: 'the type, which lacks the member' },
};
/** Keeps the listed matches below the traced one, in their own order. */
const SCORE_STEP = 0.001;
/** No match that has to ignore the term's owner scores more. */
const SCORE_OWNER_UNKNOWN = 1 - COST.qualifierUnknown;
const NOTHING: { traces: Trace[]; warnings: string[] } = { traces: [], warnings: [] };

/** Whether the term is the hit's name or the end of it. People type lower case out of haste. */
function isNamedBy(typed: readonly string[], own: readonly string[]): boolean {
  return (
    endsWith(own, typed) ||
    endsWith(
      own.map((segment) => segment.toLowerCase()),
      typed,
    )
  );
}

/** A weak trace does not displace a match among the type's own members, such as a typo's, or a sure one outside any type. */
function displacesBest(
  names: ApiNames,
  trace: Trace,
  typed: readonly string[],
  best: Hit | undefined,
): boolean {
  if (!isWeak(trace) || !best) return true;
  const item = names.divided(best);
  const isWithin = item.path.includes(typed.at(-2) as string);
  return !isWithin && (best.score < SCORE_CONFIDENT || isModule(item) || names.typeOf(item) !== undefined);
}

/** Puts first what a name that is not listed leads to through re-exports, bases and the types of values. */
export async function withTracedName(
  context: Context,
  site: OpenSite,
  term: string,
  options: SearchOptions,
  listed: Findings,
): Promise<Findings> {
  const [best] = listed.hits;
  if (!isFuzzy(options) || best?.score === 1) return listed;
  const names = await ApiNames.of(site.catalog);
  const typed = names.divide(term);
  if (typed.length < 2 || (best && isNamedBy(typed, names.divide(best.entry.name)))) return listed;
  const entries = new TypeEntries(context, site, names);
  const traced = mayBeTraced(names, typed) ? await traceName(entries, term) : NOTHING;
  const mayBeChain = traced.traces.length === 0 && (best?.score ?? 0) < SCORE_OWNER_UNKNOWN;
  const chained = mayBeChain ? await followChain(entries, typed) : NOTHING;
  const [traces, warnings] = [
    [...traced.traces, ...chained.traces],
    [...traced.warnings, ...chained.warnings],
  ];
  if (traces.length + warnings.length === 0) return listed;
  const accept = acceptOf(options) ?? ((): boolean => true);
  const trace = traces.find(
    ({ way, items }) =>
      MATCHES[way].score >= options.similarity_score_min / 100 && items.some(({ entry }) => accept(entry)),
  );
  if (!trace || !displacesBest(names, trace, typed, best))
    return { ...listed, warnings: [...listed.warnings, ...warnings] };

  const { score, reason } = MATCHES[trace.way];
  const isDoubtful = trace.way === 'likely base' || isWeak(trace);
  const found = trace.items
    .filter(({ entry }) => accept(entry))
    .map(
      (item): Hit => ({ ...item, site, score, reasons: [reason], note: isDoubtful ? undefined : trace.note }),
    );
  const others = listed.hits
    .filter((hit) => !found.some((item) => item.entry === hit.entry))
    .map((hit) => ({ ...hit, score: Math.min(hit.score, score - SCORE_STEP) }));
  const hits = [...found, ...others];
  return {
    hits,
    // Where the listed matches were cut short, the traced ones are among the rest, if they match at all.
    total: listed.total > listed.hits.length ? Math.max(listed.total, hits.length) : hits.length,
    suggestions: [],
    warnings: [...listed.warnings, ...warnings, ...(isDoubtful ? [trace.note] : [])],
  };
}
