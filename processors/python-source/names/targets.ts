import type { Module } from '../package-data.js';
import type { ClassDefinition, Definition } from '../syntax/outline.js';

/** What a name stands for. */
export type Target = ModuleTarget | Defined | Unread;

export interface ModuleTarget {
  kind: 'module';
  name: string;
  module: Module;
}

export interface Defined<Kind extends Definition = Definition> {
  kind: 'defined';
  /** Its full name where it is defined. */
  name: string;
  module: Module;
  definition: Kind;
  owner: DefinedClass | undefined;
}

export type DefinedClass = Defined<ClassDefinition>;

/** Something without source here: `foreign` is another distribution's, `opaque` is compiled or made at run time. */
export interface Unread {
  kind: 'foreign' | 'opaque';
  name: string;
  /** The module that it is in, or that imports it. */
  module: Module;
}

export const isClass = (target: Target | undefined): target is DefinedClass =>
  target?.kind === 'defined' && target.definition.kind === 'class';

export const isCallable = (target: Target | undefined): target is Defined =>
  target?.kind === 'defined' && target.definition.kind !== 'variable';

export const leafOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);
export const parentOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('.')));
export const isDunder = (name: string): boolean => /^__\w+__$/.test(name);

/** Whether a module is private by convention: `attr._make`, `_pytest`. */
export const isPrivatePath = (name: string): boolean => /(?:^|\.)_/.test(name);

/** The same for every name of one object. */
export function uriOf(target: Target): string {
  const { uri, stubUri = uri } = target.module;
  if (target.kind === 'module') return uri;
  return `${target.kind === 'defined' && target.definition.isStub ? stubUri : uri}#${target.name}`;
}
