/** One item of a crate, in the same shape whichever of rustdoc's files it was read from. */
export interface Item {
  /** Rustdoc's word for it, as in file names and anchors: `struct`, `fn`, `tymethod`... */
  kind: string;
  name: string;
  /** The module whose folder has its page, crate first. For a variant's field it ends in the enum. */
  module: string;
  /** The type, trait or variant that it is a member of. */
  owner?: { kind: string; name: string } | undefined;
  /** The module that defines it or its owner, where the index says. It differs for a re-export. */
  origin?: string | undefined;
  /** The start of its doc comment, as HTML. Newer indexes keep these apart, to be read only on request. */
  summary?: string | undefined;
  /** Whether it implements a trait's item. `undefined` where the index does not say. */
  implementsTrait?: boolean | undefined;
  /** Whether it has a doc comment of its own. `undefined` where the index does not say. */
  documented?: boolean | undefined;
  deprecated?: boolean | undefined;
  unstable?: boolean | undefined;
}

const kinds = (words: string): readonly string[] => words.trim().split(/\s+/);

/** The kinds by their number in a search index, since Rust 1.76. The last two are macros of several uses. */
export const KINDS = kinds(`
  keyword primitive mod externcrate import struct enum fn type static trait impl tymethod method structfield
  variant macro associatedtype constant associatedconstant union foreigntype existential attr derive
  traitalias generic attribute macro macro`);

export const KINDS_BEFORE_1_76 = kinds(`
  mod externcrate import struct enum fn type static trait impl tymethod method structfield variant macro
  primitive associatedtype constant associatedconstant union foreigntype keyword existential attr derive
  traitalias`);

/** Roles of the kinds that stand at an anchor on their owner's page. */
export const MEMBER_ROLES: ReadonlyMap<string, string> = new Map([
  ['method', 'method'],
  ['tymethod', 'method'],
  ['structfield', 'field'],
  ['variant', 'variant'],
  ['associatedtype', 'associated-type'],
  ['associatedconstant', 'associated-constant'],
]);

/** Roles of the kinds that stand in a module. */
export const ITEM_ROLES: ReadonlyMap<string, string> = new Map([
  ...kinds('struct enum union trait type static constant macro derive attribute primitive keyword').map(
    (kind) => [kind, kind] as const,
  ),
  ['mod', 'module'],
  ['fn', 'function'],
  ['attr', 'attribute'],
  ['import', 'reexport'],
  ['foreigntype', 'type'],
  ['existential', 'type'],
  ['opaque', 'type'],
  ['traitalias', 'trait-alias'],
]);

/** What to read of a search index. */
export interface IndexRequest {
  crates: readonly string[];
  withSummaries: boolean;
}
