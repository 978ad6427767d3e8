import { type Entry, splitUri } from '../../model/entry.js';
import { type ApiItem, isSameObject, isSamePath } from './api-names.js';
import type { Inheritance, Lineage } from './lineage.js';

const NEIGHBOURS_EACH_SIDE = 3;

/**
 * A stated chain of bases may end at one that the site leaves out, such as a private class. The types around it on
 * its page usually have the same ancestors, and state them. Most of those that are asked have to agree.
 */
export async function inheritAsNeighboursDo(
  lineage: Lineage,
  type: ApiItem,
): Promise<Inheritance | undefined> {
  const { names } = lineage;
  const page = `${splitUri(type.entry.uri).path}#`;
  const onPage = [...names.catalog.entries.keys()].filter((position) => {
    const { uri, role, priority } = names.catalog.entries[position] as Entry;
    return role === type.entry.role && priority !== -1 && uri.startsWith(page);
  });
  const siblings = names.at(onPage).filter(({ path }) => isSamePath(path, type.path));
  const own = siblings.findIndex((sibling) => isSameObject(sibling, type));
  const neighbours = siblings
    .slice(Math.max(0, own - NEIGHBOURS_EACH_SIDE), own + NEIGHBOURS_EACH_SIDE + 1)
    .filter((sibling) => !isSameObject(sibling, type));
  const votes: Inheritance[] = [];
  for (const neighbour of neighbours) votes.push(...[(await lineage.inherited(neighbour)) ?? []].flat());
  return votes.find(({ base }) => {
    const count = votes.filter((vote) => vote.base.entry === base.entry).length;
    return count >= 2 && count * 2 >= neighbours.length;
  });
}
