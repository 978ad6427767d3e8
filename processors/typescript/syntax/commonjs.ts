import type * as t from '@babel/types';
import { nameOf, referenceOf } from './names.js';
import { type Block, type Declaration, emptyShape, type Reference, type Side } from './outline.js';
import { readValue } from './shapes.js';
import { lineOf, type SourceText } from './source-text.js';
import { addExport, declareExpression } from './statements.js';

const WRAPPERS_MAX = 3;

/** The bodies of the functions that a statement calls at once or passes to such a call, as UMD does. */
function wrappedIn(node: t.Node): t.Statement[] {
  const call = node.type === 'UnaryExpression' ? node.argument : node;
  if (call.type === 'LogicalExpression') return wrappedIn(call.right);
  if (call.type !== 'CallExpression') return [];
  const callee = call.callee.type === 'MemberExpression' ? call.callee.object : call.callee;
  if (callee.type !== 'FunctionExpression' && callee.type !== 'ArrowFunctionExpression') return [];
  return [callee, ...call.arguments].flatMap((it) =>
    'params' in it && it.body.type === 'BlockStatement' ? it.body.body : [],
  );
}

/** The statements that run when a file is loaded, also those in conditions and wrapping functions. */
export function unwrapStatements(statements: readonly t.Statement[], depth = 0): t.Statement[] {
  return statements.flatMap((node) => {
    if (node.type === 'BlockStatement') return unwrapStatements(node.body, depth);
    if (node.type === 'IfStatement')
      return unwrapStatements(node.alternate ? [node.consequent, node.alternate] : [node.consequent], depth);
    const inner =
      node.type === 'ExpressionStatement' && depth < WRAPPERS_MAX ? wrappedIn(node.expression) : [];
    return inner.length > 0 ? unwrapStatements(inner, depth + 1) : [node];
  });
}

/** For `exports.a.b` and `module.exports.a.b`, the names after `exports`. */
function exportPathOf({ from, path }: Reference): string[] | undefined {
  if (from !== undefined) return undefined;
  if (path[0] === 'exports') return path.slice(1);
  return path[0] === 'module' && path[1] === 'exports' ? path.slice(2) : undefined;
}

/** Splits `a = b = value`. */
function chainOf(node: t.Node): { targets: Reference[]; value: t.Node } {
  if (node.type !== 'AssignmentExpression' || node.operator !== '=') return { targets: [], value: node };
  const { targets, value } = chainOf(node.right);
  const target = referenceOf(node.left);
  return { targets: target ? [target, ...targets] : targets, value };
}

/** What a property descriptor's `value` is, or what its getter returns. */
function describedBy(descriptor: t.Node | undefined): t.Node | undefined {
  for (const it of descriptor?.type === 'ObjectExpression' ? descriptor.properties : []) {
    if (it.type === 'SpreadElement' || !/^(?:get|value)$/.test(nameOf(it.key) ?? '')) continue;
    const value = it.type === 'ObjectProperty' ? it.value : it;
    if (nameOf(it.key) === 'value' || !('params' in value)) return value;
    const [first] = value.body.type === 'BlockStatement' ? value.body.body : [value.body];
    return (first?.type === 'ReturnStatement' ? first.argument : first) ?? descriptor;
  }
  return undefined;
}

/** Adds to a block what JavaScript declares by assignment: CommonJS exports, and members of prototypes. */
export class AssignmentReader {
  constructor(
    private readonly block: Block,
    private readonly source: SourceText,
  ) {}

  read(statement: t.Statement): void {
    const doc = this.source.docBefore(statement);
    if (statement.type === 'VariableDeclaration') {
      for (const { id, init } of statement.declarations) if (init) this.readInitializer(id, init);
    } else if (statement.type === 'ExpressionStatement') {
      const { expression } = statement;
      for (const it of expression.type === 'SequenceExpression' ? expression.expressions : [expression]) {
        if (it.type === 'CallExpression') this.readCall(it, doc);
        const { targets, value } = chainOf(it);
        for (const target of targets) this.assign(target, value, doc);
      }
    }
  }

