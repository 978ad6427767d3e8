import fc from 'fast-check';
import { DocvoreError } from '../../src/model/errors.js';

/** Texts made mostly of a format's own pieces, which reach further into a parser than random ones do. */
export const textOf = (...pieces) =>
  fc
    .array(fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...pieces) }, fc.string({ maxLength: 3 })), {
      size: 'medium',
      maxLength: 30,
    })
    .map((parts) => parts.join(''));

/** The result of `work`, or `undefined` if it throws a `DocvoreError`. Any other error fails the test. */
export async function unlessRefused(work) {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof DocvoreError)) throw error;
  }
}
