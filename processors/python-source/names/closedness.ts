import type { Resolver } from './resolver.js';
import { type DefinedClass, isClass, isDunder, leafOf, type Target } from './targets.js';

/** Bases and decorators that give a class no names but special ones. */
const PLAIN_BASE = /^(?:object|abc\.ABC|typing(?:_extensions)?\.(?:Generic|Protocol))$/;
const PLAIN_DECORATOR =
  /^(?:dataclass|final|total_ordering|runtime_checkable|deprecated|define|frozen|mutable|s|attrs)$/;
const PLAIN_EXCEPTION =
  /^(?:Exception|BaseException|(?:Value|Type|Key|Index|Lookup|Runtime)Error|\w*Warning)$/;
const OF_EXCEPTIONS = ['args', 'with_traceback', 'add_note'];
/** What `type` and `ABCMeta` give to every class. */
const OF_CLASSES = ['mro', 'register'];

/** Decides whether a module or class cannot have a name that its statements do not bind. */
export class Closedness {
  private readonly assigned: ReadonlySet<string>;
  private readonly exposed: ReadonlySet<string>;
  private readonly patched: ReadonlySet<string>;

  constructor(private readonly resolver: Resolver) {
    const outlines = [...resolver.namespaces.modules.values()].flatMap(({ outline }) => outline ?? []);
    this.assigned = new Set(outlines.flatMap(({ assigned }) => assigned));
    this.patched = new Set(outlines.flatMap(({ patched }) => patched));
    this.exposed = new Set([...this.patched, ...outlines.flatMap(({ exposed }) => exposed)]);
  }

  lacks(owner: Target, name: string): boolean {
    if (isDunder(name) || this.assigned.has(name)) return false;
    if (owner.kind === 'module') {
      return !this.resolver.namespaces.of(owner.module).isOpen && !this.patched.has(leafOf(owner.name));
    }
    if (!isClass(owner) || OF_CLASSES.includes(name) || name.includes('__') || name === '_abc_impl')
      return false;
    const { classes, unread } = this.resolver.hierarchy(owner);
    const isPlain = (base: string): boolean =>
      PLAIN_BASE.test(base) || (PLAIN_EXCEPTION.test(base) && !OF_EXCEPTIONS.includes(name));
    return unread.every(isPlain) && classes.every((type) => this.bodyLacks(type, name));
  }

  private bodyLacks(type: DefinedClass, name: string): boolean {
    const { definition, module } = type;
    const { metaclass = 'type', decorators, used, bindings } = definition;
    const slots = bindings.find((binding) => binding.name === '__slots__');
    return (
      !this.resolver.namespaces.of(module, definition).isOpen &&
      !this.resolver.rivalled.has(type) &&
      !this.exposed.has(definition.name) &&
      !used.includes(name) &&
      /^(?:type|ABCMeta)$/.test(leafOf(metaclass)) &&
      decorators.every((decorator) => PLAIN_DECORATOR.test(leafOf(decorator))) &&
      (!slots || (slots.kind === 'variable' && slots.strings?.includes(name) === false))
    );
  }
}