  private readInitializer(id: t.Node, init: t.Node): void {
    const { targets, value } = chainOf(init);
    const required = referenceOf(value);
    const name = nameOf(id);
    if (required?.from !== undefined) {
      if (name) this.import(name, required);
      for (const it of id.type === 'ObjectPattern' ? id.properties : []) {
        const [key, local] = it.type === 'ObjectProperty' ? [nameOf(it.key), nameOf(it.value)] : [];
        if (key && local) this.import(local, { ...required, path: [...required.path, key] });
      }
    } else if (name && targets.length > 0) {
      // The variable holds the end of the chain, which is not how its declaration was read.
      const declared = this.block.declarations.find((it) => it.name === name);
      if (declared) Object.assign(declared, readValue(name, value, this.source, false));
    }
    if (name) for (const target of targets) this.assign(target, id, undefined);
  }

  private import(name: string, target: Reference): void {
    this.block.imports.push({ name, ...target });
  }

  private readCall({ callee, arguments: [first, second, third] }: t.CallExpression, doc?: string): void {
    const called = referenceOf(callee)?.path.at(-1) ?? '';
    const [target, other] = [referenceOf(first), referenceOf(second)];
    if (/^_*export(?:Star)?$/.test(called) && target?.from !== undefined) {
      this.block.stars.push(target.from);
    } else if (called === 'defineProperty' && target && second?.type === 'StringLiteral') {
      const value = describedBy(third);
      if (value) this.assign({ ...target, path: [...target.path, second.value] }, value, doc);
    } else if (called === 'inherits' && target?.path.length === 1 && other) {
      this.extend(target.path[0] as string, 'type', []).parents.push({ ...other, side: 'type' });
    } else if (called === 'assign' && target && second?.type === 'ObjectExpression') {
      this.assignEach(target, second);
    }
  }

  private assign(target: Reference, value: t.Node, doc: string | undefined): void {
    // Compilers start a file by setting all its exports to `void 0`.
    if (value.type === 'UnaryExpression' && value.operator === 'void') return;
    const exported = exportPathOf(target);
    const path = exported ?? target.path;
    const [owner = '', ...rest] = path;
    const isPrototype = rest[0] === 'prototype';
    if (value.type === 'ObjectExpression' && (path.length === 0 || (isPrototype && rest.length === 1))) {
      this.assignEach(target, value);
    } else if (exported?.length === 0) {
      const assigned = declareExpression(this.block, value, doc, this.source);
      if (!exportPathOf(assigned)) this.block.assigned = assigned;
    } else if (exported?.length === 1) {
      if (owner !== '__esModule') this.export(owner, value, doc);
    } else if (target.from === undefined && rest.length === (isPrototype ? 2 : 1)) {
      const name = rest.at(-1) as string;
      const member = { name, doc, line: lineOf(value), ...this.valueOf(name, value, true) };
      this.extend(owner, isPrototype ? 'type' : 'value', [member]);
    }
  }

  private assignEach(target: Reference, { properties }: t.ObjectExpression): void {
    for (const it of properties) {
      if (it.type === 'SpreadElement') {
        const from = referenceOf(it.argument)?.from;
        if (from !== undefined && exportPathOf(target)?.length === 0) this.block.stars.push(from);
        continue;
      }
      const name = it.computed ? undefined : nameOf(it.key);
      const value = it.type === 'ObjectProperty' ? it.value : it;
      if (name) this.assign({ ...target, path: [...target.path, name] }, value, this.source.docBefore(it));
    }
  }

  private export(name: string, value: t.Node, doc: string | undefined): void {
    const reference = referenceOf(value);
    const path = reference && (exportPathOf(reference) ?? reference.path);
    if (reference && path) {
      addExport(this.block, name, { ...reference, path }, value, doc);
      return;
    }
    const declaration = { name, doc, line: lineOf(value), ...this.valueOf(name, value, false) };
    this.block.declarations.push({ ...declaration, isExported: true });
  }

  private valueOf(name: string, value: t.Node, isMember: boolean): Omit<Declaration, 'name' | 'line'> {
    const isMethod = value.type === 'ObjectMethod' && value.kind === 'method';
    const expression = isMethod ? ({ ...value, type: 'FunctionExpression' } as t.Node) : value;
    return readValue(
      name,
      expression.type === 'ObjectMethod' ? undefined : expression,
      this.source,
      isMember,
    );
  }

  private extend(name: string, side: Side, members: Declaration[]) {
    const shape = { ...emptyShape(true), members };
    const role = side === 'type' ? 'class' : 'export';
    this.block.declarations.push({ name, role, signature: '', line: members[0]?.line ?? 1, [side]: shape });
    return shape;
  }
}
