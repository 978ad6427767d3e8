import { DocvoreError, type Resource, type Site } from '../../src/plugins/api.js';
import { forEachInSteps } from '../shared/steps.js';
import { elementsAt, parseXml, textAt, type XmlElement } from '../shared/xml.js';
import type { Listed } from './entries.js';

const MEMBER_ROLES = new Map([
  ['define', 'macro'],
  ['enumeration', 'enum'],
  ['enumvalue', 'enumerator'],
  ['signal', 'function'],
  ['slot', 'function'],
]);
/** These list members too, but are no part of their names. */
const NOT_SCOPES = new Map([
  ['file', 'file'],
  ['group', 'group'],
  ['page', 'doc'],
  ['example', 'doc'],
  ['dir', ''],
]);

/** Older versions leave out the extension. */
const pageOf = (file: string): string => (!file || /\.\w+$/.test(file) ? file : `${file}.html`);

function sectionsOf(compound: XmlElement): Listed[] {
  return elementsAt(compound, 'docanchor').map(({ attributes: { file = '', title = '' }, text }) => ({
    scope: '',
    label: title,
    uri: `${pageOf(file)}#${text}`,
    role: 'section',
  }));
}

function membersOf(compound: XmlElement, scope: string): Listed[] {
  return elementsAt(compound, 'member').flatMap((member) => {
    const kind = member.attributes.kind ?? '';
    const role = MEMBER_ROLES.get(kind) ?? kind;
    const label = textAt(member, 'name');
    const parameters = textAt(member, 'arglist');
    const page = pageOf(textAt(member, 'anchorfile') || textAt(compound, 'filename'));
    const own = {
      scope,
      label,
      uri: `${page}#${textAt(member, 'anchor')}`,
      role,
      parameters: /^(?:function|friend)$/.test(role) && parameters.startsWith('(') ? parameters : undefined,
    };
    const enumerators = elementsAt(member, 'enumvalue').map(
      ({ attributes: { file = page, anchor }, text }) => ({
        scope: scope ? `${scope}::${label}` : label,
        label: text,
        uri: `${pageOf(file)}#${anchor}`,
        role: 'enumerator',
      }),
    );
    return [own, ...enumerators];
  });
}

export async function listTagFile(
  file: Resource,
  site: Site,
): Promise<{ listed: Listed[]; warnings: string[] }> {
  const fail = (line: number, cause: string): Error =>
    new DocvoreError('inventory_invalid', `${file.url} is malformed at line ${line}: ${cause}.`);
  const root = await parseXml(file.text(), { fail, pause: site.pause });
  if (root.name !== 'tagfile') throw fail(1, `its root is <${root.name}>, and not <tagfile>`);
  const compounds: Listed[] = [];
  const onOwnPage: Listed[] = [];
  const elsewhere: Listed[] = [];
  const unscoped: Listed[] = [];
  await forEachInSteps(elementsAt(root, 'compound'), site, (compound) => {
    const kind = compound.attributes.kind ?? '';
    const [name, uri] = [textAt(compound, 'name'), pageOf(textAt(compound, 'filename'))];
    const role = NOT_SCOPES.get(kind) ?? kind;
    if (role) compounds.push({ scope: '', label: textAt(compound, 'title') || name, uri, role });
    for (const section of sectionsOf(compound)) if (section.label) compounds.push(section);
    const isScope = !NOT_SCOPES.has(kind);
    for (const member of membersOf(compound, isScope ? name : ''))
      (!isScope ? unscoped : member.uri.startsWith(`${uri}#`) ? onOwnPage : elsewhere).push(member);
  });
  // The first to list a place names it. A class also lists what it inherits, and a file what its namespaces hold.
  const all = [...compounds, ...onOwnPage, ...elsewhere, ...unscoped];
  const listed = all.filter(({ label, uri }) => label && /^[^#]+(?:#.+)?$/.test(uri));
  const skipped = all.length - listed.length;
  return {
    listed,
    warnings:
      skipped > 0 ? [`${skipped} row(s) of ${file.url} lack a name or a page, and were skipped.`] : [],
  };
}
