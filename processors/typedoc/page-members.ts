import { type Entry, type Site, splitUri } from '../../src/plugins/api.js';
import { attributeOf, detach, textOfHtml } from '../shared/skimming.js';

const MEMBER_START = /<section class="tsd-panel tsd-member[" ]/;
const LIST_OR_FIELD = /<ul\b|<\/ul>|<li class="tsd-parameter">\s*<h5((?:[^<]|<(?!\/h5)){0,2000})/g;

const textWithoutFlags = (heading: string): string =>
  textOfHtml(heading.replace(/<code class="tsd-tag[^<]*/g, ''));

const memberOf = (owner: Entry, name: string, anchor: string, role: string): Entry => ({
  name: detach(`${owner.name}.${name}`),
  uri: detach(`${splitUri(owner.uri).path}#${anchor}`),
  domain: 'js',
  role,
  kind: 'api',
});

function sectionMember(owner: Entry, section: string): Entry[] {
  const [head = '', body = ''] = section.split('</h3>', 2);
  const anchor = attributeOf(head, 'id');
  const name = textWithoutFlags(head.slice(head.indexOf('<h3')));
  const callable = name === 'constructor' ? name : 'method';
  const value = owner.role === 'enum' ? 'enum-member' : 'property';
  const role = body.trimStart().startsWith('<ul class="tsd-signatures') ? callable : value;
  return anchor && name ? [memberOf(owner, name, anchor, role)] : [];
}

/** The outermost fields of the unnamed type that a piece of a page declares. */
function fieldsIn(html: string, owner: Entry): Entry[] {
  const declaration = html.slice(Math.max(html.indexOf('class="tsd-type-declaration"'), 0) || html.length);
  const { anchor } = splitUri(owner.uri);
  const fields: Entry[] = [];
  let depth = 0;
  for (const [tag, heading] of declaration.matchAll(LIST_OR_FIELD)) {
    if (heading === undefined) depth += tag === '<ul' ? 1 : -1;
    const name = heading && depth === 1 && /^[\w$]+(?=[?:(<])/.exec(textWithoutFlags(`<h5${heading}`))?.[0];
    if (name) fields.push(memberOf(owner, name, `${anchor && `${anchor}.`}__type.${name}`, 'property'));
  }
  return fields;
}

/** The members on an entry's page. Even the search index leaves out many fields of unnamed types. */
export async function readMembers(owner: Entry, site: Site): Promise<Entry[]> {
  const { path, anchor } = splitUri(owner.uri);
  if (!/^(?:class|interface|enum|type|variable|property)$/.test(owner.role) || anchor.includes('.'))
    return [];
  const [opening = '', ...sections] = ((await site.find(path))?.text() ?? '').split(MEMBER_START);
  if (anchor) return fieldsIn(sections.find((section) => attributeOf(section, 'id') === anchor) ?? '', owner);
  return [...fieldsIn(opening, owner), ...sections.flatMap((section) => sectionMember(owner, section))];
}
