import type { Entry } from '../../src/plugins/api.js';
import { isContainer, type Member, membersOf, originalOf, publicMembers, symbolAt } from './members.js';
import type { ApiModule, PackageApi } from './package-api.js';

/** One name for a symbol. */
export interface Listed {
  entry: Entry;
  symbol: number;
  module: ApiModule;
  /** For a member: what it is a member of, and how. */
  parent?: { listed: Listed; member: Member } | undefined;
  /** For an export: its name in the module. `default` is also the value of `export =`. */
  exportedAs?: string | undefined;
  /** Further modules that export it under this name. */
  alsoIn?: string[] | undefined;
}

const ALIAS = -1;
const DEPTH_MAX = 4;

export const memberName = (owner: string, name: string): string =>
  name.startsWith('[') ? owner + name : `${owner}.${name}`;

/** A module's named exports. Those of `export = a` are the names in the namespace `a`. */
export function exportsOf(api: PackageApi, { symbol, assigned }: ApiModule): [string, number][] {
  const own = symbolAt(api, symbol).value?.own ?? [];
  const inner = assigned === undefined ? [] : (symbolAt(api, assigned).value?.own ?? []);
  const isExport = (position: number): boolean =>
    !/^(?:method|property|constructor|enum-member)$/.test(symbolAt(api, position).role);
  return [...own, ...inner.filter(([name, it]) => name !== '()' && isExport(it))].filter(
    ([name]) => name !== 'default',
  );
}

export function defaultOf(api: PackageApi, { symbol, assigned }: ApiModule): number | undefined {
  return assigned ?? symbolAt(api, symbol).value?.own.find(([name]) => name === 'default')?.[1];
}

/** Gives every symbol that a program can reach its names. The first name of each is its main one. */
export class Listing {
  readonly all: Listed[] = [];
  readonly first = new Map<number, Listed>();
  private readonly byEntry = new WeakMap<Entry, Listed>();
  private readonly byName = new Map<string, Listed[]>();

  constructor(private readonly api: PackageApi) {
    for (const module of api.modules) this.addModule(module);
    const exported = [...this.all];
    // What a default export offers is best known by the package's name, wherever it is declared.
    for (const it of exported)
      if (it.exportedAs === 'default' && this.isFirst(it)) this.addMembers(it, 'all');
    for (const it of exported)
      if (it.exportedAs !== 'default' && this.isFirst(it)) this.addMembers(it, 'own');
    for (const it of this.heirsInOrder()) this.addMembers(it, 'unnamed');
    for (const it of exported) if (!this.isFirst(it) && it.module.isMain) this.addAliases(it);
  }

  of(entry: Entry): Listed | undefined {
    return this.byEntry.get(entry) ?? this.named(entry.name).find((it) => it.entry.uri === entry.uri);
  }

  named(name: string): Listed[] {
    return this.byName.get(name) ?? [];
  }

  /** The listed name of a member, or else one that is made for the occasion. */
  member(owner: Listed, name: string, member: Member): Listed {
    const full = memberName(owner.entry.name, name);
    const known = this.named(full).find((it) => it.symbol === member.symbol);
    const priority = Math.max(owner.entry.priority ?? 1, owner.exportedAs === 'default' ? 0 : 1);
    return (
      known ?? this.create(full, member.symbol, owner.module, priority, { parent: { listed: owner, member } })
    );
  }

  private isFirst(listed: Listed): boolean {
    return this.first.get(listed.symbol) === listed;
  }

  /**
   * A member of a type that is not exported goes by the first name that leads to it. Types come before
   * variables, and a base before its heirs.
   */
  private heirsInOrder(): Listed[] {
    return this.all
      .filter((it) => {
        const { role, type, value } = symbolAt(this.api, it.symbol);
        const hasParents = !!(type?.parents.length || value?.parents.length);
        return hasParents && this.isFirst(it) && role !== 'property' && role !== 'method';
      })
      .map((it) => ({
        it,
        isVariable: it.entry.role === 'variable',
        size: membersOf(this.api, it.symbol).sources,
      }))
      .sort((a, b) => Number(a.isVariable) - Number(b.isVariable) || a.size - b.size)
      .map(({ it }) => it);
  }

  private addModule(module: ApiModule): void {
    const { api } = this;
    const { specifier, isMain, globalName } = module;
    const exports = exportsOf(api, module);
    const main = defaultOf(api, module);
    const hasDefault = main !== undefined && !isContainer(symbolAt(api, main));
    const listedBefore = this.all.length;
    for (const [name, symbol] of exports) this.addExport(name, symbol, module, name);
    if (hasDefault && isMain) {
      this.add(this.create(api.name, main, module, 0, { exportedAs: 'default' }));
      for (const name of new Set([globalName, declaredName(api, main)]))
        if (name && this.named(name).length === 0)
          this.addAlias(this.create(name, main, module, ALIAS, { exportedAs: 'default' }));
    } else if (hasDefault && !exports.some(([, symbol]) => symbol === main)) {
      // One function of the main module may also be a module of its own, as `lodash/debounce` is.
      if (!/^(?:method|property)$/.test(symbolAt(api, main).role))
        this.addExport(defaultName(api, module, main), main, module, 'default');
    }
    const isWorthListing = isMain ? !hasDefault : this.all.length - listedBefore > 1;
    if (specifier && isWorthListing && this.named(specifier).length === 0) {
      const symbol = main !== undefined && main === module.assigned && !hasDefault ? main : module.symbol;
      const listed = this.create(specifier, symbol, module, isMain ? 1 : 2, {});
      listed.entry.role = 'module';
      this.add(listed, false);
    }
  }

