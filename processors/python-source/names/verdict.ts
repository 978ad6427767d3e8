import type { CodeVerdict, Entry } from '../../../src/plugins/api.js';
import { Closedness } from './closedness.js';
import { entryOf } from './entries.js';
import { type Walk, walksOf } from './paths.js';
import type { Resolver } from './resolver.js';
import { isClass, isPrivatePath, leafOf, type Target, uriOf } from './targets.js';

/** Says what the code makes of a name as a program writes it. */
export class Judge {
  private readonly byName = new Map<string, Entry>();
  private readonly closedness: Closedness;

  constructor(
    private readonly entries: readonly Entry[],
    /** The best entry of each object. */
    private readonly byUri: ReadonlyMap<string, Entry>,
    private readonly resolver: Resolver,
  ) {
    this.closedness = new Closedness(resolver);
    for (const entry of entries) this.byName.set(entry.name, entry);
  }

  lookUp(name: string): CodeVerdict | undefined {
    if (!/^\p{ID_Continue}+(?:\.\p{ID_Continue}+){0,30}$/u.test(name)) return undefined;
    const fullName = this.inFull(name);
    const walks = fullName ? walksOf(fullName, this.resolver) : [];
    if (!fullName || walks.length === 0) return undefined;
    const complete = walks.filter(({ rest }) => rest.length === 0);
    // Where a package's attribute hides its submodule, a program gets the attribute.
    const [verdict] = complete.toReversed().flatMap((walk) => this.documented(fullName, walk) ?? []);
    if (verdict) return verdict;
    const isRuledOut = ({ steps, rest: [missing = ''] }: Walk): boolean =>
      steps.every((step) => step.kind === 'module' || isClass(step)) &&
      this.closedness.lacks(steps.at(-1) as Target, missing);
    return { status: complete.length === 0 && walks.every(isRuledOut) ? 'absent' : 'undocumented' };
  }

  /** `Flask.route` as `flask.Flask.route`, if only one class has that name. */
  private inFull(name: string): string | undefined {
    const [head = ''] = name.split('.');
    if (this.resolver.moduleNamed(head)) return name;
    const classes = this.entries.filter(
      (entry) => entry.name.endsWith(`.${head}`) && /^(?:class|exception)$/.test(entry.role),
    );
    const [first] = classes;
    return first && classes.every(({ uri }) => uri === first.uri)
      ? first.name + name.slice(head.length)
      : undefined;
  }

  private documented(name: string, { steps }: Walk): CodeVerdict | undefined {
    const [target, owner] = [steps.at(-1) as Target, steps.at(-2)];
    const named = this.byName.get(name);
    const uri = uriOf(target);
    const entry = (named?.uri === uri ? named : this.byUri.get(uri)) ?? this.unlisted(name, steps);
    if (!entry) return undefined;
    const isInherited = isClass(owner) && target.kind === 'defined' && target.owner !== owner;
    return { status: isInherited && entry !== named ? 'inherited' : 'documented', entry };
  }

  /** A public name that the inventory leaves to `members`, such as one that comes from a compiled module. */
  private unlisted(name: string, steps: readonly Target[]): Entry | undefined {
    const [target, owner] = [steps.at(-1) as Target, steps.at(-2)];
    if (!owner || isPrivatePath(name) || target.kind === 'module') return undefined;
    const module = steps.findLast(({ kind }) => kind === 'module') as Target;
    const [first] = this.resolver.namespaces.of(module.module).names.get(leafOf(name)) ?? [];
    if (owner === module && first?.condition === 'typing') return undefined;
    return entryOf(
      name,
      target,
      { module: module.name, isMember: owner !== module, priority: 2 },
      this.resolver,
    );
  }
}
