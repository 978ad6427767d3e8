import type { FunctionDefinition } from '../syntax/outline.js';
import type { Resolver } from './resolver.js';
import { isClass, leafOf, type Target } from './targets.js';

const BUILT_IN_EXCEPTION = /(?:Error|Exception|Warning|Exit|Interrupt|Iteration|ExceptionGroup)$/;
const PROPERTY = /property|cache_readonly|^reify$|memoized_attribute|^declared_attr$/i;

export const isProperty = ({ decorators }: FunctionDefinition): boolean =>
  decorators.some((name) => PROPERTY.test(leafOf(name)));

/** The role that Sphinx would give it, so that one filter serves a site and the code. */
export function roleOf(target: Target, isMember: boolean, resolver: Resolver): string {
  if (target.kind === 'module') return 'module';
  if (isClass(target)) {
    return resolver.hierarchy(target).unread.some((base) => BUILT_IN_EXCEPTION.test(base))
      ? 'exception'
      : 'class';
  }
  const definition = target.kind === 'defined' ? target.definition : undefined;
  if (definition?.kind === 'function') {
    return !isMember ? 'function' : isProperty(definition) ? 'property' : 'method';
  }
  if (!isMember) return definition ? 'data' : 'object';
  return definition?.kind === 'variable' && PROPERTY.test(definition.callee ?? '') ? 'property' : 'attribute';
}
