/** What is kept of a parsed file. All of it is plain data, so no syntax tree outlives the parse. */

export type Role =
  | 'class'
  | 'constructor'
  | 'enum'
  | 'enum-member'
  | 'export'
  | 'function'
  | 'interface'
  | 'method'
  | 'module'
  | 'namespace'
  | 'property'
  | 'type'
  | 'variable';

/** The member name under which a type's call and construct signatures are kept. */
export const CALL = '()';
/** The local name of an exported expression that has none of its own. */
export const ANONYMOUS = '<default>';

/** A dotted name, looked up among the exports of `from` or else in the scope where it is written. */
export interface Reference {
  from?: string | undefined;
  path: string[];
}

/** A name has members as a type (those of its instances) and as a value (statics, a namespace's exports). */
export type Side = 'type' | 'value';

/** Narrows the members that are taken over from another type, as `Pick` and `Omit` do. */
export interface KeyFilter {
  pick?: string[] | undefined;
  omit?: string[] | undefined;
}

/** Another type or value whose members this one has too. */
export interface Parent extends Reference, KeyFilter {
  side: Side;
  /** For a generic type, which may have the members of its arguments. */
  typeArguments?: Shape[] | undefined;
}

/** As much of a type as tells which members it has. */
export interface Shape {
  members: Declaration[];
  parents: Parent[];
  /** Set if it may have further members: it has an index signature, is `any`, or is computed. */
  isOpen: boolean;
}

export interface Declaration {
  name: string;
  role: Role;
  /** On one line. Empty for a statement that only adds members to a name. */
  signature: string;
  /** The documentation comment, without its delimiters and stars. */
  doc?: string | undefined;
  line: number;
  isExported?: boolean | undefined;
  isPrivate?: boolean | undefined;
  typeParameters?: string[] | undefined;
  type?: Shape | undefined;
  value?: Shape | undefined;
  /** What it is another name for, as with `const a: typeof b`. */
  sameAs?: Reference | undefined;
  /** A namespace's body. */
  block?: Block | undefined;
}

export interface Alias extends Reference {
  name: string;
}

/** The statements of a file, a namespace or a `declare module`. */
export interface Block {
  declarations: Declaration[];
  imports: Alias[];
  exports: Alias[];
  /** The modules of `export * from`. */
  stars: string[];
  /** The target of `export =` or `module.exports =`. */
  assigned?: Reference | undefined;
  /** `declare module 'name'` blocks. `declare global` has no name. */
  ambient: { name: string | undefined; doc: string | undefined; block: Block }[];
}

export interface Outline extends Block {
  /** `script` has no imports or exports, so its declarations are global. */
  format: 'module' | 'commonjs' | 'script';
  doc?: string | undefined;
  /** The name of `export as namespace`. */
  globalName?: string | undefined;
  /** The files of `/// <reference path>`, and the modules that are imported only for their effects. */
  includes: string[];
}

export const emptyShape = (isOpen = false): Shape => ({ members: [], parents: [], isOpen });

export const emptyBlock = (): Block => ({
  declarations: [],
  imports: [],
  exports: [],
  stars: [],
  ambient: [],
});
