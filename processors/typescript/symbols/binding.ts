import type { SourceFile } from '../modules/module-loader.js';
import type { Block, Declaration, Reference } from '../syntax/outline.js';

/** The names that code inside one block sees. */
export interface Scope {
  file: SourceFile;
  parent: Scope | undefined;
  /** The module or namespace that the block is a body of. */
  container: Binding;
  locals: Map<string, Meaning>;
}

/** A reference, with the scope that it is written in. */
export interface Link {
  reference: Reference;
  scope: Scope;
}

export type Meaning = Binding | Link;

/** One thing, with all the declarations that merge into it. */
export class Binding {
  readonly declarations: { declaration: Declaration; scope: Scope }[] = [];
  /** For a module or namespace. */
  exports: Map<string, Meaning> | undefined;
  stars: Link[] | undefined;
  assigned: Link | undefined;
  /** Set for a module, to the file that it starts in. */
  file: SourceFile | undefined;
  doc: string | undefined;
  /** Set if it may export more than is known. */
  isOpen = false;

  constructor(readonly name: string) {}
}

export function exportsIn(container: Binding): Map<string, Meaning> {
  container.exports ??= new Map();
  return container.exports;
}

/** Enters a block's names into `container`, merging each with what other blocks declared of that name. */
export function bindBlock(block: Block, container: Binding, file: SourceFile, parent?: Scope): Scope {
  const scope: Scope = { file, parent, container, locals: new Map() };
  const exports = exportsIn(container);
  const link = (reference: Reference): Link => ({ reference, scope });
  for (const declaration of block.declarations) {
    const { name, isExported } = declaration;
    const known = scope.locals.get(name) ?? (isExported ? exports.get(name) : undefined);
    const binding = known instanceof Binding ? known : new Binding(name);
    binding.declarations.push({ declaration, scope });
    scope.locals.set(name, binding);
    if (isExported) exports.set(name, binding);
    if (declaration.block) bindBlock(declaration.block, binding, file, scope);
  }
  for (const it of block.imports) {
    // In JavaScript, `const a = require('a')` was also read as a variable.
    if (!scope.locals.has(it.name) || file.outline.format === 'commonjs') scope.locals.set(it.name, link(it));
  }
  for (const it of block.exports)
    if (!(exports.get(it.name) instanceof Binding)) exports.set(it.name, link(it));
  if (block.stars.length > 0)
    container.stars = [...(container.stars ?? []), ...block.stars.map((from) => link({ from, path: [] }))];
  if (block.assigned) container.assigned = link(block.assigned);
  return scope;
}
