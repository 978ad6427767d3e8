import { PERFECT } from '../fit.js';
import { COST } from '../weights.js';
import type { Signal } from './candidate.js';

/** A name after a dot is a member of something: `.map` is not the class `Map`, nor `f.readline` the module. */
export const member: Signal = ({ term, entry, position }, { subjects, roleKinds }) => {
  const lacksOwner = term.text.startsWith('.');
  const isMember = lacksOwner || (term.parts.at(-1)?.isJoined && roleKinds.of(entry.role) === 'module');
  return isMember && entry.kind === 'api' && !subjects.pathAt(position) && !entry.name.startsWith('.')
    ? { cost: COST.notMember, reasons: 0 }
    : PERFECT;
};