  private addExport(name: string, symbol: number, module: ApiModule, exportedAs: string): void {
    const others = this.named(name);
    const same = others.find((it) => it.symbol === symbol);
    if (same) same.alsoIn = [...(same.alsoIn ?? []), module.specifier];
    else
      this.add(
        this.create(name, symbol, module, others.length > 0 ? 2 : module.isMain ? 0 : 1, { exportedAs }),
      );
  }

  private addMembers(owner: Listed, which: 'own' | 'all' | 'unnamed', depth = 1): void {
    if (depth > DEPTH_MAX) return;
    for (const [name, member] of publicMembers(this.api, owner.symbol)) {
      const isNamed = this.first.has(member.symbol);
      if (which === 'own' ? member.owner !== owner.symbol : which === 'unnamed' && isNamed) continue;
      const listed = this.member(owner, name, member);
      if (this.named(listed.entry.name).includes(listed)) continue;
      if (isNamed && this.first.get(member.symbol)?.exportedAs) {
        if (!symbolAt(this.api, member.symbol).isTypeOnly && depth === 1) this.addAlias(listed);
        continue;
      }
      this.add(listed);
      if (!isNamed) this.addMembers(listed, 'own', depth + 1);
    }
  }

  /** The members of a second name for something, such as `_.debounce` beside `lodash.debounce`. */
  private addAliases(owner: Listed): void {
    if (owner.exportedAs !== 'default') return;
    for (const [name, member] of publicMembers(this.api, owner.symbol)) {
      const listed = this.member(owner, name, member);
      if (!symbolAt(this.api, member.symbol).isTypeOnly && !this.named(listed.entry.name).includes(listed))
        this.addAlias(listed);
    }
  }

  /** An alias has the place of the main name, so that a search shows only one of the two. */
  private addAlias(listed: Listed): void {
    const { uri } = (this.first.get(listed.symbol) ?? listed).entry;
    Object.assign(listed.entry, { uri, priority: ALIAS });
    this.add(listed);
  }

  private add(listed: Listed, isCandidate = true): void {
    this.all.push(listed);
    this.byName.set(listed.entry.name, [...this.named(listed.entry.name), listed]);
    if (isCandidate && !this.first.has(listed.symbol)) this.first.set(listed.symbol, listed);
  }

  private create(
    name: string,
    symbol: number,
    module: ApiModule,
    priority: number,
    how: Partial<Listed>,
  ): Listed {
    const { api } = this;
    const { specifier } = module;
    const own = symbolAt(api, symbol).role;
    const original = symbolAt(api, originalOf(api, symbol)).role;
    const role =
      own === 'property' && original === 'function' ? 'method' : own === 'property' ? own : original;
    const path = module.isMain
      ? ''
      : encodeURI(specifier.replace(`${api.name}/`, '') || 'globals').replaceAll(':', '%3A');
    const specifics = how.parent?.listed.entry.specifics ?? {
      ...(specifier && { module: specifier }),
      ...(api.typesFrom && { types: api.typesFrom }),
    };
    const uri = `${path}#${encodeURIComponent(name)}`;
    const entry: Entry = { name, uri, domain: 'js', role, kind: 'api', priority, specifics };
    const listed = { entry, symbol, module, ...how };
    this.byEntry.set(entry, listed);
    return listed;
  }
}

/** `lodash-es` gives `lodashEs`. */
export const identifierOf = (specifier: string): string =>
  specifier
    .slice(specifier.lastIndexOf('/') + 1)
    .replace(/\.[cm]?js$/, '')
    .replace(/[^\w$]+(.?)/g, (_, next: string) => next.toUpperCase())
    .replace(/^(?=\d)/, '_');

/** The declared name, unless it is a placeholder or a lower-case variable's, which programs seldom repeat. */
function declaredName(api: PackageApi, symbol: number): string | undefined {
  const { name, role } = symbolAt(api, symbol);
  return (role !== 'variable' || /^[A-Z]/.test(name)) && /^[A-Za-z][\w$]+$/.test(name) ? name : undefined;
}

/** What a program would call a module's default export. */
export const defaultName = (api: PackageApi, { specifier }: ApiModule, symbol: number): string =>
  declaredName(api, symbol) ?? identifierOf(specifier);
