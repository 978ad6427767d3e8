import type { Resolver } from '../names/resolver.js';
import { type Defined, isCallable, isClass, type Target } from '../names/targets.js';

const BORROWINGS_MAX = 20;

function filledIn(template: string, { definition }: Defined): string {
  const values = new Map(definition.docValues);
  const decorators = definition.kind === 'variable' ? [] : definition.decorators;
  if (!decorators.some((name) => /doc|subst/i.test(name))) return template;
  return template.replace(
    /\{\{|\}\}|(?<=---)%s|\{(\w+)\}|%\((\w+)\)s/g,
    (written, a, b) => values.get(a ?? b) ?? (a || b ? written : written === '%s' ? '' : written.charAt(0)),
  );
}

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
        // A table of docstrings is shared among modules, and a stub may declare a compiled name in any module.
        if (target?.kind !== 'defined' && target?.kind !== 'module') this.attached.set(name, doc);
      }
    }
  }

  of(target: Target, seen: readonly Target[] = []): string | undefined {
    const attached = this.attached.get(target.name);
    if (target.kind === 'module') return target.module.outline?.doc ?? attached;
    const local = this.attached.get(target.name.slice(target.module.name.length + 1));
    if (target.kind !== 'defined') return attached ?? local;
    if (seen.includes(target) || seen.length > BORROWINGS_MAX) return undefined;
    const { doc, isStub } = target.definition;
    const found = attached ?? doc ?? (isStub ? local : undefined) ?? this.borrowed(target, [...seen, target]);
    // The borrower's values come first, so a lender hands on its template as it is.
    return found && seen.length === 0 ? filledIn(found, target) : found;
  }

  private borrowed(target: Defined, seen: readonly Target[]): string | undefined {
    const { resolver } = this;
    const { definition, owner, module } = target;
    const { docFrom = '' } = definition;
    if (docFrom.endsWith(']'))
      return this.attached.get(`${module.name}.${docFrom}`) ?? this.attached.get(docFrom);
    const lender = docFrom ? resolver.written({ module, owner }, docFrom) : undefined;
    if (lender?.kind === 'defined' && lender.definition.kind === 'variable' && lender.definition.text)
      return lender.definition.text;
    // `@register(Model)` and `x = make(Model)` name a class, but are not described by it.
    const isAlike = isCallable(lender) && isClass(lender) === isClass(target);
    const overridden = (owner ? resolver.hierarchy(owner).classes.slice(1) : []).map((base) =>
      resolver.bound({ module: base.module, owner: base }, definition.name),
    );
    const bases = isClass(target) ? resolver.hierarchy(target).classes.slice(1, 2) : [];
    for (const other of [isAlike ? lender : undefined, ...overridden, ...bases]) {
      const doc = other && this.of(other, seen);
      if (doc) return doc;
    }
    return undefined;
  }
}
