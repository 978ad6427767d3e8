import type { Entry } from '../../../model/entry.js';
import type { NameSyntax, ParsedName } from '../../../model/name-syntax.js';
import { withoutArguments } from '../brackets.js';
import { joinAs } from '../query/term.js';
import { kindOfRole } from '../roles.js';
import { lastSegmentStart, SEPARATORS, scopeEnd } from '../spelling.js';

/** Only this much of a name is cut into segments and words. Exact lookups see all of it. */
const LENGTH_MAX = 400;

/** The languages of a list of entries. */
export interface Syntaxes {
  /** The syntax of an entry's name, if its processor declares one. */
  of(entry: Entry, position: number): NameSyntax | undefined;
  /** Reads a term that none of the entries' syntaxes knows. */
  fallback: NameSyntax;
}

export interface SubjectsState {
  /** Each is stored plus one, so that 0 means that the entry has not been divided yet. */
  leafStarts: Uint16Array;
  pathEnds: Uint16Array;
  /** The subjects that differ from the entry's own text, such as `Enum.map` for `Enum.map/2`. */
  rewritten: Map<number, string>;
}

export interface Division {
  /** The whole subject. The path and the leaf are its two ends. */
  symbol: string;
  pathEnd: number;
  leafStart: number;
}

const textOf = ({ kind, name, displayName }: Entry): string =>
  kind === 'api' ? name : (displayName ?? name);

/** `connect(timeout)`, as the name of a parameter, means `connect.timeout`. */
const isParameter = ({ name, role }: Entry): boolean => name.endsWith(')') && kindOfRole(role) === 'detail';

/** An object's name may be a whole declaration: the symbol in `void Mat::create(int rows)` is `Mat::create`. */
function symbolOf(entry: Entry): string {
  const isApi = entry.kind === 'api';
  const whole =
    isApi && isParameter(entry) ? entry.name.replace('(', '.').replaceAll(')', '') : textOf(entry);
  const text = whole.length > LENGTH_MAX ? whole.slice(0, LENGTH_MAX) : whole;
  if (!/[(<]/.test(text)) return text;
  const call = isApi ? text.search(/[\w>]\(/) : -1;
  if (call < 0) return withoutArguments(text);
  const head = withoutArguments(text.slice(0, call + 1));
  return head.slice(head.lastIndexOf(' ') + 1).replace(/^[*&]+/, '');
}

function divideAtSeparators(symbol: string): Division {
  const start = lastSegmentStart(symbol);
  // A phrase is not a path, whatever dots it holds. But a program's name may have a space: `git add.--all`.
  const leafStart = start > 0 && symbol[start] !== '-' && symbol.includes(' ') ? 0 : start;
  return { symbol, pathEnd: scopeEnd(symbol, leafStart), leafStart };
}

function divideAsParsed(name: string, { segments }: ParsedName): Division {
  const leaf = segments.at(-1) as string;
  const joints = segments.length - 1;
  let letters = 0;
  for (let at = 0; at <= joints; at++) letters += (segments[at] as string).length;
  // Most names are just their segments and separators, and need not be put together again.
  const width = name.length - leaf.length - scopeEnd(name, name.length - leaf.length);
  const isPlain = name.endsWith(leaf) && name.length === letters + joints * width;
  const symbol = isPlain ? name : joinAs(name, segments);
  const leafStart = symbol.length - leaf.length;
  return { symbol, pathEnd: joints && leafStart - (symbol.length - letters) / joints, leafStart };
}

/**
 * What each entry is known by: an API object by its name, a page or section by its title.
 * The last segment of that subject is the *leaf*, and what comes before it is the *path*.
 */
export class Subjects {
  private readonly leafStarts: Uint16Array;
  private readonly pathEnds: Uint16Array;
  private readonly rewritten: Map<number, string>;

  constructor(
    private readonly entries: readonly Entry[],
    private readonly syntaxes: Syntaxes | undefined,
    readonly state: SubjectsState = {
      leafStarts: new Uint16Array(entries.length),
      pathEnds: new Uint16Array(entries.length),
      rewritten: new Map(),
    },
  ) {
    this.leafStarts = state.leafStarts;
    this.pathEnds = state.pathEnds;
    this.rewritten = state.rewritten;
  }

  symbolAt(position: number): string {
    if (this.leafStarts[position] === 0) this.divide(position);
    return this.rewritten.get(position) ?? textOf(this.entries[position] as Entry);
  }

  leafAt(position: number): string {
    return this.symbolAt(position).slice((this.leafStarts[position] as number) - 1);
  }

  /** Empty if there is none. */
  pathAt(position: number): string {
    return this.symbolAt(position).slice(0, this.pathEnds[position]);
  }

  segmentsAt(position: number): string[] {
    return [...this.pathAt(position).split(SEPARATORS).filter(Boolean), this.leafAt(position)];
  }

  syntaxAt(position: number): NameSyntax | undefined {
    const entry = this.entries[position] as Entry;
    return entry.kind === 'api' ? this.syntaxes?.of(entry, position) : undefined;
  }

  /** The name as its own language reads it. */
  parsedAt(position: number): ParsedName | undefined {
    const entry = this.entries[position] as Entry;
    if (entry.name.length > LENGTH_MAX || isParameter(entry)) return undefined;
    return this.syntaxAt(position)?.parse(entry.name);
  }

  /** Works out where an entry's path ends and its leaf starts, and remembers it. */
  divide(position: number): Division {
    const entry = this.entries[position] as Entry;
    const parsed = this.parsedAt(position);
    const division = parsed ? divideAsParsed(entry.name, parsed) : divideAtSeparators(symbolOf(entry));
    if (division.symbol !== textOf(entry)) this.rewritten.set(position, division.symbol);
    this.leafStarts[position] = division.leafStart + 1;
    this.pathEnds[position] = division.pathEnd;
    return division;
  }
}
