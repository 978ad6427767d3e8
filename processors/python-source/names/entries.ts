import { type Entry, limitExceeded, type Site } from '../../../src/plugins/api.js';
import type { Module } from '../package-data.js';
import { type ModuleName, membersOfClass, namesOfModule } from './public-names.js';
import type { Resolver } from './resolver.js';
import { roleOf } from './roles.js';
import {
  type DefinedClass,
  isCallable,
  isClass,
  isDunder,
  isPrivatePath,
  leafOf,
  type Target,
  uriOf,
} from './targets.js';

/** One of the public names of an object. */
interface Path extends ModuleName {
  module: Module;
}

const PRIORITY = { alias: -1, module: 0, ordinary: 1, minor: 2 };

export function entryOf(
  name: string,
  target: Target,
  { module, isMember, priority }: { module: string; isMember: boolean; priority: number },
  resolver: Resolver,
): Entry {
  const role = roleOf(target, isMember, resolver);
  return { name, uri: uriOf(target), domain: 'py', role, kind: 'api', priority, specifics: { module } };
}

/** Lower is better. A package above the definition, or an `__all__`, shows where a name is meant to be imported. */
function rankOf({ name, target, module, standing }: Path): number {
  const isAbove = `${target.module.name}.`.startsWith(`${module.name}.`);
  const flaws = [
    standing === 'imported',
    standing !== 'listed' && !isAbove,
    standing === 'unlisted' && module !== target.module,
  ].reduce((sum, flaw) => 2 * sum + Number(flaw), 0);
  const depth = module.name.split('.').length;
  return ((flaws * 100 + depth) * 2 + Number(!isAbove)) * 2 + Number(name !== leafOf(target.name));
}

const isBareVariable = (target: Target): boolean =>
  target.kind === 'defined' && target.definition.kind === 'variable' && !target.definition.doc;

export function memberPriority(name: string, target: Target): number {
  return isDunder(name) || isBareVariable(target) ? PRIORITY.minor : PRIORITY.ordinary;
}

function priorityOf({ name, target, standing }: Path): number {
  if (target.kind === 'module') return PRIORITY.alias;
  if (standing === 'listed' || standing === 'reexported') return PRIORITY.ordinary;
  return standing === 'defined' ? memberPriority(name, target) : PRIORITY.minor;
}

/** Private modules count where a distribution has no other. */
function publicModules(modules: readonly Module[]): Module[] {
  const open = modules.filter(({ name, isTest }) => !isTest && !isPrivatePath(name));
  return open.length > 0 ? open : modules.filter(({ name }) => !name.includes('._'));
}

/**
 * Lists each object under its best name, with its members, and under its other deliberate names as an alias.
 * Inherited members, those of an alias, and what a module merely imports are left for `members`.
 */
export async function listEntries(
  modules: readonly Module[],
  resolver: Resolver,
  site: Site,
): Promise<Entry[]> {
  const entries: Entry[] = [];
  const add = (name: string, target: Target, module: string, isMember: boolean, priority: number): void => {
    if (
      entries.push(entryOf(name, target, { module, isMember, priority }, resolver)) > site.limits.objectsMax
    )
      throw limitExceeded(site.root, 'objectsMax', site.limits);
  };

  const paths = new Map<string, Path[]>();
  for (const module of publicModules(modules)) {
    await site.pause();
    add(module.name, resolver.moduleNamed(module.name) as Target, module.name, false, PRIORITY.module);
    for (const found of namesOfModule(module, resolver)) {
      // What a public module imports from a private one may have no other public name.
      const isOnlyWay =
        isCallable(found.target) && isPrivatePath(found.target.module.name) && !module.outline?.exports;
      if (found.standing === 'imported' && !isOnlyWay) continue;
      const key = `${found.target.kind} ${found.target.name}`;
      paths.set(key, [...(paths.get(key) ?? []), { ...found, module }]);
    }
  }

  function addMembers(name: string, type: DefinedClass, module: string, enclosing: readonly Target[]): void {
    // A base without a public name has no entry of its own, so its members are listed here.
    const owners = resolver
      .hierarchy(type)
      .classes.filter((it) => it === type || !paths.has(`defined ${it.name}`));
    for (const [member, target] of membersOfClass(type, owners, resolver)) {
      add(`${name}.${member}`, target, module, true, memberPriority(member, target));
      if (isClass(target) && target.owner === type && !enclosing.includes(target))
        addMembers(`${name}.${member}`, target, module, [...enclosing, target]);
    }
  }

  for (const all of paths.values()) {
    await site.pause();
    const named = new Set<string>();
    for (const path of all.sort((a, b) => rankOf(a) - rankOf(b))) {
      const { name, target, module, standing } = path;
      if (standing === 'imported' && named.size > 0) break;
      const fullName = `${module.name}.${name}`;
      add(fullName, target, module.name, false, named.has(name) ? PRIORITY.alias : priorityOf(path));
      if (named.size === 0 && isClass(target)) addMembers(fullName, target, module.name, [target]);
      named.add(name);
    }
  }
  return entries;
}
