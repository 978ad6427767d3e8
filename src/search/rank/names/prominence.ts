import type { Entry } from '../../../model/entry.js';
import type { EntryTables } from '../../names/index/entry-tables.js';
import { isPrivateName, type Scopes, SIZE_MAX } from '../../names/index/scopes.js';
import type { RoleKinds } from '../../names/roles.js';
import { keyOf } from '../../names/spelling.js';
import { PROMINENCE } from '../weights.js';

/** A scope's size, from 0 to 1. */
const magnitude = (size: number): number => Math.log(1 + size) / Math.log(1 + SIZE_MAX);

function prominenceOfTitle({ kind, uri, priority }: Entry): number {
  const folders = Math.min(uri.split('/').length - 1, PROMINENCE.foldersMax);
  return (
    (kind === 'page' ? PROMINENCE.page : PROMINENCE.section) +
    (priority === 0 ? PROMINENCE.importantTitle : 0) +
    PROMINENCE.folder * folders
  );
}

/** How public and well known each entry looks, from the inventory alone. Each is worked out on first need. */
export class Prominence {
  constructor(
    private readonly tables: EntryTables,
    private readonly scopes: Scopes,
    private readonly roleKinds: RoleKinds,
    private readonly known: Float32Array,
  ) {}

  /** Above 0, and up to 1. */
  of(position: number): number {
    if (this.known[position] === 0) {
      const entry = this.tables.entries[position] as Entry;
      this.known[position] = entry.kind === 'api' ? this.ofObject(entry, position) : prominenceOfTitle(entry);
    }
    return this.known[position] as number;
  }

  private ofObject({ role, priority = 1 }: Entry, position: number): number {
    const { scopes, tables } = this;
    const scope = scopes.of(position);
    const kind = this.roleKinds.of(role);
    const leaf = tables.subjects.leafAt(position);
    const sum =
      PROMINENCE.object +
      PROMINENCE.role[kind] +
      (kind === 'type' && scope?.key === keyOf(leaf) ? PROMINENCE.namedLikeModule : 0) +
      (priority === 0 ? PROMINENCE.important : priority === 1 ? 0 : PROMINENCE.unimportant) +
      (priority < 0 && kind === 'method' ? PROMINENCE.hiddenMethod : 0) +
      PROMINENCE.members * Math.sqrt(magnitude(scopes.sizeOf(tables.subjects.symbolAt(position)))) +
      PROMINENCE.siblings * (scope ? magnitude(scopes.sizeOf(scope.path)) : 1) +
      PROMINENCE.depth * Math.min(scope?.depth ?? 0, PROMINENCE.depthMax) +
      (scope?.isPrivate || isPrivateName(leaf) ? PROMINENCE.private : 0);
    return Math.min(1, Math.max(PROMINENCE.least, sum / PROMINENCE.total));
  }
}
