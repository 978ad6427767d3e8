import type { Node } from '@babel/types';
import type { Reference } from './outline.js';

/** The name that a key or an identifier spells out, if it does. */
export function nameOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'Identifier') return node.name;
  if (node?.type === 'StringLiteral' || node?.type === 'NumericLiteral') return String(node.value);
  return undefined;
}

/** The module of a `require('name')` call. */
function requiredBy(node: Node): string | undefined {
  if (node.type !== 'CallExpression' || nameOf(node.callee) !== 'require') return undefined;
  const [argument] = node.arguments;
  return argument?.type === 'StringLiteral' ? argument.value : undefined;
}

/** What compilers wrap around `require` to make it behave as `import` does. */
const INTEROP = /^_*(?:importDefault|importStar|interopRequire\w+|toESM)$/;

/** A node that only names something: `a.b.c`, `import('m').a` or `require('m').a`. */
export function referenceOf(node: Node | null | undefined): Reference | undefined {
  const extend = (owner: Node, name: string | undefined): Reference | undefined => {
    const reference = name === undefined ? undefined : referenceOf(owner);
    return reference && { ...reference, path: [...reference.path, name as string] };
  };
  switch (node?.type) {
    case 'Identifier':
      return node.name === 'undefined' ? undefined : { path: [node.name] };
    case 'TSQualifiedName':
      return extend(node.left, node.right.name);
    case 'MemberExpression':
      return extend(
        node.object,
        node.computed && node.property.type !== 'StringLiteral' ? undefined : nameOf(node.property),
      );
    case 'TSImportType':
      return { from: nameOf(node.argument), path: referenceOf(node.qualifier)?.path ?? [] };
    case 'TSExternalModuleReference':
      return { from: node.expression.value, path: [] };
    case 'CallExpression': {
      if (INTEROP.test(referenceOf(node.callee)?.path.at(-1) ?? '')) return referenceOf(node.arguments[0]);
      const from = requiredBy(node);
      return from === undefined ? undefined : { from, path: [] };
    }
    default:
      return undefined;
  }
}
