import type { Entry } from '../../model/entry.js';
import { kindOfRole } from '../../search/names/roles.js';
import { type ApiItem, type ApiNames, distinctObjects, isAlias, isType, segmentsOf } from './api-names.js';
import { guessBase } from './likely-base.js';
import { Lineage } from './lineage.js';
import { findOtherPaths } from './other-paths.js';
import type { TypeEntries } from './type-entries.js';

/**
 * The ways from a name that is not listed to an object that is, the surest first.
 * - `alias`: the type's own member, under another name that the site gives the type.
 * - `inherited`: a member of a base that the site states.
 * - `chain`: a member of the type of a value or a call. Only searches go this way.
 * - `other path`: the same name in another module of the package.
 * - `likely base`: a member of a type that looks like a base, which the site does not state.
 * - `possible base`: a member of one of the few types that have it, with little to say that it is a base.
 * - `type only`: only unrelated types document such a member, so the way ends at the type.
 */
const WAYS = [
  'alias',
  'inherited',
  'chain',
  'other path',
  'likely base',
  'possible base',
  'type only',
] as const;

export interface Trace {
  way: (typeof WAYS)[number];
  /** The object, with its overloads. */
  items: ApiItem[];
  /** Whether the site itself shows that the name as typed leads there. */
  isConfirmed: boolean;
  /** The way in a sentence, for readers. */
  note: string;
}

/** Whether the name more likely does not exist than leads there. */
export const isWeak = ({ way }: Trace): boolean => way === 'possible base' || way === 'type only';

/** A short name such as `Queue` may be that of several types. */
const OWNERS_MAX = 3;
const NAMES_IN_NOTE_MAX = 3;

const someOf = (names: Iterable<string>): string => [...names].slice(0, NAMES_IN_NOTE_MAX).join(', ');

function typesNamed(names: ApiNames, path: readonly string[]): { types: ApiItem[]; isListed: boolean } {
  const whole = names.named(path);
  const listed = whole.length > 0 ? whole : names.endingIn(path);
  const items = listed.length > 0 ? listed : findOtherPaths(names, path).slice(0, 1);
  const types = distinctObjects(items.filter(isType).map((item) => names.advertised(item)));
  return { types: types.slice(0, OWNERS_MAX), isListed: listed.length > 0 };
}

/** Where the inventory lists members, one that no type has cannot be inherited, and no page need be read. */
function mayExist({ namesakes }: Lineage, { inventory }: ApiItem): boolean {
  if (namesakes.length > 0) return true;
  return !!inventory.members && !inventory.entries.some(({ role }) => kindOfRole(role) === 'method');
}

async function traceMember(lineage: Lineage, type: ApiItem): Promise<Trace | undefined> {
  if (!mayExist(lineage, type)) return undefined;
  const [{ name }, { member, namesakes, outside }] = [type.entry, lineage];
  const own = await lineage.ownMembers(type);
  if (own.length > 0)
    return { way: 'alias', items: own, isConfirmed: true, note: `It is a member of ${name}.` };

  const stated = (await lineage.inherited(type)) ?? (await lineage.inheritedInSource(type));
  if (stated) {
    const [items, base] = [stated.members, stated.base.entry.name];
    const isTarget = isAlias(type) && (await lineage.basesOf(type))[0]?.entry === stated.base.entry;
    return isTarget
      ? { way: 'alias', items, isConfirmed: true, note: `${name} stands for ${base}.` }
      : { way: 'inherited', items, isConfirmed: true, note: `${name} inherits ${member} from ${base}.` };
  }
  if (namesakes.length === 0) return undefined;

  const foreign =
    outside.size > 0 ? ` It also derives from ${someOf(outside)}, which this site does not document.` : '';
  const guess = await guessBase(lineage, type);
  if (guess?.isLikely) {
    const note = `${name} may inherit ${member} from ${guess.base.entry.name}, but the site does not state that base.`;
    return { way: 'likely base', items: guess.members, isConfirmed: false, note };
  }
  const lack = `${name} documents no member ${member}, and states no base that does.${foreign}`;
  if (!guess) return { way: 'type only', items: [type], isConfirmed: false, note: lack };
  const note = `${lack} The ${member} of ${guess.base.entry.name} applies only if that is one of its bases.`;
  return { way: 'possible base', items: guess.members, isConfirmed: false, note };
}

/**
 * A quick test that most sloppy terms fail. A way starts at a type, or within the package that the name begins
 * with. It ends at a listed namesake, unless members are read from pages.
 */
export function mayBeTraced(names: ApiNames, segments: readonly string[]): boolean {
  const [top, owner, leaf] = [segments[0], segments.at(-2), segments.at(-1)] as [string, string, string];
  const { index, catalog } = names;
  const hasType = index.withLeaf(owner).some((at) => isType({ entry: catalog.entries[at] as Entry }));
  if (hasType && catalog.inventories.some(({ members }) => members)) return true;
  return index.withLeaf(leaf).some((at) => hasType || index.segmentsAt(at)[0] === top);
}

/** Follows a name that is not listed through re-exports and bases. The likeliest trace comes first. */
export async function traceName(
  entries: TypeEntries,
  code: string,
): Promise<{ traces: Trace[]; warnings: string[] }> {
  const { names } = entries;
  const segments = names.divide(code);
  if (segments.length < 2) return { traces: [], warnings: [] };
  const { bare, owner, member } = names.index.split(code);
  const reexport = (typed: string, { entry }: ApiItem): string =>
    `The site does not list ${typed}. If that import works, it is a re-export of ${entry.name}.`;

  const traces = findOtherPaths(names, segments).map(
    (item): Trace => ({
      way: 'other path',
      items: names.named(segmentsOf(item)),
      isConfirmed: false,
      note: reexport(bare, item),
    }),
  );
  const { types, isListed } = typesNamed(names, segments.slice(0, -1));
  if (types.length === 0) return { traces, warnings: [] };
  const lineage = new Lineage(entries, member);
  for (const type of types) {
    const trace = await traceMember(lineage, type);
    if (!trace) continue;
    if (isListed) traces.push(trace);
    else if (trace.way === 'alias')
      traces.push({ ...trace, way: 'other path', isConfirmed: false, note: reexport(owner, type) });
    else traces.push({ ...trace, isConfirmed: false, note: `${reexport(owner, type)} ${trace.note}` });
  }
  traces.sort((a, b) => WAYS.indexOf(a.way) - WAYS.indexOf(b.way));
  return { traces, warnings: [...lineage.warnings] };
}
