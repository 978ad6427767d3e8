import type { Signal } from './candidate.js';
import { importedModule } from './imported-module.js';
import { leafSpelling } from './leaf-spelling.js';
import { member } from './member.js';
import { objectFirst } from './object-first.js';
import { overload } from './overload.js';
import { role } from './role.js';

/**
 * The signals whose costs are added up for each candidate, after its leaf (leaf-distance.ts) and its qualifiers
 * (qualifiers.ts) have fitted. A new one is a file beside these, a line here and its weights in ../weights.ts.
 */
export const SIGNALS: readonly Signal[] = [leafSpelling, role, member, objectFirst, overload, importedModule];
