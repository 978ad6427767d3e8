import { isBuiltin } from 'node:module';
import { splitSpecifier } from '../modules/manifest.js';
import type { ModuleLoader, SourceFile } from '../modules/module-loader.js';
import { isRelative, type Located, type Package } from '../modules/resolver.js';
import { type Block, emptyShape, type KeyFilter, type Shape, type Side } from '../syntax/outline.js';
import { Binding, bindBlock, exportsIn, type Link, type Meaning, type Scope } from './binding.js';

/** The members that a binding has on one side. */
export interface Members {
  own: Map<string, Binding>;
  /** `target` is missing where the name leads to nothing that was read. */
  parents: ({ name: string; target: Binding | undefined; side: Side } & KeyFilter)[];
  isOpen: boolean;
}

interface ExportTable {
  meanings: Map<string, Meaning>;
  isOpen: boolean;
}

/** Names from other packages are followed only as far as they are needed. */
export type Reach = 'anywhere' | 'package';

/**
 * Follows names across files to what they mean, loading further files as it goes. Its steps must run one
 * after another, since a step that is under way stands for a cycle.
 */
export class Linker {
  private readonly globals = new Binding('globalThis');
  /** The modules that `declare module` blocks make, by name. */
  readonly declaredModules = new Map<string, Binding>();
  /** The modules that are re-exported, but were not found. */
  readonly missing = new Set<string>();
  private readonly modules = new Map<string, Binding>();
  private readonly meanings = new Map<Link, Binding | undefined>();
  private readonly tables = new Map<Binding, ExportTable>();
  private readonly members = { type: new Map<Binding, Members>(), value: new Map<Binding, Members>() };

  constructor(private readonly loader: ModuleLoader) {}

  /** The module of a file, which is loaded if it has not been. */
  async open(located: Located): Promise<Binding> {
    const { url } = located.file;
    if (!this.modules.has(url)) {
      const scopes = (await this.loader.load(located)).map((file) => this.bindFile(file));
      for (const scope of scopes) await this.bindAmbient(scope.file.outline, scope);
    }
    return this.modules.get(url) as Binding;
  }

  /** The global names that one package declares, as the exports of a module. */
  globalsOf(owner: Package): Binding | undefined {
    const own = [...exportsIn(this.globals)].filter(
      ([, it]) => it instanceof Binding && it.declarations.some(({ scope }) => scope.file.owner === owner),
    );
    return own.length > 0 ? Object.assign(new Binding(''), { exports: new Map(own) }) : undefined;
  }

  private bindFile(file: SourceFile): Scope {
    const { outline, isBroken } = file;
    const module = Object.assign(new Binding(''), { file, doc: outline.doc });
    module.isOpen = isBroken || outline.format === 'commonjs';
    this.modules.set(file.url, module);
    return bindBlock(outline, outline.format === 'script' ? this.globals : module, file);
  }

  /** In a script, `declare module` makes a module. In a module, it adds to one that exists. */
  private async bindAmbient({ ambient }: Block, scope: Scope): Promise<void> {
    const { file } = scope;
    for (const { name, doc, block } of ambient) {
      let container: Binding | undefined = this.globals;
      if (name !== undefined && file.outline.format === 'script') {
        container = this.declaredModules.get(name) ?? Object.assign(new Binding(name), { file });
        container.doc ??= doc;
        this.declaredModules.set(name, container);
      } else if (name !== undefined) {
        container = await this.follow(
          { reference: { from: name, path: [] }, scope },
          isRelative(name) ? 'anywhere' : 'package',
        );
        if (!container) continue;
        // The name that is added to may be a re-export, and the addition belongs to what that leads to.
        for (const it of block.declarations) {
          const existing = await this.follow((await this.tableOf(container)).meanings.get(it.name));
          if (existing) exportsIn(container).set(it.name, existing);
        }
        this.tables.clear();
      }
      await this.bindAmbient(block, bindBlock(block, container, file, scope));
    }
  }

