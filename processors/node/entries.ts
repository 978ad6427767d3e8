import type { Entry } from '../../src/plugins/api.js';
import { groupBy } from '../shared/group-by.js';
import { type Declaration, declarationOf, overloadsAt } from './declaration.js';
import { plainTitle, type Section, sectionsUnder } from './sections.js';

export interface PageSections {
  /** The file's name without `.html`. */
  name: string;
  sections: Section[];
}

interface Listed {
  entry: Entry;
  /** The other ways in which code or the documentation write its name. */
  aliases: string[];
  textLength: number;
}

/** The pages that are not named after the module that they document. */
const MODULE_OF_PAGE = new Map([
  ['async_context', 'async_hooks'],
  ['tracing', 'trace_events'],
  ['webstreams', 'stream/web'],
]);
const PROMISES_TITLE = /\bpromises API$/i;
const ALIAS = -1;
const MINOR = 2;

/** The documentation calls the module `fs/promises` `fsPromises`, and code reaches it as `fs.promises`. */
const withSubmodule = (name: string): string =>
  name.replace(/^([a-z]+)(Promises|Consumers)(?=\.)/, (_, module, part) => `${module}.${part.toLowerCase()}`);

/** Options, environment variables, error codes and Node-API's C names. */
function termsOf(section: Section, page: string): Pick<Entry, 'name' | 'domain' | 'role'>[] {
  const title = plainTitle(section);
  if (section.title.startsWith('`-')) {
    return [...section.title.matchAll(/`(--?[\w-]*)/g)].map(([, name = '']) => ({
      name,
      domain: 'cli',
      role: 'option',
    }));
  }
  if (/^(?:napi|node_api)_\w+$/.test(title))
    return [{ name: title, domain: 'c', role: /\[(?:in|out)\]/.test(section.html) ? 'function' : 'type' }];
  const name = /^[A-Z][A-Z\d_]+(?==|$)/.exec(title)?.[0];
  if (name && page === 'cli') return [{ name, domain: 'cli', role: 'envvar' }];
  return name?.includes('_') && page === 'errors' ? [{ name, domain: 'js', role: 'error' }] : [];
}

interface Scope {
  module: string;
  /** The class whose heading this one is under. */
  owner: string | undefined;
  /** The page's classes, by the last part of their names in lower case. */
  classes: ReadonlyMap<string, string>;
  /** Whether the heading is directly under the page's title. */
  isOutermost: boolean;
}

/** The full name first, and then its aliases. */
function namesOf({ kind, name: written }: Declaration, scope: Scope): string[] {
  const { module, owner, classes } = scope;
  const name = withSubmodule(written);
  if (kind === 'event') return [`${owner ?? module}.${name}`];
  if (kind === 'constructor') return [`${classes.get(leafOf(name)) ?? name}.constructor`];
  const [, root = '', rest = ''] = /^([\w$]+)(.*)$/.exec(name) ?? [];
  if (kind === 'class')
    return [name, written, ...(rest || module.includes('/') ? [] : [`${module}.${name}`])];
  if (!rest) return owner && kind === 'value' ? [`${owner}.${name}`] : [name];
  if (name !== written) return [name, written];
  if (root === module) return owner && leafOf(owner) === root ? [name, owner + rest] : [name];
  if (!owner && scope.isOutermost && module.startsWith(`${root}_`)) return [module + rest, name];
  // `stream.Readable.from` is written in full, while `dir.close` starts with an instance.
  const isInstance = /^[a-z]/.test(root) && !/^\.[A-Z]\w*\./.test(rest);
  const type = (isInstance ? owner : undefined) ?? classes.get(root.toLowerCase());
  return type ? [type + rest, name] : [name];
}

const leafOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1).toLowerCase();

function roleOf({ kind }: Declaration, name: string, classes: Scope['classes']): string {
  if (kind === 'value') return name.includes('.') ? 'property' : 'variable';
  if (kind !== 'callable') return kind;
  const owner = name.replace(/\.?(?:\[[^\]]*\]|[\w$]+)$/, '');
  return classes.get(leafOf(owner)) === owner ? 'method' : 'function';
}

function listPage({ name: page, sections }: PageSections): Listed[] {
  const module = MODULE_OF_PAGE.get(page) ?? page;
  const isModule = sections.some(
    ({ html }) => html.includes(`node:${module}`) || html.includes(`>${module}</code> module`),
  );
  const declarations = sections.map(({ title }) => declarationOf(title));
  const classes = new Map<string, string>();
  for (const it of declarations)
    if (it?.kind === 'class') classes.set(leafOf(it.name), withSubmodule(it.name));
  let promised = new Set<Section>();
  let owners: { rank: number; name: string }[] = [];

  return sections.flatMap((section, position): Listed[] => {
    const uri = position ? `${page}.html#${section.anchor}` : `${page}.html`;
    const listed = (entry: Omit<Entry, 'uri'>, aliases: string[] = []): Listed => ({
      entry: { ...entry, uri },
      aliases,
      textLength: sectionsUnder(sections, position).reduce(
        (sum, { html }) => sum + html.length,
        section.html.length,
      ),
    });
    const title = plainTitle(section);
    if (position === 0) {
      return isModule
        ? [
            listed({
              name: module,
              displayName: `${module} (${title})`,
              domain: 'js',
              role: 'module',
              kind: 'api',
            }),
          ]
        : [listed({ name: title, domain: 'page', role: 'doc', kind: 'page' })];
    }
    owners = owners.filter(({ rank }) => rank < section.rank);
    const terms = termsOf(section, page);
    if (terms.length > 0) return terms.map((term) => listed({ ...term, kind: 'api' }));
    if (isModule && PROMISES_TITLE.test(title)) {
      // Its functions may stand beside its heading instead of under it, so they end at the next topic.
      const end = sections.findIndex(
        ({ rank }, at) => at > position && rank <= section.rank && !declarations[at],
      );
      promised = new Set(sections.slice(position, end < 0 ? undefined : end));
      return [
        listed({ name: `${module}.promises`, domain: 'js', role: 'module', kind: 'api' }, [
          `${module}/promises`,
        ]),
      ];
    }
    const declaration = declarations[position];
    if (!declaration) return [listed({ name: title, domain: 'page', role: 'section', kind: 'section' })];

    if (overloadsAt(declarations, sections, position)[0] !== position) return [];
    const isOutermost = section.rank === (sections[0]?.rank ?? 0) + 1;
    const names = namesOf(declaration, { module, owner: owners.at(-1)?.name, classes, isOutermost });
    // The functions of `stream/promises` are written just like those of `stream`.
    if (promised.has(section) && declaration.name.startsWith(`${module}.`))
      names[0] = declaration.name.replace('.', '.promises.');
    const [name = '', ...aliases] = new Set(names);
    const { kind } = declaration;
    if (kind === 'class') owners.push({ rank: section.rank, name });
    const submodule = /^[a-z]+\.(?:promises|consumers)(?=\.)/.exec(name)?.[0].replace('.', '/');
    const entry: Omit<Entry, 'uri'> = {
      name,
      domain: 'js',
      role: roleOf(declaration, name, classes),
      kind: 'api',
      specifics: isModule ? { module: submodule ?? module } : undefined,
      // A method often has an event of the same name, and code that writes the name means the method.
      ...(kind === 'event' && { displayName: `${name} (event)`, priority: MINOR }),
    };
    return [listed(entry, isModule || kind !== 'class' ? aliases : [])];
  });
}

/** The page of globals has a stub for many names, which only refers to the page with the full text. */
function demoteStubs(namesakes: readonly Listed[]): void {
  const fullest = namesakes.reduce((best, it) => (it.textLength > best.textLength ? it : best));
  for (const listed of namesakes) if (listed !== fullest) listed.entry.priority = MINOR;
}

/** A module with events of its own, such as `process`, is an emitter, so code writes `process.on`. */
function emitterAliases(entries: readonly Entry[]): Entry[] {
  const ownerOf = ({ name }: Entry): string => name.slice(0, name.lastIndexOf('.'));
  const withEvents = new Set(entries.filter(({ role }) => role === 'event').map(ownerOf));
  const methods = entries.filter((it) => it.role === 'method' && ownerOf(it) === 'EventEmitter');
  return entries
    .filter(({ role, name }) => role === 'module' && withEvents.has(name))
    .flatMap((module) =>
      methods.map((method) => {
        const name = module.name + method.name.slice(ownerOf(method).length);
        return { ...method, name, displayName: `${name} (${method.name})`, priority: ALIAS };
      }),
    );
}

export function entriesOf(pages: readonly PageSections[]): Entry[] {
  const listed = pages.flatMap(listPage);
  const objects = listed.filter(({ entry }) => entry.kind === 'api' && entry.role !== 'event');
  const byName = groupBy(objects, ({ entry }) => entry.name);
  for (const namesakes of byName.values()) demoteStubs(namesakes);
  const aliases = listed.flatMap(({ entry, aliases }) =>
    aliases
      .filter((name) => entry.role !== 'class' || (!byName.has(name) && entry.priority !== MINOR))
      .map((name) => ({ ...entry, name, displayName: `${name} (${entry.name})`, priority: ALIAS })),
  );
  const entries = listed.map(({ entry }) => entry);
  return [...entries, ...aliases, ...emitterAliases(entries)];
}
