import type { CodeVerdict } from '../../src/plugins/api.js';
import { defaultName, defaultOf, type Listed, type Listing } from './listing.js';
import { isContainer, membersOf, symbolAt } from './members.js';
import type { ApiModule, PackageApi } from './package-api.js';

/** What the language gives every object or function. */
const isUniversal = (name: string): boolean => name in Function.prototype || name === 'prototype';

const ABSENT: CodeVerdict = { status: 'absent' };
const UNDOCUMENTED: CodeVerdict = { status: 'undocumented' };
const BEST_FIRST = ['documented', 'inherited', 'undocumented', undefined, 'absent'];

type Verdict = CodeVerdict | undefined;

const bestOf = (verdicts: Verdict[]): Verdict =>
  verdicts.toSorted((a, b) => BEST_FIRST.indexOf(a?.status) - BEST_FIRST.indexOf(b?.status))[0];

const segmentsOf = (path: string): string[] =>
  path.replace(/\.prototype(?=\.)/g, '').match(/\[[^\]]*\]|[^.#/:?[\]]+/g) ?? [];

/** What a package's code says of names as programs write them. */
export class NameJudge {
  private memberNames: Set<string> | undefined;

  constructor(
    private readonly api: PackageApi,
    private readonly listing: Listing,
  ) {}

  judge(name: string): Verdict {
    const { api, listing } = this;
    const [exact] = listing.named(name);
    if (exact) return { status: 'documented', entry: exact.entry };
    const [head = '', ...rest] = segmentsOf(name);
    const verdicts = listing.named(head).map((it) => this.walk(it, rest));
    const qualified = this.qualifiedBy(name);
    if (qualified) verdicts.push(this.inModule(qualified.module, segmentsOf(qualified.rest)));
    if (verdicts.length > 0) return bestOf(verdicts);
    // The name may be the tail of a member's, or start with the caller's own name for an object or a module.
    this.memberNames ??= new Set(listing.all.map(({ entry }) => segmentsOf(entry.name).at(-1) ?? ''));
    const [next] = rest;
    const mayBeOwn = next !== undefined && (!/^[A-Z]/.test(head) || listing.named(next).length > 0);
    if (mayBeOwn || this.memberNames.has(head) || api.modules.length === 0) return undefined;
    return bestOf(api.modules.map((module) => this.inModule(module, [head, ...rest])));
  }

  /** The module with which a name starts: by its specifier, or by the name that programs import it under. */
  private qualifiedBy(name: string): { module: ApiModule; rest: string } | undefined {
    const matches = this.api.modules.flatMap((module) => {
      const main = module.isMain ? defaultOf(this.api, module) : undefined;
      const prefixes = [
        module.specifier,
        module.globalName,
        main === undefined ? '' : defaultName(this.api, module, main),
      ];
      const prefix = prefixes.find(
        (it) => it && name.startsWith(it) && /^(?:[.#/:]|$)/.test(name.slice(it.length)),
      );
      return prefix ? [{ module, rest: name.slice(prefix.length) }] : [];
    });
    return matches.sort((a, b) => a.rest.length - b.rest.length)[0];
  }

  private inModule(module: ApiModule, path: string[]): Verdict {
    const main = defaultOf(this.api, module);
    const roots = module.assigned === undefined ? [module.symbol] : [];
    // With `export =`, the module has only what is assigned, unless JavaScript adds to it.
    if (module.assigned !== undefined && module.isCommonJs) roots.push(module.symbol);
    if (main !== undefined) roots.push(main);
    const inner = path[0] === 'default' && main !== undefined ? path.slice(1) : path;
    return bestOf(
      (inner === path ? roots : [main as number]).map((symbol) => {
        const entry = { name: module.specifier, uri: '', domain: 'js', role: 'module', kind: 'api' as const };
        const listed = this.listing.first.get(symbol) ?? this.listing.named(module.specifier)[0];
        return this.walk(listed?.symbol === symbol ? listed : { entry, symbol, module }, inner);
      }),
    );
  }

  private walk(start: Listed, path: readonly string[]): Verdict {
    const { api, listing } = this;
    let listed = start;
    let isInherited = false;
    for (const name of path) {
      const { members, isOpen } = membersOf(api, listed.symbol);
      const member = members.get(name);
      const owner = symbolAt(api, listed.symbol);
      if (!member)
        return isUniversal(name) && !isContainer(owner) ? UNDOCUMENTED : isOpen ? undefined : ABSENT;
      if (symbolAt(api, member.symbol).isPrivate) return UNDOCUMENTED;
      isInherited = member.owner !== listed.symbol && (member.side === 'type' || owner.role === 'class');
      const exported = listing.named(name).find((it) => it.symbol === member.symbol);
      const known = listing.first.get(member.symbol);
      const own = listing.member(listed, name, member);
      listed = exported ?? (listing.named(own.entry.name).includes(own) ? own : (known ?? own));
    }
    return { status: isInherited ? 'inherited' : 'documented', entry: listed.entry };
  }
}
