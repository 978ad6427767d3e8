import fc from 'fast-check';
import { createResource } from '../../src/sources/read-result.js';
import { textOf } from './fuzzing.js';
import { openSite } from './site.js';

/** A real file with a few stretches replaced by a format's own pieces. */
export const mutationsOf = (text, ...pieces) =>
  fc
    .array(
      fc.tuple(fc.nat(text.length), fc.nat(12), fc.oneof(fc.constantFrom('', ...pieces), textOf(...pieces))),
      { minLength: 1, maxLength: 3 },
    )
    .map((edits) =>
      edits.reduce(
        (whole, [at, length, insert]) => whole.slice(0, at) + insert + whole.slice(at + length),
        text,
      ),
    );

/** A folder as a `Site` in which the file at `path` holds other content. */
export function siteWith(folder, path, content) {
  const site = openSite(folder);
  const url = new URL(path, site.root).href;
  const changed = createResource(url, Buffer.from(content), '');
  const through = (read) => async (wanted) =>
    new URL(wanted, site.root).href === url ? changed : read(wanted);
  return { ...site, find: through(site.find), read: through(site.read) };
}
