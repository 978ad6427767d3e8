import { namesRole } from '../../names/roles.js';
import { COST } from '../weights.js';
import type { Signal } from './candidate.js';

/** Prefers what a program names to a title, and the role that the term asks for: `:func:`, `vec!`, a call. */
export const role: Signal = ({ entry, term }, { roleKinds }) => {
  const kind = roleKinds.of(entry.role);
  const isObject = entry.kind === 'api' && kind !== 'other' && kind !== 'detail';
  const isCallable = kind === 'function' || kind === 'method' || kind === 'type';
  const isAskedFor = term.role ? namesRole(term.role, entry.role) : isCallable || !term.isCalled;
  return { cost: (isObject ? 0 : COST.title) + (isAskedFor ? 0 : COST.otherRole), reasons: 0 };
};
