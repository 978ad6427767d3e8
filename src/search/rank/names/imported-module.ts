import { keyOf } from '../../names/spelling.js';
import { PERFECT } from '../fit.js';
import { COST } from '../weights.js';
import type { Signal } from './candidate.js';

/** Where the term imports a name, prefers the entry of that module, by its `specifics.module` or its path. */
export const importedModule: Signal = ({ term: { module }, entry, position }, { subjects }) => {
  if (module === undefined) return PERFECT;
  const path = keyOf(subjects.pathAt(position));
  const stated = entry.specifics?.module;
  // A member of a class is in the module too, but cannot be imported from it.
  const isExported = path === keyOf(module) || (path === '' && (stated === undefined || stated === module));
  return isExported ? PERFECT : { cost: COST.otherModule, reasons: 0 };
};
