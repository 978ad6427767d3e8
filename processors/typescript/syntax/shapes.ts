import type * as t from '@babel/types';
import { nameOf, referenceOf } from './names.js';
import { CALL, type Declaration, emptyShape, type KeyFilter, type Shape } from './outline.js';
import { endOf, lineOf, type Replacement, type SourceText, startOf } from './source-text.js';

/** An object type longer than this is left out of a signature, since its members are listed below it. */
const INLINE_CHARS_MAX = 100;
/** Built-in types that have the members of their first argument, or some of them. */
const WRAPPERS = /^(?:Partial|Required|Readonly|NonNullable|Pick|Omit)$/;

/** The strings of a type such as `'a' | 'b'`. */
function keysOf(type: t.TSType | undefined): string[] | undefined {
  const keys = (type?.type === 'TSUnionType' ? type.types : [type]).map((it) =>
    it?.type === 'TSLiteralType' ? nameOf(it.literal) : undefined,
  );
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

/** Adds the members that a type gives to `shape`. `elided` collects the long object types in it. */
export function addType(
  shape: Shape,
  type: t.Node | null | undefined,
  source: SourceText,
  elided: Replacement[] = [],
  filter?: KeyFilter,
): Shape {
  switch (type?.type) {
    case 'TSTypeAnnotation':
    case 'TSParenthesizedType':
      return addType(shape, type.typeAnnotation, source, elided, filter);
    case 'TSIntersectionType':
    case 'TSUnionType':
      for (const part of type.types) addType(shape, part, source, elided, filter);
      return shape;
    case 'TSTypeLiteral':
      if (endOf(type) - startOf(type) > INLINE_CHARS_MAX && type.members.some((member) => 'key' in member))
        elided.push({ start: startOf(type), end: endOf(type), text: '{ … }' });
      return addMembers(shape, shape, type.members, source);
    case 'TSTypeReference':
    case 'TSExpressionWithTypeArguments':
    case 'TSImportType': {
      const reference = referenceOf(
        'typeName' in type ? type.typeName : 'expression' in type ? type.expression : type,
      );
      const [inner, keys] = type.typeParameters?.params ?? [];
      const name = reference?.path.join('.') ?? '';
      if (inner && WRAPPERS.test(name)) {
        const narrowed = { ...filter, [name === 'Pick' ? 'pick' : 'omit']: keysOf(keys) };
        if (keys && !keysOf(keys)) shape.isOpen = true;
        return addType(shape, inner, source, elided, keys ? narrowed : filter);
      }
      if (!reference) break;
      const typeArguments = type.typeParameters?.params.map((it) => addType(emptyShape(), it, source));
      shape.parents.push({ ...reference, ...filter, side: 'type', typeArguments });
      return shape;
    }
    case 'TSMappedType': {
      // `{ [K in keyof T]: … }` has the keys of `T`, unless it renames them.
      const keys = type.typeParameter.constraint;
      if (keys?.type !== 'TSTypeOperator' || keys.operator !== 'keyof' || type.nameType) break;
      return addType(shape, keys.typeAnnotation, source, elided, filter);
    }
    case 'TSTypeQuery': {
      const reference = referenceOf(type.exprName);
      if (!reference) break;
      shape.parents.push({ ...reference, ...filter, side: 'value' });
      return shape;
    }
    case 'TSFunctionType':
    case 'TSConstructorType':
    case 'TSNullKeyword':
    case 'TSUndefinedKeyword':
    case 'TSNeverKeyword':
    case 'TSVoidKeyword':
      return shape;
  }
  shape.isOpen = true;
  return shape;
}

type Typed = Pick<Declaration, 'signature' | 'value' | 'sameAs'>;

/** A variable or property with a type annotation, from the start of `node` to `end`. */
export function readTyped(node: t.Node, end: number, annotation: t.Node, source: SourceText): Typed {
  const elided: Replacement[] = [];
  const value = addType(emptyShape(), annotation, source, elided);
  const type = annotation.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
  return {
    signature: source.code(startOf(node), end, elided),
    value,
    sameAs: type?.type === 'TSTypeQuery' ? referenceOf(type.exprName) : undefined,
  };
}

export const isFunctionType = (annotation: t.Node | null | undefined): boolean =>
  annotation?.type === 'TSTypeAnnotation' && annotation.typeAnnotation.type === 'TSFunctionType';

/** Where a declaration's own text starts, after its decorators. */
export const afterDecorators = (node: t.Node): number => {
  const last = 'decorators' in node ? node.decorators?.at(-1) : undefined;
  return Math.max(startOf(node), last ? endOf(last) : 0);
};

function readMember(node: t.Node, source: SourceText): Declaration | undefined {
  const place = { doc: source.docBefore(node), line: lineOf(node) };
  if (node.type === 'TSCallSignatureDeclaration' || node.type === 'TSConstructSignatureDeclaration')
    return { name: CALL, role: 'function', signature: source.codeOf(node), ...place };
  if (!('key' in node) || node.key.type === 'PrivateName') return undefined;
  const isComputed = 'computed' in node && node.computed && node.key.type !== 'StringLiteral';
  const name = isComputed ? `[${source.codeOf(node.key)}]` : nameOf(node.key);
  if (!name) return undefined;
  const isPrivate = ('accessibility' in node && node.accessibility === 'private') || undefined;
  const head = { name, ...place, isPrivate };
  if ('kind' in node && node.type !== 'TSPropertySignature') {
    const signature = source.code(afterDecorators(node), 'body' in node ? startOf(node.body) : endOf(node));
    if (node.kind !== 'get' && node.kind !== 'set')
      return { ...head, role: node.kind === 'constructor' ? 'constructor' : 'method', signature };
    const type =
      'returnType' in node ? node.returnType : 'typeAnnotation' in node ? node.typeAnnotation : null;
    const value = node.kind === 'get' ? addType(emptyShape(), type, source) : undefined;
    return { ...head, role: 'property', signature, value };
  }
  const annotation = 'typeAnnotation' in node ? node.typeAnnotation : undefined;
  if (annotation) {
    const role = isFunctionType(annotation) ? 'method' : 'property';
    return { ...head, role, ...readTyped(node, endOf(annotation), annotation, source) };
  }
  const label = source.code(
    afterDecorators(node),
    endOf(node.key) + ('computed' in node && node.computed ? 1 : 0),
  );
  return { ...head, ...readValue(label, 'value' in node ? node.value : undefined, source, true) };
}

/** The properties that a constructor declares: in its parameters, or in JavaScript by assigning to `this`. */
function propertiesOf(node: t.ClassMethod | t.FunctionDeclaration, source: SourceText): Declaration[] {
  const property = (name: string, at: t.Node, signature: string): Declaration => ({
    name,
    role: 'property',
    signature,
    doc: source.docBefore(at),
    line: lineOf(at),
    value: emptyShape(true),
  });
  const parameters = node.params.flatMap((it) => {
    if (it.type !== 'TSParameterProperty' || it.accessibility === 'private') return [];
    const name = nameOf(it.parameter.type === 'AssignmentPattern' ? it.parameter.left : it.parameter);
    return name ? [property(name, it, source.codeOf(it))] : [];
  });
  const assigned = node.body.body.flatMap((it) => {
    const isAssignment = it.type === 'ExpressionStatement' && it.expression.type === 'AssignmentExpression';
    const target =
      isAssignment && source.isJavaScript ? (it.expression as t.AssignmentExpression).left : undefined;
    const isOwn = target?.type === 'MemberExpression' && target.object.type === 'ThisExpression';
    const name = isOwn && !target.computed ? nameOf(target.property) : undefined;
    return name ? [property(name, it, name)] : [];
  });
  return [...parameters, ...assigned];
}

/** The body of an overloaded function is not one of its signatures. */
export function isImplementation(node: t.Node, previous: t.Node | null | undefined): boolean {
  if (node.type === 'ClassMethod')
    return previous?.type === 'TSDeclareMethod' && nameOf(previous.key) === nameOf(node.key);
  const isOverload = node.type === 'FunctionDeclaration' && previous?.type === 'TSDeclareFunction';
  return isOverload && nameOf(previous.id) === nameOf(node.id);
}

export function addMembers(
  shape: Shape,
  statics: Shape,
  nodes: readonly t.Node[],
  source: SourceText,
): Shape {
  for (const [at, node] of nodes.entries()) {
    const isConstructor = 'kind' in node && node.kind === 'constructor';
    const owner = isConstructor || ('static' in node && node.static) ? statics : shape;
    if (node.type === 'TSIndexSignature' || node.type === 'SpreadElement') owner.isOpen = true;
    const member = readMember(node, source);
    if (member && isImplementation(node, nodes[at - 1])) member.signature = '';
    // A computed key may stand for any name, unless it is one of the language's symbols.
    if (member?.name.startsWith('[') && !member.name.startsWith('[Symbol.')) owner.isOpen = true;
    if (member) owner.members.push(member);
    if (isConstructor && node.type === 'ClassMethod') shape.members.push(...propertiesOf(node, source));
  }
  return shape;
}

export function readClass(node: t.Class, source: SourceText): Pick<Declaration, 'type' | 'value'> {
  const base = referenceOf(node.superClass);
  // JavaScript may add members anywhere, and a mixin's are not known.
  const isOpen = source.isJavaScript || (!!node.superClass && !base);
  const [type, value] = [emptyShape(isOpen), emptyShape(isOpen)];
  if (base) {
    type.parents.push({ ...base, side: 'type' });
    value.parents.push({ ...base, side: 'value' });
  }
  return { type: addMembers(type, value, node.body.body, source), value };
}

/** What an expression that is given a name declares: `label` is that name as the signature starts. */
export function readValue(
  label: string,
  node: t.Node | null | undefined,
  source: SourceText,
  isMember: boolean,
): Omit<Declaration, 'name' | 'line'> {
  const role = isMember ? 'property' : 'variable';
  const declared = isMember ? label : `const ${label}`;
  const value = emptyShape(true);
  switch (node?.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
      return readValue(label, node.expression, source, isMember);
    case 'FunctionExpression':
    case 'ArrowFunctionExpression': {
      const { typeParameters, params, returnType } = node;
      const list = params.map((it) => source.codeOf(it)).join(', ');
      const [before, after] = [typeParameters, returnType].map((it) => (it ? source.codeOf(it) : ''));
      const prefix = `${node.async ? 'async ' : ''}${isMember ? '' : 'function '}`;
      const signature = `${prefix}${label}${before}(${list})${after}`;
      return { role: isMember ? 'method' : 'function', signature, value };
    }
    case 'ClassExpression': {
      const base = node.superClass ? ` extends ${source.codeOf(node.superClass)}` : '';
      return { role: 'class', signature: `class ${label}${base}`, ...readClass(node, source) };
    }
    case 'ObjectExpression':
      return { role, signature: declared, value: addMembers(value, value, node.properties, source) };
  }
  const sameAs = referenceOf(node);
  const made = node?.type === 'NewExpression' ? referenceOf(node.callee) : undefined;
  if (sameAs) value.parents.push({ ...sameAs, side: 'value' });
  if (made) value.parents.push({ ...made, side: 'type' });
  const isShort = node && endOf(node) - startOf(node) <= INLINE_CHARS_MAX;
  return { role, signature: isShort ? `${declared} = ${source.codeOf(node)}` : declared, value, sameAs };
}
