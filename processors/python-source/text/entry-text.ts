import {
  type Base,
  codeFence,
  codeSpan,
  type Entry,
  type Extraction,
  escapeText,
  firstSentence,
  joinBlocks,
  labelled,
  type Member,
  memberList,
} from '../../../src/plugins/api.js';
import { docstringToMarkdown } from '../docstrings/to-markdown.js';
import { membersOfClass, namesOfModule } from '../names/public-names.js';
import type { Resolver } from '../names/resolver.js';
import {
  type DefinedClass,
  isClass,
  isDunder,
  isPrivatePath,
  leafOf,
  parentOf,
  type Target,
} from '../names/targets.js';
import { isDeprecatedBy } from './deprecation.js';
import type { Docstrings } from './docstrings.js';
import { constructorOf, signatureOf } from './signatures.js';

export interface TextTools {
  resolver: Resolver;
  docstrings: Docstrings;
  /** An object's best public name, if it has one. */
  publicName(target: Target): string | undefined;
}

function memberOf(name: string, target: Target, { resolver, docstrings }: TextTools): Member {
  const opening = docstrings.of(target)?.split(/\n\n/, 2).join('\n\n') ?? '';
  const signatures = signatureOf(name, target, resolver).split('\n');
  // A member's own entry has all its overloads.
  const signature =
    signatures.length > 1 ? `${signatures[0]?.replace(/\(.*/, '')}(...)` : (signatures[0] as string);
  return { signature, summary: escapeText(firstSentence(docstringToMarkdown(opening))) };
}

function membersBlock(members: Iterable<[string, Target]>, tools: TextTools): string {
  const all = [...members].map(([name, target]) => memberOf(name, target, tools));
  const isBare = ({ signature, summary }: Member): boolean => !summary && /^\w+$/.test(signature);
  const bare = all.filter(isBare).map(({ signature }) => codeSpan(signature));
  const list = memberList(all.filter((member) => !isBare(member)));
  const others = bare.length > 0 ? `Attributes without a docstring: ${bare.join(', ')}` : '';
  return all.length > 0 ? joinBlocks(['### Members', list, others]) : '';
}

function moduleBlocks({ module }: Target, tools: TextTools): string[] {
  const { resolver } = tools;
  const names = namesOfModule(module, resolver).filter(
    ({ standing }) => standing !== 'imported' && standing !== 'unlisted',
  );
  const submodules = [...resolver.namespaces.modules.values()]
    .filter(({ name, isTest }) => parentOf(name) === module.name && !isPrivatePath(leafOf(name)) && !isTest)
    .map(({ name }): [string, Target] => [leafOf(name), resolver.moduleNamed(name) as Target]);
  return [
    module.outline || module.isPackage ? '' : 'This module has no source or stub that could be read.',
    membersBlock(
      [...names.map(({ name, target }): [string, Target] => [name, target]), ...submodules],
      tools,
    ),
  ];
}

function basesOf(type: DefinedClass, { resolver, publicName }: TextTools): Base[] {
  return resolver
    .basesOf(type)
    .map((base) => ({ name: typeof base === 'string' ? base : (publicName(base) ?? base.name) }))
    .filter(({ name }) => name !== 'object');
}

function classBlocks(type: DefinedClass, ownDoc: string | undefined, tools: TextTools): string[] {
  const { resolver, docstrings, publicName } = tools;
  const initializer = constructorOf(type, resolver);
  const initializerDoc = initializer && docstrings.of(initializer);
  const { classes } = resolver.hierarchy(type);
  const visible = (owners: DefinedClass[]): [string, Target][] =>
    [...membersOfClass(type, owners, resolver)].filter(
      ([name, target]) => !isDunder(name) || (target !== initializer && !!docstrings.of(target)),
    );
  const inherited = classes.slice(1).map((base) => {
    const name = publicName(base);
    const names = name ? visible([base]).map(([member]) => codeSpan(member)) : [];
    return names.length > 0 ? `Inherited from ${codeSpan(name as string)}: ${names.join(', ')}` : '';
  });
  const bases = basesOf(type, tools).map(({ name }) => codeSpan(name));
  return [
    initializerDoc && initializerDoc !== ownDoc ? docstringToMarkdown(initializerDoc) : '',
    bases.length > 0 ? `Bases: ${bases.join(', ')}` : '',
    membersBlock(visible(classes.filter((it) => it === type || !publicName(it))), tools),
    ...inherited,
  ];
}

function originOf(target: Target): string {
  if (target.kind === 'foreign') return `This is ${codeSpan(target.name)}, from another package.`;
  return target.kind === 'opaque'
    ? 'It is compiled or made at run time, so the source does not show its signature.'
    : '';
}

/** A variable such as `flask.request` is documented by its class. */
function instanceNote(target: Target, { resolver, publicName }: TextTools): string {
  const isInstance =
    target.kind === 'defined' && target.definition.kind === 'variable' && !target.definition.aliasOf;
  const type = isInstance ? resolver.classOf(target) : undefined;
  const name = type && publicName(type);
  return name ? `An instance of ${codeSpan(name)}.` : '';
}

function importLine({ name, specifics }: Entry, target: Target): string {
  const module = specifics?.module ?? '';
  if (target.kind === 'module' && name === module) return `import ${name}`;
  return `from ${module} import ${name.slice(module.length + 1).split('.')[0]}`;
}

/** An entry's signature and docstring, its members if it has any, and the line that imports it. */
export function extractionOf(entry: Entry, target: Target, tools: TextTools): Extraction {
  const doc = tools.docstrings.of(target);
  const deprecation = target.kind === 'defined' ? target.definition.deprecation : undefined;
  const saysDeprecated = !!doc && isDeprecatedBy(doc, entry.name);
  const module = entry.specifics?.module ?? '';
  const isMember = parentOf(entry.name) !== module && entry.name !== module;
  const notice = labelled(
    deprecation ? '**Deprecated:**' : '**Deprecated.**',
    docstringToMarkdown(deprecation ?? ''),
  );
  return {
    signature: signatureOf(
      isMember ? entry.name.slice(module.length + 1) : entry.name,
      target,
      tools.resolver,
    ),
    language: 'python',
    markdown: joinBlocks([
      deprecation !== undefined && !saysDeprecated ? notice : '',
      doc ? docstringToMarkdown(doc) : originOf(target),
      instanceNote(target, tools),
      ...(target.kind === 'module' ? moduleBlocks(target, tools) : []),
      ...(isClass(target) ? classBlocks(target, doc, tools) : []),
      isMember ? '' : codeFence(importLine(entry, target), 'python'),
    ]),
    // A class that only inherits its docstring does not inherit what that says of the base.
    deprecated: deprecation !== undefined || (saysDeprecated && !(isClass(target) && !target.definition.doc)),
    bases: isClass(target) ? basesOf(target, tools) : undefined,
  };
}
