import type { Entry } from '../../../src/plugins/api.js';
import type { Resolver } from './resolver.js';
import { type Target, uriOf } from './targets.js';

/** How far a dotted name leads. */
export interface Walk {
  /** What its first parts stand for, beginning with a module. */
  steps: Target[];
  /** The parts that were not found. */
  rest: string[];
}

export function walkFrom(start: Target, parts: readonly string[], resolver: Resolver): Walk {
  const steps = [start];
  for (const part of parts) {
    const owner = steps.at(-1) as Target;
    const next =
      owner.kind === 'module' || owner.kind === 'defined' ? resolver.attribute(owner, part) : undefined;
    if (!next) break;
    steps.push(next);
  }
  return { steps, rest: parts.slice(steps.length - 1) };
}

/** Every way to read a full name, the longest module first: in `a.b.c`, `b` may be a module and a class. */
export function walksOf(name: string, resolver: Resolver): Walk[] {
  const parts = name.split('.');
  return parts.flatMap((_, dropped) => {
    const start = resolver.moduleNamed(parts.slice(0, parts.length - dropped).join('.'));
    return start ? [walkFrom(start, parts.slice(parts.length - dropped), resolver)] : [];
  });
}

/** What an entry stands for. Its uri tells a module from a function of the same name. */
export function targetOf({ name, uri }: Entry, resolver: Resolver): Target | undefined {
  const found = walksOf(name, resolver).flatMap(({ steps, rest }) =>
    rest.length === 0 ? steps.slice(-1) : [],
  );
  return found.find((target) => uriOf(target) === uri) ?? found[0];
}
