import type { Resolver } from '../names/resolver.js';
import { isCallable, isClass, type Target } from '../names/targets.js';

/** Finds an object's docstring as `inspect.getdoc` would: its own, a borrowed one, or that of what it overrides. */
export class Docstrings {
  private readonly attached = new Map<string, string>();

  constructor(private readonly resolver: Resolver) {
    for (const module of resolver.namespaces.modules.values()) {
      for (const { module: home = module.name, name, doc } of module.outline?.attachedDocs ?? []) {
        const start = resolver.moduleNamed(home);
        const target = name
          .split('.')
          .reduce((owner, part) => (part && owner ? resolver.attribute(owner, part) : owner), start);
        this.attached.set(target?.name ?? `${home}.${name}`, doc);
        // A stub may declare, under another module's name, what a compiled module defines.
        if (target?.kind !== 'defined' && target?.kind !== 'module') this.attached.set(name, doc);
      }
    }
  }

  of(target: Target, seen: readonly Target[] = []): string | undefined {
    const attached = this.attached.get(target.name);
    if (target.kind === 'module') return target.module.outline?.doc ?? attached;
    const local = this.attached.get(target.name.slice(target.module.name.length + 1));
    if (target.kind !== 'defined') return attached ?? local;
    const { definition, owner, module } = target;
    const own = attached ?? definition.doc ?? (definition.isStub ? local : undefined);
    if (own !== undefined || seen.includes(target) || seen.length > 20) return own;
    const lender = definition.docFrom
      ? this.resolver.written({ module, owner }, definition.docFrom)
      : undefined;
    // `@register(Model)` and `x = make(Model)` name a class, but are not described by it.
    const isAlike = isClass(lender) === isClass(target) && isCallable(lender);
    const overridden = (owner ? this.resolver.hierarchy(owner).classes.slice(1) : []).map((base) =>
      this.resolver.bound({ module: base.module, owner: base }, definition.name),
    );
    const bases = isClass(target) ? this.resolver.hierarchy(target).classes.slice(1, 2) : [];
    for (const other of [isAlike ? lender : undefined, ...overridden, ...bases]) {
      const doc = other && this.of(other, [...seen, target]);
      if (doc) return doc;
    }
    return undefined;
  }
}
