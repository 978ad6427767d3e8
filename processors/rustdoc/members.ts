import type { Entry, Site } from '../../src/plugins/api.js';
import { originsOf } from './bases.js';
import { MEMBER_ROLES } from './item.js';
import { outlineOf } from './outline.js';

const OWNER_ROLES = new Set(['struct', 'enum', 'union', 'trait', 'primitive', 'type']);
const PRIORITIES = { own: 1, deref: 2, traits: 2, automatic: -1 };

/** The members on a type's or trait's page that `listed` lacks. No index has those reached through `Deref`. */
export async function readMembers(owner: Entry, listed: readonly Entry[], site: Site): Promise<Entry[]> {
  if (!OWNER_ROLES.has(owner.role)) return [];
  const html = (await site.read(owner.uri)).text();
  const { members } = outlineOf(html);
  const origins = originsOf(html, members);
  const known = new Set(listed.map(({ uri }) => uri).filter((uri) => uri.startsWith(owner.uri)));
  const isOwnerMinor = owner.priority === 2 || owner.priority === -1;
  const entries = members.flatMap(({ id, kind, name, section, isRepeat }): Entry | [] => {
    const uri = `${owner.uri}#${id}`;
    const isOfOtherType = section === 'implementors' || (owner.role === 'trait' && section !== 'own');
    if (isRepeat || isOfOtherType || known.has(uri) || /(^|:)\d/.test(name)) return [];
    return {
      name: `${owner.name}::${name}`,
      uri,
      domain: 'rust',
      role: MEMBER_ROLES.get(kind) ?? kind,
      kind: 'api',
      priority: isOwnerMinor && section === 'own' ? 2 : PRIORITIES[section],
      specifics: origins.get(id),
    };
  });
  // A string cut from the page would keep all of it in memory.
  return structuredClone(entries);
}
