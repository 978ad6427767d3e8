import type { Base, Elements, Nodes, Page } from '../../src/plugins/api.js';
import { readBaseList, readLabelledBases } from '../shared/bases/base-list.js';
import { markReferences } from '../shared/bases/marked-text.js';

/** The bases that mkdocstrings writes first in a class's content, unless `show_bases` is off. */
export function basesOf(page: Page, object: Elements, content: Nodes): Base[] | undefined {
  if (!object.hasClass('doc-class')) return undefined;
  const paragraph = content.filter('p').first();
  return paragraph.hasClass('doc-class-bases')
    ? readBaseList(markReferences(paragraph.contents().not(paragraph.contents().first()), page))
    : readLabelledBases(markReferences(paragraph, page));
}
