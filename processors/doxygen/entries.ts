import { type Entry, type Site, splitUri } from '../../src/plugins/api.js';
import { groupBy } from '../shared/group-by.js';
import { detach } from '../shared/skimming.js';
import { forEachInSteps } from '../shared/steps.js';
import { parameterTypesOf, tidyDeclaration, withoutTemplateArguments } from './declarations.js';

/** One thing that an index lists, whichever kind of index that is. */
export interface Listed {
  /** The class or namespace around it, with any template arguments. Empty at the top level. */
  scope: string;
  /** Its own name, or a page's title. */
  label: string;
  uri: string;
  /** `function` and `variable` stand for methods and fields too. */
  role: string;
  /** A function's parameters and qualifiers, where the index has them: `(int size) const`. */
  parameters?: string | undefined;
  /** Set where the index lists only one of a function's overloads. */
  standsForOverloads?: boolean;
}

const TYPE_ROLES = /^(?:class|struct|union|interface|protocol|exception|category)$/;
const PROSE_KINDS: Readonly<Record<string, Entry['kind']>> = {
  doc: 'page',
  group: 'page',
  section: 'section',
};
const INTERNAL_SCOPE = /(?:^|::|\.)(?:internal|detail|details|impl)(?:$|::|\.)/;
const DOTTED_DOMAINS = ['py', 'cs', 'java'];
const HASH_LENGTH = 33;
const TOGETHER = { overloads: 'together' };

/** A member's anchor ends in the MD5 of its declaration, and an enumerator's is its enum's and then its own. */
export const isMemberAnchor = (anchor: string): boolean => /[\da-f]{32}$/.test(anchor);
export const isEnumeratorAnchor = (anchor: string): boolean => /[\da-f]{32}a[\da-f]{32}$/.test(anchor);

/** Doxygen also documents Python, C# and Java, whose scopes it joins with dots. */
function languageOf(listed: readonly Listed[]): { domain: string; separator: string } {
  const files = listed.filter(({ role }) => role === 'file').map(({ label }) => label.split('.').at(-1));
  const count = (extension: string): number => files.filter((it) => it === extension).length;
  const dotted = DOTTED_DOMAINS.find((extension) => count(extension) > files.length / 2);
  // The search index of such a site writes `::` in some rows too. A dot before a known type's name settles it.
  const types = new Set(listed.filter(({ role }) => TYPE_ROLES.test(role)).map(({ label }) => label));
  const hasDots = listed.some(({ scope }) => scope.includes('.') && types.has(scope.split('.').at(-1) ?? ''));
  if (dotted || (hasDots && !files.some((it) => /^[ch]/.test(it ?? '') && it !== 'cs')))
    return { domain: dotted ?? 'code', separator: '.' };
  const isCpp = listed.some(
    ({ role, scope }) => /^(?:class|namespace)$/.test(role) || (scope && role === 'function'),
  );
  return { domain: isCpp ? 'cpp' : 'c', separator: '::' };
}

/** Tells whether a scope has another member of the same name. */
export function overloadTestOf(listed: readonly Listed[]): (item: Listed) => boolean {
  const keyOf = ({ scope, label }: Listed): string => `${scope} ${withoutTemplateArguments(label)}`;
  const namesakes = groupBy(listed, keyOf);
  return (item) => !!namesakes.get(keyOf(item))?.some(({ uri }) => uri !== item.uri);
}

function memberRoleOf({ role, label }: Listed, owner: string): string {
  if (role === 'variable') return 'field';
  if (role !== 'function') return role;
  return label === owner.split(/::|\./).at(-1) ? 'constructor' : 'method';
}

/** Entries for what was listed, each place once: an index repeats a class for each instance of its template. */
export async function entriesOf(listed: readonly Listed[], site: Site): Promise<Entry[]> {
  const { domain, separator } = languageOf(listed);
  const join = (scope: string, label: string): string =>
    (scope ? scope + separator + label : label).replaceAll('::', separator);
  const types = new Set(
    listed
      .filter(({ role }) => TYPE_ROLES.test(role))
      .map((it) => withoutTemplateArguments(join(it.scope, it.label))),
  );
  const entries = new Map<string, Entry>();
  const isOverloaded = overloadTestOf(listed);
  await forEachInSteps(listed, site, (item) => {
    const { label, parameters, role } = item;
    // An anonymous enum or union is named `@0`.
    if (entries.has(item.uri) || !label || label.startsWith('@')) return;
    const uri = detach(item.uri);
    const kind = PROSE_KINDS[role];
    if (kind) {
      entries.set(uri, { name: detach(label), uri, domain: 'page', role, kind });
      return;
    }
    const owner = withoutTemplateArguments(item.scope).replaceAll('::', separator);
    const name = detach(join(owner, withoutTemplateArguments(label)));
    // A page's name spells `<` as `_3`, and only a specialization's has one.
    const isSpecialization = /(?<!_)_3/.test(splitUri(uri).path) && join(item.scope, label).includes('<');
    const fullName = isSpecialization ? join(item.scope, label) : name;
    const isMinor = isSpecialization || role === 'file' || INTERNAL_SCOPE.test(owner);
    entries.set(uri, {
      name,
      displayName:
        isSpecialization || (parameters && isOverloaded(item))
          ? detach(tidyDeclaration(fullName + (parameters ?? '')))
          : undefined,
      uri,
      domain,
      role: types.has(owner) ? memberRoleOf(item, owner) : role,
      kind: 'api',
      priority: isMinor ? 2 : 1,
      specifics: parameters
        ? { parameters: parameterTypesOf(parameters) }
        : item.standsForOverloads
          ? TOGETHER
          : undefined,
    });
  });
  return [...entries.values(), ...(domain === 'c' ? [] : enumeratorAliasesOf(entries, separator))];
}

/** Most indexes name an enumerator without its enum, though code may, or must, write `Enum::Value`. */
function enumeratorAliasesOf(entries: ReadonlyMap<string, Entry>, separator: string): Entry[] {
  return [...entries.values()].flatMap((entry) => {
    if (entry.role !== 'enumerator') return [];
    const owner = entries.get(entry.uri.slice(0, -HASH_LENGTH).replace('#gg', '#g'));
    const name = `${owner?.name}${separator}${entry.name.split(separator).at(-1)}`;
    return owner && name !== entry.name ? { ...entry, name, priority: -1 } : [];
  });
}
