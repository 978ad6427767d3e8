import type { Module } from '../package-data.js';
import type { Definition, Import } from '../syntax/outline.js';
import { absoluteName, type Candidate, Namespaces } from './namespaces.js';
import { type Defined, type DefinedClass, isCallable, isClass, parentOf, type Target } from './targets.js';

/** Where a name is written: in a module, or in the body of one of its classes. */
export interface Place {
  module: Module;
  owner?: DefinedClass | undefined;
}

export interface Hierarchy {
  /** The class and those of its bases that the package defines, in the order of lookup. */
  classes: DefinedClass[];
  /** The other bases: full names where an import gives them, else as written. */
  unread: string[];
}

const DEPTH_MAX = 200;
const DOTTED_NAME = /[\p{ID_Start}_][\p{ID_Continue}.]*/gu;

const typeNameOf = (annotation = ''): string | undefined =>
  /^["']?([\w.]+)["']?(?:\[.*\])?$/.exec(annotation)?.[1];

/** The usual stand-in for an import that failed. */
const isNone = (target: Target): boolean =>
  target.kind === 'defined' && target.definition.kind === 'variable' && target.definition.value === 'None';

/** Python's C3 order. Where the bases allow none, the first that is left goes next. */
function linearize(orders: DefinedClass[][]): DefinedClass[] {
  const merged: DefinedClass[] = [];
  for (let left = orders.filter((it) => it.length > 0); left.length > 0; ) {
    const heads = left.map(([head]) => head as DefinedClass);
    const next = heads.find((head) => left.every((order) => order.indexOf(head) <= 0)) ?? heads[0];
    merged.push(next as DefinedClass);
    left = left.map((order) => order.filter((it) => it !== next)).filter((order) => order.length > 0);
  }
  return merged;
}

/** Follows imports, aliases and base classes to what a name stands for. */
export class Resolver {
  readonly namespaces: Namespaces;
  /** Classes whose name is bound to something else as well, under another condition. */
  readonly rivalled = new Set<Target>();
  private readonly targets = new Map<Definition, Defined>();
  private readonly hierarchies = new Map<DefinedClass, Hierarchy>();
  private readonly following = new Set<Candidate>();

  constructor(modules: readonly Module[]) {
    this.namespaces = new Namespaces(modules);
  }

  moduleNamed(name: string): Target | undefined {
    const module = this.namespaces.modules.get(name);
    return module && { kind: 'module', name, module };
  }

  /** What a module or a class body itself binds to a name. */
  bound(place: Place, name: string): Target | undefined {
    const candidates = this.namespaces.of(place.module, place.owner?.definition).names.get(name) ?? [];
    const targets = candidates.flatMap((candidate) => this.follow(candidate, place) ?? []);
    const [first] = targets;
    if (targets.length < 2 || first?.kind === 'foreign') return first;
    const defined = targets.filter((it) => it.kind === 'defined');
    const best =
      targets.find((it) => isCallable(it) || it.kind === 'module') ??
      defined.find(({ definition }) => definition.doc) ??
      defined[0] ??
      first;
    if (isClass(best) && targets.some((it) => it !== best && !isNone(it))) this.rivalled.add(best);
    return best;
  }

  /** `owner.name`. */
  attribute(owner: Target, name: string): Target | undefined {
    const { module } = owner;
    if (owner.kind === 'module') {
      const found = this.bound({ module }, name);
      const submodule = this.moduleNamed(`${module.name}.${name}`);
      const isWeak = !found || found.kind === 'opaque' || found.name === submodule?.name;
      return (isWeak && submodule) || found || this.listedOnly(module, name);
    }
    if (owner.kind !== 'defined') return { ...owner, name: `${owner.name}.${name}` };
    const type = isClass(owner) ? owner : this.classOf(owner);
    return type && this.member(type, name);
  }

  /** A dotted name as it is written at a place. */
  written(place: Place, dotted: string): Target | undefined {
    const [head = '', ...rest] = dotted.split('.');
    const start =
      (place.owner && this.bound(place, head)) ??
      this.bound({ module: place.module }, head) ??
      this.moduleNamed(`${place.module.name}.${head}`);
    return rest.reduce<Target | undefined>((owner, name) => owner && this.attribute(owner, name), start);
  }

  /** The class that a variable is an instance of, or stands for, where its statement says so. */
  classOf({ definition, module }: Defined): DefinedClass | undefined {
    if (definition.kind !== 'variable') return undefined;
    const { annotation, callee, aliasOf } = definition;
    return this.unlessCircular(definition, () => {
      const [annotated, called, aliased] = [typeNameOf(annotation), callee, aliasOf].map((name) =>
        name ? this.written({ module }, name) : undefined,
      );
      return [annotated, called, aliased, called && this.resultOf(called)].find(isClass);
    });
  }

  /** The class that a function makes, or that it is annotated to return. */
  private resultOf(called: Target): Target | undefined {
    if (called.kind !== 'defined' || called.definition.kind !== 'function') return undefined;
    const { module, definition } = called;
    if (definition.product) return this.defined(definition.product, { module }, called.name);
    const name =
      definition.signatures.length === 1 ? typeNameOf(definition.signatures[0]?.returns) : undefined;
    return name ? this.written({ module }, name) : undefined;
  }

  /** A class's own or inherited member. A bare `self.x = ...` gives way to what a base says of `x`. */
  member(type: DefinedClass, name: string): Target | undefined {
    let bare: Target | undefined;
    for (const owner of this.hierarchy(type).classes) {
      const found = this.bound({ module: owner.module, owner }, name);
      const definition = found?.kind === 'defined' ? found.definition : undefined;
      if (definition?.kind === 'variable' && definition.isInstance && !definition.doc) bare ??= found;
      else if (found) return found;
    }
    return bare;
  }

  /** A class's direct bases. A string is one that could not be followed. */
  basesOf(type: DefinedClass): (Target | string)[] {
    const { module, owner, definition } = type;
    // `class Error(Error)` means the earlier binding of the name.
    const resolve = (name: string): Target | undefined =>
      this.unlessCircular(definition, () => this.written({ module, owner }, name));
    return definition.bases.flatMap((base): (Target | string)[] => {
      const name = base.replace(/\[.*/s, '');
      if (!/[\s(*]/.test(name)) return [resolve(name) ?? name];
      // A call such as `with_metaclass(Meta, Base)` usually derives from the classes that it is given.
      const given = (base.match(DOTTED_NAME) ?? []).slice(/metaclass\(/.test(base) ? 2 : 1);
      return [...given.map(resolve).filter(isClass), base];
    });
  }

  hierarchy(type: DefinedClass): Hierarchy {
    const known = this.hierarchies.get(type);
    if (known) return known;
    // This answer stands while the bases are followed, which ends any cycle among them.
    this.hierarchies.set(type, { classes: [type], unread: ['?'] });
    const bases = this.basesOf(type);
    const own = bases.filter((base): base is DefinedClass => typeof base !== 'string' && isClass(base));
    const above = this.unlessCircular({ ...type.definition }, () => own.map((base) => this.hierarchy(base)));
    const unread = bases.filter((base) => !own.includes(base as DefinedClass));
    const hierarchy = {
      classes: [...new Set([type, ...linearize([...(above ?? []).map(({ classes }) => classes), own])])],
      unread: [
        ...new Set([
          ...unread.map((base) => (typeof base === 'string' ? base : base.name)),
          ...(above?.flatMap((it) => it.unread) ?? ['?']),
        ]),
      ],
    };
    this.hierarchies.set(type, hierarchy);
    return hierarchy;
  }

  private unlessCircular<T>(step: Candidate, work: () => T): T | undefined {
    if (this.following.has(step) || this.following.size > DEPTH_MAX) return undefined;
    this.following.add(step);
    try {
      return work();
    } finally {
      this.following.delete(step);
    }
  }

  private follow(candidate: Candidate, place: Place): Target | undefined {
    return this.unlessCircular(candidate, () => {
      if (candidate.kind === 'import') return this.imported(candidate, place.module);
      const aliasOf = candidate.kind === 'variable' && !candidate.doc ? candidate.aliasOf : undefined;
      const original = aliasOf ? this.written(place, aliasOf) : undefined;
      // In a class, `response_class = Response` is a setting, and only another name for a method is an alias.
      const isAlias = place.owner
        ? isCallable(original) && !isClass(original) && !!original.owner
        : isCallable(original) || original?.kind === 'module';
      return isAlias ? original : this.defined(candidate, place);
    });
  }

  private defined(definition: Definition, { module, owner }: Place, scope = (owner ?? module).name): Defined {
    const name = `${scope}.${definition.name}`;
    const target = this.targets.get(definition) ?? { kind: 'defined', name, module, definition, owner };
    this.targets.set(definition, target);
    return target;
  }

  private imported({ module: written, attribute }: Import, module: Module): Target | undefined {
    const from = absoluteName(written, module);
    const name = attribute ? `${from}.${attribute}` : from;
    const source = this.moduleNamed(from);
    if (source) {
      if (!attribute) return source;
      return this.attribute(source, attribute) ?? { kind: 'opaque', name, module: source.module };
    }
    // What a namespace package lacks is another distribution's.
    let above = parentOf(from);
    while (above && !this.namespaces.modules.has(above)) above = parentOf(above);
    return { kind: this.namespaces.modules.get(above)?.outline ? 'opaque' : 'foreign', name, module };
  }

  /** A name that only `__all__` shows, as in a package that imports on first use. Its submodules may define it. */
  private listedOnly(module: Module, name: string): Target | undefined {
    if (!this.namespaces.exportsOf(module)?.names.has(name)) return undefined;
    const isNamed = ({ kind, name: own }: { kind: string; name: string }): boolean =>
      own === name && (kind === 'function' || kind === 'class');
    const homes = [...this.namespaces.modules.values()].filter(
      (it) => it.name.startsWith(`${module.name}.`) && it.outline?.bindings.some(isNamed),
    );
    const found = homes.length === 1 ? this.bound({ module: homes[0] as Module }, name) : undefined;
    return found ?? { kind: 'opaque', name: `${module.name}.${name}`, module };
  }
}