  private async moduleOf(specifier: string, { file }: Scope, reach: Reach): Promise<Binding | undefined> {
    const declared = this.declaredModules.get(specifier);
    if (declared) return declared;
    const isOwn = /^[.#]/.test(specifier) || splitSpecifier(specifier).name === file.owner.manifest.name;
    if (reach === 'package' && !isOwn && !this.loader.hasLoaded(splitSpecifier(specifier).name))
      return undefined;
    const located = await this.loader.locate(specifier, file);
    const module = located && (await this.open(located));
    return (
      this.declaredModules.get(specifier) ?? (module?.file?.outline.format === 'script' ? undefined : module)
    );
  }

  /** What a meaning finally leads to. */
  async follow(meaning: Meaning | undefined, reach: Reach = 'anywhere'): Promise<Binding | undefined> {
    if (!meaning || meaning instanceof Binding) return meaning;
    if (this.meanings.has(meaning)) return this.meanings.get(meaning);
    this.meanings.set(meaning, undefined);
    const found = await this.lookUp(meaning, reach);
    if (found || reach === 'anywhere') this.meanings.set(meaning, found);
    else this.meanings.delete(meaning);
    return found;
  }

  private async lookUp(link: Link, reach: Reach): Promise<Binding | undefined> {
    const { reference, scope } = link;
    const path = [...reference.path];
    let found: Binding | undefined;
    if (reference.from === undefined)
      found = await this.follow(this.visible(path.shift() ?? '', link), reach);
    else {
      found = await this.moduleOf(reference.from, scope, reach);
      if (found && path.length === 0) return (await this.follow(found.assigned, reach)) ?? found;
    }
    for (const name of path) found = found && (await this.exportOf(found, name, reach));
    return found;
  }

  private visible(name: string, link: Link): Meaning | undefined {
    for (let scope: Scope | undefined = link.scope; scope; scope = scope.parent) {
      const local = scope.locals.get(name);
      const exported = scope.container.exports?.get(name);
      if (local && local !== link) return local;
      if (exported instanceof Binding) return exported;
    }
    return this.globals.exports?.get(name);
  }

  /** What `owner.name` means in an import or a qualified name. */
  async exportOf(owner: Binding, name: string, reach: Reach = 'anywhere'): Promise<Binding | undefined> {
    const meaning =
      owner.exports?.get(name) ?? (owner.stars && (await this.tableOf(owner)).meanings.get(name));
    if (meaning) return this.follow(meaning, reach);
    const assigned = await this.follow(owner.assigned, reach);
    // A CommonJS module is its own default export, unless it declares another.
    if (name === 'default' && owner.file && !assigned?.exports?.has(name)) return assigned ?? owner;
    if (assigned && assigned !== owner) return this.exportOf(assigned, name, reach);
    return owner.file ? undefined : this.memberOf(owner, 'value', name, new Set());
  }

  private async memberOf(
    owner: Binding,
    side: Side,
    name: string,
    seen: Set<Members>,
  ): Promise<Binding | undefined> {
    const members = await this.membersOf(owner, side);
    if (seen.has(members)) return undefined;
    seen.add(members);
    let found = members.own.get(name);
    for (const { target, side } of members.parents)
      found ??= target && (await this.memberOf(target, side, name, seen));
    return found;
  }

  /** A container's exports, with those of its `export *`. */
  private async tableOf(container: Binding): Promise<ExportTable> {
    const known = this.tables.get(container);
    if (known) return known;
    const table: ExportTable = { meanings: new Map(container.exports), isOpen: container.isOpen };
    const seen = new Set([container]);
    const addStars = async ({ stars = [] }: Binding): Promise<void> => {
      for (const star of stars) {
        const module = await this.follow(star);
        if (!module) await this.noteMissing(star);
        table.isOpen ||= !module || module.isOpen;
        if (!module || seen.has(module)) continue;
        seen.add(module);
        for (const [name, meaning] of module.exports ?? [])
          if (name !== 'default' && !table.meanings.has(name)) table.meanings.set(name, meaning);
        await addStars(module);
      }
    };
    await addStars(container);
    this.tables.set(container, table);
    return table;
  }

  private async noteMissing({ reference, scope }: Link): Promise<string | undefined> {
    const local = reference.from === undefined ? scope.locals.get(reference.path[0] ?? '') : undefined;
    const from = local && !(local instanceof Binding) ? local.reference.from : reference.from;
    if (from !== undefined && !isBuiltin(from) && !(await this.moduleOf(from, scope, 'anywhere')))
      this.missing.add(from);
    return from;
  }

  /** An export that leads to nothing that was read still exists, so it gets a declaration that says so. */
  private async standIn(name: string, link: Link): Promise<Binding> {
    const from = await this.noteMissing(link);
    const binding = new Binding(name);
    const signature = `export { ${name} }${from === undefined ? '' : ` from '${from}'`}`;
    const declaration = { name, role: 'export' as const, signature, line: 1, value: emptyShape(true) };
    binding.declarations.push({ declaration, scope: link.scope });
    return binding;
  }

  /** With `isMember`, the binding's own type is not followed into packages that nothing else has needed. */
  async membersOf(binding: Binding, side: Side, isMember = false): Promise<Members> {
    const known = this.members[side].get(binding);
    if (known) return known;
    const members: Members = { own: new Map(), parents: [], isOpen: false };
    this.members[side].set(binding, members);
    for (const { declaration, scope } of binding.declarations) {
      const shape = declaration[side];
      if (shape) await this.addShape(members, shape, scope, isMember ? 'package' : 'anywhere');
    }
    if (side === 'value' && binding.exports) {
      const { meanings, isOpen } = await this.tableOf(binding);
      members.isOpen ||= isOpen;
      for (const [name, meaning] of meanings)
        members.own.set(name, (await this.follow(meaning)) ?? (await this.standIn(name, meaning as Link)));
    }
    return members;
  }

  private async addShape(members: Members, shape: Shape, scope: Scope, reach: Reach): Promise<void> {
    members.isOpen ||= shape.isOpen;
    for (const it of shape.members) {
      const member = members.own.get(it.name) ?? new Binding(it.name);
      member.declarations.push({ declaration: it, scope });
      members.own.set(it.name, member);
    }
    for (const { from, path, typeArguments = [], ...rest } of shape.parents) {
      const target = await this.follow({ reference: { from, path }, scope }, reach);
      members.parents.push({ ...rest, name: path.join('.') || (from ?? ''), target });
      if (!target || rest.pick || rest.omit) continue;
      for (const [at, argument] of typeArguments.entries())
        if (passesOn(target, at)) await this.addShape(members, argument, scope, reach);
    }
  }
}

/** Whether a generic type has all the members of one of its arguments, as `type A<T> = T & B` does. */
const passesOn = ({ declarations }: Binding, position: number): boolean =>
  declarations.some(({ declaration: { typeParameters, type } }) =>
    type?.parents.some(
      ({ path, pick, omit }) => !pick && !omit && path.join('.') === typeParameters?.[position],
    ),
  );
