import type { Entry, Site } from '../../src/plugins/api.js';
import { EntryList, type JavaType } from './entries.js';
import { memberBlocksOf } from './page-layout.js';

/** `put(java.lang.String,int)` and Javadoc 8's `put-java.lang.String-int-` as `(String, int)`. */
function parametersIn(anchor: string): string {
  const listed = /\((.*)\)$/.exec(anchor)?.[1] ?? /-(.*)-$/.exec(anchor)?.[1]?.replaceAll('-', ',');
  if (listed === undefined) return '';
  const types = listed.replaceAll(':A', '[]').replace(/\b(?:[a-z_]\w*\.(?!\.))+/g, '');
  return `(${types.split(/, ?/).join(', ')})`;
}

/**
 * Reads one type's members from its page. A site may have no index, and up to JDK 11 the index leaves out the
 * members that a type takes from a superclass which is not public.
 */
export function createMemberReader(
  types: readonly JavaType[],
): (owner: Entry, site: Site) => Promise<Entry[]> {
  return async ({ uri }, site) => {
    const type = types.find(({ page }) => page === uri);
    if (!type) return [];
    const list = new EntryList();
    for (const block of memberBlocksOf((await site.read(type.page)).text())) {
      const anchor = block.anchors[0] as string;
      list.addMember(type, block.name + parametersIn(anchor), anchor.replace(/[<>]/g, encodeURIComponent));
    }
    return list.entries;
  };
}
