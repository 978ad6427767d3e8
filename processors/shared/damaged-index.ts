import { DocvoreError, type Resource } from '../../src/plugins/api.js';

/** The error for an index file that is there, but cannot be read. */
export function damagedIndex({ url, bytes }: Resource, cause?: unknown): DocvoreError {
  const problem = bytes.length === 0 ? 'is empty (zero bytes)' : 'is cut short or damaged';
  return new DocvoreError('inventory_invalid', `${url} ${problem}.`, { cause });
}
