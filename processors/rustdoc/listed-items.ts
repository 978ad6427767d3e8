import { decodeLeniently } from '../../src/plugins/api.js';
import type { Item } from './item.js';

const LINK =
  /href=["']?(?:\.\/)?([\p{ID_Continue}%/]{0,500}(?:[a-z]{2,20}\.[\p{ID_Continue}%]{1,300}|index)\.html)["' >]/gu;

/** The items that a crate's `all.html` and front page link to, and the modules that they stand in. */
export function readListedItems(html: string, crate: string): Item[] {
  const items = new Map<string, Item>();
  for (const [, href = ''] of html.matchAll(LINK)) {
    if (href.startsWith('/')) continue;
    const folders = decodeLeniently(href).split('/');
    const [kind = '', name = ''] = folders.pop()?.split('.') ?? [];
    let module = crate;
    for (const folder of folders) {
      items.set(`${module}::${folder}`, { kind: 'mod', name: folder, module });
      module += `::${folder}`;
    }
    if (kind !== 'index') items.set(href, { kind, name, module });
  }
  return [...items.values()];
}
