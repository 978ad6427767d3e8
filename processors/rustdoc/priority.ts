import type { Item } from './item.js';

const names = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

/** What the standard library's blanket impls give to almost every type. */
const BLANKET_METHODS = names(`
  borrow borrow_mut clone_into clone_to_uninit from into provide to_owned to_string try_from try_into type_id`);

/** Methods of the standard traits, whose names Rust's conventions keep for those traits. */
const TRAIT_METHODS = names(`
  clone clone_from cmp default deref deref_mut drop eq extend fmt from from_iter from_str ge gt hash index
  index_mut into into_iter le lt ne partial_cmp size_hint try_from try_into`);

/** Where the index does not say: an impl's item is seldom documented, since it inherits the trait's text. */
function implementsTrait({ kind, name, owner, documented, implementsTrait }: Item): boolean {
  if (!owner || owner.kind === 'trait' || kind === 'variant' || kind === 'structfield') return false;
  return implementsTrait ?? (documented === false || TRAIT_METHODS.has(name));
}

/** What the rest of the index says of an item. */
interface ItemContext {
  /** It has a page under a better-known path too. */
  isDuplicate: boolean;
  /** Its owner has another member of its name, so that no blanket impl alone accounts for it. */
  isOverloaded: boolean;
  isInPrelude: boolean;
}

/**
 * Important (0) for what a prelude exports; ordinary (1) for what a module, type or trait itself defines;
 * unimportant (2) with one reason to prefer another item of the same name; hidden (-1) with several, and for
 * a mere `pub use` or a blanket impl's method.
 */
export function priorityOf(item: Item, role: string, context: ItemContext): number {
  const isFromTrait = implementsTrait(item);
  const isBlanket = isFromTrait && BLANKET_METHODS.has(item.name) && !context.isOverloaded;
  if (role === 'reexport' || isBlanket) return -1;
  // A derive is named after its trait, and an alias's page repeats the fields and variants of its type.
  const isSecondary = role === 'derive' || (item.owner?.kind === 'type' && role !== 'method');
  const reasons = [isFromTrait, context.isDuplicate || isSecondary, item.deprecated || item.unstable];
  return [context.isInPrelude ? 0 : 1, 2][reasons.filter(Boolean).length] ?? -1;
}

export const outranks = (priority: number, other: number): boolean =>
  priority !== -1 && (other === -1 || priority < other);
