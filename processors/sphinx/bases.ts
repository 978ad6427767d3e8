import {
  type Base,
  type Elements,
  type Entry,
  eachOf,
  type Nodes,
  type Page,
} from '../../src/plugins/api.js';
import { readDeclaredBases, readLabelledBases } from '../shared/bases/base-list.js';
import { markReferences } from '../shared/bases/marked-text.js';
import { readProseBases } from '../shared/bases/prose.js';

const CLASS_ROLE = /class$|exception|interface|struct|model$/;
const PARAGRAPHS_MAX = 12;
/** A title or sentence over a list of the bases. */
const LIST_TITLE =
  /^(?:Ancestors|Extends|Bases|Base classes|Superclasses|Inherits from)(?: \(MRO\))?:?$|^This \w+ inherits [\w ]*from(?: the following \w*)?:$/;
/** A signature has the constructor's parameters, but some authors write the bases there. Their case tells. */
const CLASS_NAME = /^(?:\w+\.)*_?[A-Z]\w*[a-z]\w*$/;

function basesInSignature(term: Elements, page: Page): Base[] {
  const text = page.text(term);
  const items = /\(([^()]*)\)/.exec(text)?.[1]?.split(',') ?? [];
  return items.every((item) => CLASS_NAME.test(item.trim())) ? items.map((it) => ({ name: it.trim() })) : [];
}

function basesInList(title: Elements, page: Page): Base[] {
  return eachOf(title.next('ul, ol').children('li')).flatMap((item) => {
    const { text, references } = markReferences(item, page);
    return text.startsWith('‹') ? references.slice(0, 1) : [];
  });
}

/** What autodoc or an extension wrote from the code. Where there is such a list, prose can add nothing. */
function generatedBases(content: Nodes, page: Page): Base[] | undefined {
  const declaration = content.filter('.class-bases').children('p').last();
  if (declaration.length > 0) return readDeclaredBases(markReferences(declaration, page));
  return readLabelledBases(markReferences(content.filter('p').first(), page));
}

function writtenBases(content: Nodes, name: string, page: Page): Base[] {
  return eachOf(content.filter('p').slice(0, PARAGRAPHS_MAX) as Elements).flatMap((paragraph, at) => {
    const marked = markReferences(paragraph, page);
    if (LIST_TITLE.test(marked.text)) return basesInList(paragraph, page);
    return readLabelledBases(marked) ?? readProseBases(marked, name, at === 0);
  });
}

/** A class's bases, from its `dt` and the content of its `dd`. `undefined` where the entry does not say. */
export function basesOf(page: Page, term: Elements, content: Nodes, entry: Entry): Base[] | undefined {
  if (!CLASS_ROLE.test(entry.role)) return undefined;
  const name = term.attr('id') ?? entry.name;
  const generated = generatedBases(content, page);
  if (generated) return generated;
  const bases = [...basesInSignature(term, page), ...writtenBases(content, name, page)];
  if (bases.length > 0)
    return bases.filter((base, at) => bases.findIndex((it) => it.name === base.name) === at);
  // The `exception` directive itself says that the class is one.
  const isException = entry.domain === 'py' && entry.role === 'exception' && name !== 'BaseException';
  return isException ? [{ name: 'BaseException' }] : undefined;
}
