import { type Entry, type Site, splitUri } from '../../src/plugin.js';
import { MEMBER_ROLES } from './item.js';

const OWNER_ROLES = new Set(['struct', 'enum', 'union', 'trait', 'primitive', 'type']);
const ID = / id=["']?([^\s"'<>]{1,300})/g;
const MEMBER_ID = /^(?:variant\.(\p{ID_Continue}+)\.field|([a-z]+))\.([\p{ID_Start}_]\p{ID_Continue}*)$/u;

/** A member's priority, by the heading that it stands under. */
function priorityUnder(id: string): number | undefined {
  if (/^(synthetic-|blanket-)/.test(id)) return -1;
  if (/^(deref-methods|(trait-implementations|foreign-impls|implementors)$)/.test(id)) return 2;
  return undefined;
}

/** The members on a type's or trait's page. They include those reached through `Deref`, which no index lists. */
export async function members(owner: Entry, site: Site): Promise<Entry[]> {
  if (!OWNER_ROLES.has(owner.role)) return [];
  const { path } = splitUri(owner.uri);
  const html = (await site.read(path)).text();
  const entries: Entry[] = [];
  let priority = owner.priority === 2 || owner.priority === -1 ? 2 : 1;
  for (const [, id = ''] of html.matchAll(ID)) {
    const lowered = priorityUnder(id);
    // What follows on a trait's page belongs to other types.
    if (lowered && owner.role === 'trait') break;
    priority = lowered ?? priority;
    const [, variant, kind = 'structfield', name] = MEMBER_ID.exec(id) ?? [];
    const role = MEMBER_ROLES.get(kind);
    if (!name || !role) continue;
    const fullName = [owner.name, variant, name].filter(Boolean).join('::');
    entries.push({ name: fullName, uri: `${path}#${id}`, domain: 'rust', role, kind: 'api', priority });
  }
  return entries;
}
