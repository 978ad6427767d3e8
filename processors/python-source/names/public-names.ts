import type { Module } from '../package-data.js';
import type { Resolver } from './resolver.js';
import { isStandard } from './standard-library.js';
import { type DefinedClass, isDunder, isPrivatePath, type Target } from './targets.js';

/** How a module has a name, from the surest sign that it is meant to be used to the least. */
export type Standing = 'listed' | 'defined' | 'reexported' | 'unlisted' | 'imported';

export interface ModuleName {
  name: string;
  target: Target;
  standing: Standing;
}

const ABOUT_THE_RELEASE = /^__version(?:_info|_tuple)?__$/;

/** A module's names that do not start with an underscore or are in its `__all__`. Submodules are left out. */
export function namesOfModule(module: Module, resolver: Resolver): ModuleName[] {
  const { names, isOpen } = resolver.namespaces.of(module);
  const exports = resolver.namespaces.exportsOf(module);
  const isExhaustive = !!exports && !exports.isPartial;
  const self = resolver.moduleNamed(module.name) as Target;

  function standingOf(name: string, target: Target): Standing {
    if (exports?.names.has(name)) return 'listed';
    const candidates = names.get(name) ?? [];
    const [first] = candidates;
    if (first?.kind !== 'import') return isExhaustive ? 'unlisted' : 'defined';
    if (candidates.some((it) => it.kind === 'import' && it.isExplicit)) return 'reexported';
    if (candidates.some((it) => it.kind !== 'import' && it.isStub)) return 'defined';
    if (candidates.some(({ kind }) => kind === 'function' || kind === 'class')) return 'unlisted';
    if (first.condition === 'typing' && !isOpen) return 'imported';
    if (target.kind === 'foreign') {
      const isOffered = module.isPackage && !exports && !!first.attribute && !first.isStarred;
      return isOffered && !isStandard(target.name) ? 'unlisted' : 'imported';
    }
    if (target.kind === 'module')
      return module.isPackage && !isPrivatePath(name) && first.attribute ? 'unlisted' : 'imported';
    if (module.isPackage || first.isStarred) return isExhaustive ? 'unlisted' : 'reexported';
    return 'imported';
  }

  return [...new Set([...names.keys(), ...(exports?.names ?? [])])].flatMap((name) => {
    const isPublic = !name.startsWith('_') || exports?.names.has(name) || ABOUT_THE_RELEASE.test(name);
    const target = isPublic && /^\p{ID_Continue}+$/u.test(name) ? resolver.attribute(self, name) : undefined;
    const isSubmodule = target?.kind === 'module' && target.name === `${module.name}.${name}`;
    return target && !isSubmodule ? [{ name, target, standing: standingOf(name, target) }] : [];
  });
}

/** The public members that `owners` give to a class. They are the class itself and some of its bases. */
export function membersOfClass(
  type: DefinedClass,
  owners: readonly DefinedClass[],
  resolver: Resolver,
): Map<string, Target> {
  const members = new Map<string, Target>();
  for (const owner of owners) {
    for (const [name, [first]] of resolver.namespaces.of(owner.module, owner.definition).names) {
      const isPublic = !name.startsWith('_') || (isDunder(name) && first?.kind === 'function');
      const target = isPublic && !members.has(name) ? resolver.member(type, name) : undefined;
      const isOverridden =
        target?.kind === 'defined' &&
        target.definition.name === name &&
        !!target.owner &&
        !owners.includes(target.owner);
      if (target && !isOverridden) members.set(name, target);
    }
  }
  return members;
}
