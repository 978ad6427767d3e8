import { type Entry, type Site, splitUri } from '../../src/plugin.js';
import { MEMBER_ROLES } from './item.js';
import { outlineOf } from './outline.js';

const OWNER_ROLES = new Set(['struct', 'enum', 'union', 'trait', 'primitive', 'type']);
const PRIORITIES = { own: 1, deref: 2, traits: 2, automatic: -1 };

/** The members on a type's or trait's page. They include those reached through `Deref`, which no index lists. */
export async function members(owner: Entry, site: Site): Promise<Entry[]> {
  if (!OWNER_ROLES.has(owner.role)) return [];
  const { path } = splitUri(owner.uri);
  const isOwnerMinor = owner.priority === 2 || owner.priority === -1;
  return outlineOf((await site.read(path)).text()).members.flatMap(
    ({ id, kind, name, section, isRepeat }) => {
      const isOfOtherType = section === 'implementors' || (owner.role === 'trait' && section !== 'own');
      if (isRepeat || isOfOtherType || /(^|:)\d/.test(name)) return [];
      return {
        name: `${owner.name}::${name}`,
        uri: `${path}#${id}`,
        domain: 'rust',
        role: MEMBER_ROLES.get(kind) ?? kind,
        kind: 'api',
        priority: isOwnerMinor && section === 'own' ? 2 : PRIORITIES[section],
      };
    },
  );
}
