import { type Elements, eachOf, unwrapSignature, type Writer } from '../../src/plugins/api.js';

/** A section is a `div` before Docutils 0.17. */
export const SECTION = 'section, div.section';

/** Whether a `dl` describes an object of any domain: signatures in `dt`, over one description in `dd`. */
export function isObject(list: Elements): boolean {
  const term = list.children().first();
  return term.hasClass('sig') || term.children('.descname, .sig-name').length > 0;
}

/** The anchor of an object that has an entry of its own. One without, such as `len(d)`, has none. */
export function anchorOf(terms: Elements): string | undefined {
  return terms.filter('[id]').attr('id') ?? terms.children('span[id]').attr('id');
}

export function signatureOf(terms: Elements, writer: Pick<Writer, 'code'>): string {
  return eachOf(terms)
    .map((term) => unwrapSignature(writer.code(term)))
    .join('\n');
}

/** A term with the others that are stacked over the same description. */
export function stackOf(term: Elements): { terms: Elements; description: Elements } {
  const above = term.prevUntil(':not(dt)');
  const first = above.length > 0 ? above.last() : term;
  const terms = first.nextUntil(':not(dt)').addBack() as Elements;
  return { terms, description: terms.last().next('dd') };
}
