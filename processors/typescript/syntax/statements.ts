import type * as t from '@babel/types';
import { readDeclarations } from './declarations.js';
import { nameOf, referenceOf } from './names.js';
import { ANONYMOUS, type Block, type Declaration, emptyBlock, type Reference } from './outline.js';
import { isImplementation, readValue } from './shapes.js';
import { lineOf, type SourceText } from './source-text.js';

const declarationIn = (node: t.Node | undefined): t.Node | undefined =>
  node && 'declaration' in node ? (node.declaration ?? node) : node;

/** In a declaration file everything is exported, unless one of these statements says what is. */
const limitsExports = (node: t.Node): boolean =>
  node.type === 'TSExportAssignment' ||
  node.type === 'ExportAllDeclaration' ||
  (node.type === 'ExportNamedDeclaration' && !node.declaration) ||
  (node.type === 'ExportDefaultDeclaration' &&
    !/Declaration$|^TSDeclareFunction$/.test(node.declaration.type));

/** Exports `target` under `name`. An export with a comment of its own is a declaration, so as to keep it. */
export function addExport(block: Block, name: string, target: Reference, at: t.Node, doc?: string): void {
  if (!doc) {
    block.exports.push({ name, ...target });
    return;
  }
  const local = `<export ${name}>`;
  const shape = (side: 'type' | 'value') => ({ members: [], parents: [{ ...target, side }], isOpen: false });
  block.declarations.push({
    name: local,
    role: 'export',
    signature: '',
    doc,
    line: lineOf(at),
    type: shape('type'),
    value: shape('value'),
    sameAs: target,
  });
  block.exports.push({ name, path: [local] });
}

/** A reference to an exported expression, which is declared first if it is more than a name. */
export function declareExpression(
  block: Block,
  node: t.Node,
  doc: string | undefined,
  source: SourceText,
): Reference {
  const reference = referenceOf(node);
  if (reference) return reference;
  const name = ('id' in node && nameOf(node.id)) || ANONYMOUS;
  const label = name === ANONYMOUS ? 'default' : name;
  block.declarations.push({ name, doc, line: lineOf(node), ...readValue(label, node, source, false) });
  return { path: [name] };
}

function readNamespace(node: t.TSModuleDeclaration, isAmbient: boolean, source: SourceText): Declaration {
  const name = nameOf(node.id) ?? '';
  const isInnerAmbient = isAmbient || !!node.declare;
  // `namespace a.b {}` is `b` inside `a`.
  const block =
    node.body?.type === 'TSModuleDeclaration'
      ? {
          ...emptyBlock(),
          declarations: [{ ...readNamespace(node.body, isInnerAmbient, source), isExported: true }],
        }
      : readBlock(node.body?.body ?? [], isInnerAmbient, source);
  return { name, role: 'namespace', signature: `namespace ${name}`, line: lineOf(node), block };
}

function addImportsAndExports(block: Block, node: t.Node, source: SourceText): void {
  switch (node.type) {
    case 'ImportDeclaration':
      for (const it of node.specifiers) {
        const imported = it.type === 'ImportSpecifier' ? nameOf(it.imported) : 'default';
        const path = it.type === 'ImportNamespaceSpecifier' ? [] : [imported ?? ''];
        block.imports.push({ name: it.local.name, from: node.source.value, path });
      }
      return;
    case 'TSImportEqualsDeclaration': {
      const alias = { name: node.id.name, path: [], ...referenceOf(node.moduleReference) };
      block.imports.push(alias);
      if (node.isExport) block.exports.push(alias);
      return;
    }
    case 'ExportNamedDeclaration':
      for (const it of node.specifiers) {
        const path = it.type === 'ExportSpecifier' ? [nameOf(it.local) ?? ''] : [];
        const doc =
          source.docBefore(it) ?? (node.specifiers.length === 1 ? source.docBefore(node) : undefined);
        // Other comments on exports are mostly headings of the list, and say nothing about the name.
        const note = doc?.includes('@deprecated') ? doc : undefined;
        addExport(block, nameOf(it.exported) ?? '', { from: node.source?.value, path }, it, note);
      }
      return;
    case 'ExportAllDeclaration':
      block.stars.push(node.source.value);
      return;
    case 'TSExportAssignment':
      block.assigned = declareExpression(block, node.expression, source.docBefore(node), source);
  }
}

/** `isAmbient` is set in a declaration file and inside `declare`. */
export function readBlock(statements: readonly t.Node[], isAmbient: boolean, source: SourceText): Block {
  const block = emptyBlock();
  const exportsAll = isAmbient && !statements.some(limitsExports);
  for (const [at, statement] of statements.entries()) {
    const node = declarationIn(statement) as t.Node;
    const isBody = isImplementation(node, declarationIn(statements[at - 1]));
    addImportsAndExports(block, statement, source);
    const doc = source.docBefore(statement);
    if (node.type === 'TSModuleDeclaration' && (node.id.type === 'StringLiteral' || node.kind === 'global')) {
      const { block: inner } = readNamespace(node, true, source);
      const name = node.kind === 'global' ? undefined : nameOf(node.id);
      block.ambient.push({ name, doc, block: inner as Block });
      continue;
    }
    const declared =
      node.type === 'TSModuleDeclaration'
        ? [readNamespace(node, isAmbient, source)]
        : readDeclarations(node, source);
    const isDefault = statement.type === 'ExportDefaultDeclaration';
    const isExported = !isDefault && (exportsAll || statement.type === 'ExportNamedDeclaration');
    for (const it of declared)
      block.declarations.push({
        ...it,
        signature: isBody ? '' : it.signature,
        doc: it.doc ?? doc,
        isExported,
      });
    if (isDefault) {
      const target = declared[0] ? { path: [declared[0].name] } : declareExpression(block, node, doc, source);
      block.exports.push({ name: 'default', ...target });
    }
  }
  return block;
}
