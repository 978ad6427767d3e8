import { keyOf, lastSegmentStart, scopeEnd } from '../spelling.js';
import type { EntryTables } from './entry-tables.js';

/** What comes before a name's last segment: a module, a class, a program that has options. */
export interface Scope {
  id: number;
  /** Its own segment, as written. */
  segment: string;
  key: string;
  parent: Scope | undefined;
  /** 1 at the top. */
  depth: number;
  path: string;
  /** Whether it, or a scope above it, is named as private. */
  isPrivate: boolean;
}

export const isPrivateName = (segment: string): boolean => segment.startsWith('_') && !segment.endsWith('__');

const MODULE_LENGTH_MAX = 400;

/** Beyond this, more members make a scope no better known. */
export const SIZE_MAX = 255;

/** The tree of scopes. Each is added when a search first reaches an entry in it. */
export class Scopes {
  private readonly all: Scope[] = [];
  private readonly byPath = new Map<string, Scope>();
  private readonly sizes = new Map<string, number>();
  /** Each entry's scope's id plus one; -1 if it has none, 0 if that is not yet known. */
  private readonly ids: Int32Array;

  constructor(private readonly tables: EntryTables) {
    this.ids = new Int32Array(tables.entries.length);
  }

  of(position: number): Scope | undefined {
    if (this.ids[position] === 0) {
      const path = this.tables.subjects.pathAt(position);
      this.ids[position] = path ? this.at(path).id + 1 : -1;
    }
    const id = this.ids[position] as number;
    return id < 0 ? undefined : this.all[id - 1];
  }

  /** For an entry that is named without the module that exports it: its scope with that module in front. */
  withModule(position: number): Scope | undefined {
    const module = this.tables.entries[position]?.specifics?.module;
    if (!module || module.length > MODULE_LENGTH_MAX) return undefined;
    const path = this.tables.subjects.pathAt(position);
    return this.at(path ? `${module}/${path}` : module);
  }

  /** How many objects lie directly under a path, up to `SIZE_MAX`. */
  sizeOf(path: string): number {
    const { subjects, byPath } = this.tables;
    let size = this.sizes.get(path);
    if (size === undefined) {
      const isMember = (position: number): boolean => subjects.pathAt(position) === path;
      size = byPath.candidates(path, SIZE_MAX).filter(isMember).length;
      if (size > 0) this.sizes.set(path, size);
    }
    return size;
  }

  private at(path: string): Scope {
    const known = this.byPath.get(path);
    if (known) return known;
    const start = lastSegmentStart(path);
    const parent = start > 0 ? this.at(path.slice(0, scopeEnd(path, start))) : undefined;
    const segment = path.slice(start);
    const scope: Scope = {
      id: this.all.length,
      segment,
      key: keyOf(segment),
      parent,
      depth: (parent?.depth ?? 0) + 1,
      path,
      isPrivate: isPrivateName(segment) || parent?.isPrivate === true,
    };
    this.all.push(scope);
    this.byPath.set(path, scope);
    return scope;
  }
}
