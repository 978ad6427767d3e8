import { type Elements, eachOf, joinBlocks, memberList, type Page } from '../../src/plugins/api.js';
import { DIALECT } from './dialect.js';
import { summaryOf } from './members.js';

/** The name that a signature declares, with whatever scope it spells out: `Oven::set` in `void Oven::set(int)`. */
function declaredName(page: Page, object: Elements, leaf: string): string | undefined {
  const signature = page.text(object.children('dt'), DIALECT);
  const at = signature.indexOf(`${leaf}(`);
  return at < 0 ? undefined : /[\w:~]*$/.exec(signature.slice(Math.max(0, at - 200), at))?.[0] + leaf;
}

/**
 * C++ overloads share a name, so a search leads to just one of them. Its entry lists the others, and gives them
 * in full if it has no text itself: authors often describe only the first.
 */
export function describeOverloads(page: Page, anchor: string, name: string, hasOwnText: boolean): string {
  const object = page.element(anchor, 'div')?.closest('dl') as Elements | undefined;
  const leaf = name.split('::').at(-1) ?? name;
  const declared = object && declaredName(page, object, leaf);
  if (!object || !declared) return '';
  const others = eachOf(object.siblings('dl.function')).filter(
    (other) => declaredName(page, other, leaf) === declared,
  );
  if (others.length === 0) return '';
  const texts = hasOwnText
    ? [memberList(others.map((other) => summaryOf(other, page)))]
    : others.map((other) => page.markdown(other, DIALECT));
  return joinBlocks(['### Overloads', ...texts]);
}
