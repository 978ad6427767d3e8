import type * as t from '@babel/types';
import { nameOf } from './names.js';
import { ANONYMOUS, type Declaration, emptyShape } from './outline.js';
import {
  addMembers,
  addType,
  afterDecorators,
  isFunctionType,
  readClass,
  readTyped,
  readValue,
} from './shapes.js';
import { endOf, lineOf, type Replacement, type SourceText, startOf } from './source-text.js';

export function readVariable(node: t.VariableDeclarator, keyword: string, source: SourceText): Declaration[] {
  const { id, init } = node;
  const line = lineOf(node);
  if (id.type === 'ObjectPattern') {
    return id.properties.flatMap((it) => {
      const name = it.type === 'ObjectProperty' ? nameOf(it.value) : undefined;
      return name ? [{ name, line, ...readValue(name, undefined, source, false) }] : [];
    });
  }
  if (id.type !== 'Identifier') return [];
  const { name, typeAnnotation } = id;
  if (!typeAnnotation) return [{ name, line, ...readValue(name, init, source, false) }];
  const typed = readTyped(id, endOf(id), typeAnnotation, source);
  const role = isFunctionType(typeAnnotation) ? 'function' : 'variable';
  return [{ name, role, line, ...typed, signature: `${keyword} ${typed.signature}` }];
}

function readEnum(node: t.TSEnumDeclaration, source: SourceText): Declaration {
  const members = node.members.map(
    (member): Declaration => ({
      name: nameOf(member.id) ?? '',
      role: 'enum-member',
      signature: source.codeOf(member),
      doc: source.docBefore(member),
      line: lineOf(member),
      value: emptyShape(true),
    }),
  );
  const signature = source.code(startOf(node), endOf(node.id));
  return {
    name: node.id.name,
    role: 'enum',
    signature,
    line: lineOf(node),
    value: { ...emptyShape(), members },
  };
}

/** What a statement declares, other than a namespace. The caller adds the statement's comment. */
export function readDeclarations(node: t.Node, source: SourceText): Declaration[] {
  const line = lineOf(node);
  const name = ('id' in node && nameOf(node.id)) || ANONYMOUS;
  const upTo = (body: t.Node): string => source.code(afterDecorators(node), startOf(body));
  switch (node.type) {
    case 'TSDeclareFunction':
      return [{ name, role: 'function', signature: source.codeOf(node), line }];
    case 'FunctionDeclaration':
      return [
        { name, role: 'function', signature: upTo(node.body), line, value: emptyShape(source.isJavaScript) },
      ];
    case 'ClassDeclaration':
      return [{ name, role: 'class', signature: upTo(node.body), line, ...readClass(node, source) }];
    case 'TSInterfaceDeclaration': {
      const type = emptyShape();
      for (const base of node.extends ?? []) addType(type, base, source);
      addMembers(type, type, node.body.body, source);
      return [{ name, role: 'interface', signature: upTo(node.body), line, type }];
    }
    case 'TSTypeAliasDeclaration': {
      const elided: Replacement[] = [];
      const type = addType(emptyShape(), node.typeAnnotation, source, elided);
      const signature = source.code(startOf(node), endOf(node), elided);
      const typeParameters = node.typeParameters?.params.map((it) => it.name);
      return [{ name, role: 'type', signature, line, type, typeParameters }];
    }
    case 'TSEnumDeclaration':
      return [readEnum(node, source)];
    case 'VariableDeclaration':
      return node.declarations.flatMap((it) =>
        readVariable(it, node.kind, source).map((variable) => ({ ...variable, doc: source.docBefore(it) })),
      );
    default:
      return [];
  }
}
