import type { Module } from '../package-data.js';
import type { Binding, Definition, Import, Scope } from '../syntax/outline.js';
import { parentOf } from './targets.js';

/** A binding of one name. A star import stands as one import for each name that it brings. */
export type Candidate = Definition | (Import & { isStarred?: boolean });

export interface Namespace {
  /** Each name's bindings, the one that most likely holds first. */
  names: Map<string, Candidate[]>;
  /** Set if it may have other names too. */
  isOpen: boolean;
  /** Star imports whose names are not known. */
  unreadStars: string[];
}

/** Longer chains of star imports than this are cut, so that they cannot overflow the stack. */
const DEPTH_MAX = 100;

/** The absolute name of a module that is imported, perhaps relatively, in another. */
export function absoluteName(imported: string, from: Module): string {
  const dots = imported.search(/[^.]|$/);
  if (dots === 0) return imported;
  let name = from.name;
  for (let up = from.isPackage ? 1 : 0; up < dots; up++) name = parentOf(name);
  return [name, imported.slice(dots)].filter(Boolean).join('.');
}

function bind(names: Namespace['names'], binding: Candidate): void {
  const earlier = names.get(binding.name) ?? [];
  const [first] = earlier;
  const mentionsItself = (code: string | undefined): boolean =>
    !!code?.split(/[^\w.]+/).includes(binding.name);
  const addsToEarlier =
    binding.kind === 'variable' &&
    (binding.value === undefined || !!binding.condition || mentionsItself(binding.value));
  const isWeaker =
    binding.condition === 'fallback' ||
    (first?.condition !== 'fallback' && addsToEarlier) ||
    (binding.condition === 'typing' && binding.kind === 'import');
  const keepsEarlier =
    !!binding.condition ||
    (binding.kind === 'class' && binding.bases.some(mentionsItself)) ||
    (binding.kind === 'variable' && first?.kind === 'variable');
  names.set(binding.name, isWeaker ? [...earlier, binding] : [binding, ...(keepsEarlier ? earlier : [])]);
}

/** The names that modules and class bodies bind, with star imports and `__all__` worked out. */
export class Namespaces {
  readonly modules: ReadonlyMap<string, Module>;
  private readonly known = new Map<Scope | Module, Namespace>();
  private readonly unfinished = new Set<Namespace>();
  private readonly exportLists = new Map<Module, Exports | undefined>();

  constructor(modules: readonly Module[]) {
    this.modules = new Map(modules.map((module) => [module.name, module]));
  }

  /** Of a module, or of a class that is defined in it. */
  of(module: Module, scope: Scope | undefined = module.outline): Namespace {
    const known = this.known.get(scope ?? module);
    if (known) return known;
    const namespace: Namespace = { names: new Map(), isOpen: scope?.isDynamic ?? true, unreadStars: [] };
    this.known.set(scope ?? module, namespace);
    this.unfinished.add(namespace);
    for (const binding of scope?.bindings ?? []) this.apply(binding, namespace, module);
    this.unfinished.delete(namespace);
    namespace.isOpen ||= namespace.names.has('__getattr__');
    return namespace;
  }

  /** What a module's `__all__` lists, if it has one. */
  exportsOf(module: Module): Exports | undefined {
    if (this.exportLists.has(module)) return this.exportLists.get(module);
    const { exports, bindings = [] } = module.outline ?? {};
    const isImported = bindings.some(({ kind, name }) => kind === 'import' && name === '__all__');
    const listed = (exports || isImported) && {
      names: new Set(exports?.names),
      isPartial: !!exports?.isPartial,
    };
    this.exportLists.set(module, listed || undefined);
    if (!listed) return undefined;
    for (const name of [...(exports?.includes ?? []), ...(isImported ? ['__all__'] : [])]) {
      const included = this.listNamed(name, module);
      for (const item of included?.names ?? []) listed.names.add(item);
      listed.isPartial ||= included?.isPartial ?? true;
    }
    return listed;
  }

  /** A list that `__all__` takes in: another module's `__all__`, or a variable that holds strings. */
  private listNamed(dotted: string, module: Module): Exports | undefined {
    const [head = '', ...rest] = dotted.split('.');
    const binding = module.outline?.bindings.findLast(({ name }) => name === head);
    if (binding?.kind === 'variable' && binding.strings)
      return { names: new Set(binding.strings), isPartial: true };
    const start =
      binding?.kind === 'import'
        ? [absoluteName(binding.module, module), binding.attribute]
        : [module.name, head];
    const path = [...start, ...rest].filter(Boolean).join('.');
    const source = path.endsWith('.__all__') ? this.modules.get(parentOf(path)) : undefined;
    return source && this.exportsOf(source);
  }

  private apply(binding: Binding, namespace: Namespace, module: Module): void {
    if (binding.kind === 'deletion') {
      if (!binding.condition) namespace.names.delete(binding.name);
      return;
    }
    if (binding.kind !== 'star') {
      bind(namespace.names, binding);
      return;
    }
    const from = absoluteName(binding.module, module);
    const source = this.unfinished.size < DEPTH_MAX ? this.modules.get(from) : undefined;
    const exports = source && this.exportsOf(source);
    const names = new Set(exports?.names);
    if (!exports || exports.isPartial) {
      const inner = source && this.of(source);
      for (const [name, [first]] of inner?.names ?? []) {
        const isForTypes = first?.kind === 'import' && first.condition === 'typing';
        if (!name.startsWith('_') && !isForTypes) names.add(name);
      }
      namespace.isOpen ||= !inner || inner.isOpen || this.unfinished.has(inner) || !!exports;
      if (!source?.outline) namespace.unreadStars.push(from);
    }
    // A computed `__all__` may well leave a name out, so such an import must not hide another binding.
    for (const name of names) {
      const condition = exports?.isPartial && !exports.names.has(name) ? 'fallback' : binding.condition;
      const { line } = binding;
      bind(namespace.names, {
        kind: 'import',
        name,
        line,
        condition,
        module: from,
        attribute: name,
        isStarred: true,
      });
    }
  }
}

export interface Exports {
  names: Set<string>;
  isPartial: boolean;
}
