import { keyOf, lastSegmentStart, scopeEnd } from './spelling.js';

/** What comes before a name's last segment: a module, a class, a program that has options. */
export interface Scope {
  id: number;
  /** Its own segment, as written. */
  segment: string;
  key: string;
  parent: Scope | undefined;
  /** 1 at the top. */
  depth: number;
  /** How many entries it holds directly. */
  size: number;
  /** Whether it, or a scope above it, is named as private. */
  isPrivate: boolean;
}

export const isPrivateName = (segment: string): boolean => segment.startsWith('_') && !segment.endsWith('__');

/** The scope of this path. It is added to `scopes`, with those above it, if it is not there yet. */
export function scopeAt(path: string, scopes: Map<string, Scope>): Scope {
  const known = scopes.get(path);
  if (known) return known;
  const start = lastSegmentStart(path);
  const parent = start > 0 ? scopeAt(path.slice(0, scopeEnd(path, start)), scopes) : undefined;
  const segment = path.slice(start);
  const scope: Scope = {
    id: scopes.size,
    segment,
    key: keyOf(segment),
    parent,
    depth: (parent?.depth ?? 0) + 1,
    size: 0,
    isPrivate: isPrivateName(segment) || parent?.isPrivate === true,
  };
  scopes.set(path, scope);
  return scope;
}
