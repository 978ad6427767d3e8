import { limitExceeded, type Site } from '../../../src/plugins/api.js';
import type { ApiMembers, ApiSymbol } from '../package-api.js';
import type { Role, Side } from '../syntax/outline.js';
import type { Binding } from './binding.js';
import type { Linker } from './linker.js';

/** Of the declarations that merge, the one whose role comes first here gives the symbol its role. */
const ROLES: readonly Role[] = [
  'class',
  'enum',
  'function',
  'constructor',
  'method',
  'interface',
  'variable',
  'property',
  'enum-member',
  'type',
  'namespace',
];

/** Turns bindings, and all that they lead to, into plain data. */
export class SymbolTable {
  readonly symbols: ApiSymbol[] = [];
  readonly files = new Map<string, number>();
  private readonly positions = new Map<Binding, number>();
  private readonly bindings: Binding[] = [];

  constructor(
    private readonly linker: Linker,
    private readonly site: Site,
  ) {}

  /** The position that a binding's symbol will have once `fill` has run. */
  add(binding: Binding): number {
    if (!this.positions.has(binding)) this.positions.set(binding, this.bindings.push(binding) - 1);
    return this.positions.get(binding) as number;
  }

  async fill(): Promise<void> {
    const { limits, root, pause } = this.site;
    while (this.symbols.length < this.bindings.length) {
      if (this.bindings.length > limits.objectsMax) throw limitExceeded(root, 'objectsMax', limits);
      this.symbols.push(await this.symbolOf(this.bindings[this.symbols.length] as Binding));
      await pause();
    }
  }

  private async symbolOf(binding: Binding): Promise<ApiSymbol> {
    const declarations = binding.declarations.map(({ declaration }) => declaration);
    const role =
      ROLES.find((it) => declarations.some(({ role }) => role === it)) ??
      (binding.file ? 'module' : 'export');
    const main =
      binding.declarations.find(({ declaration }) => declaration.role === role) ?? binding.declarations[0];
    const url = (main?.scope.file ?? binding.file)?.url ?? this.site.root;
    if (!this.files.has(url)) this.files.set(url, this.files.size);
    const isMember = role === 'property' || role === 'method';
    const reference = main?.declaration.sameAs;
    const sameAs =
      reference &&
      (await this.linker.follow({ reference, scope: main.scope }, isMember ? 'package' : 'anywhere'));
    const parts = declarations
      .toSorted((a, b) => Number(b.role === role) - Number(a.role === role))
      .map(({ signature, doc }) => ({ signature, doc }));
    return {
      name: binding.name,
      role,
      parts: binding.file ? [{ signature: '', doc: binding.doc }] : parts,
      file: this.files.get(url) as number,
      line: main?.declaration.line ?? 1,
      isPrivate: main?.declaration.isPrivate,
      isTypeOnly:
        (!!main && declarations.every((it) => it.role === 'interface' || it.role === 'type')) || undefined,
      sameAs: sameAs && sameAs !== binding ? this.add(sameAs) : undefined,
      type: declarations.some((it) => it.type) ? await this.membersOf(binding, 'type', isMember) : undefined,
      value:
        binding.exports || declarations.some((it) => it.value)
          ? await this.membersOf(binding, 'value', isMember)
          : undefined,
    };
  }

  private async membersOf(binding: Binding, side: Side, isMember: boolean): Promise<ApiMembers> {
    const { own, parents, isOpen } = await this.linker.membersOf(binding, side, isMember);
    return {
      own: Array.from(own, ([name, member]) => [name, this.add(member)]),
      parents: parents.map(({ target, ...parent }) => ({ ...parent, symbol: target && this.add(target) })),
      isOpen,
    };
  }
}
