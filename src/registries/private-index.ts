import { DocvoreError } from '../model/errors.js';
import type { Dependency } from './lookup.js';

/**
 * The error for a package that the project takes from another index than the one that docvore would ask.
 * Asking would give away a private name, and a public package of that name would be somebody else's.
 */
export function fromPrivateIndex(
  { name, version, file, index = '' }: Dependency,
  suggestion: string,
): DocvoreError {
  // An index's URL may hold a password.
  const shown = URL.parse(index)?.host || (/^[\w.-]+$/.test(index) ? index : 'another index');
  return new DocvoreError(
    'package_not_found',
    `${file} takes ${[name, version].filter(Boolean).join(' ')} from a private index (${shown}), so it was not looked up on the public one.`,
    { suggestion },
  );
}
