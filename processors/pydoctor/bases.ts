import { type Base, type Elements, eachOf, type Page } from '../../src/plugins/api.js';
import { readDeclaredBases } from '../shared/bases/base-list.js';
import { markReferences } from '../shared/bases/marked-text.js';

/**
 * The "Inherited from" tables name every ancestor that gives the class a member, in the order of lookup. With
 * them no page between the class and the member's owner has to be read. The declaration adds the other bases.
 */
export function basesOf(page: Page, header: Elements, inheritedTitles: Elements): Base[] | undefined {
  if (header.length === 0) return undefined;
  const ancestors = eachOf(inheritedTitles).flatMap(
    (title) => markReferences(title.children('code').first(), page).references,
  );
  const declaration = header.find('.py-defname').parent().contents().not('.sourceLink, .decorator');
  const declared = readDeclaredBases(markReferences(declaration, page));
  return [...ancestors, ...declared.filter(({ url }) => !url || !ancestors.some((it) => it.url === url))];
}
