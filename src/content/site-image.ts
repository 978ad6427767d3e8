import type { Context } from '../lookup/context.js';
import { DocvoreError } from '../model/errors.js';
import { notThere } from '../sites/site-visit.js';

/** The type is told from the bytes, so that nothing but an image is ever passed on, whatever it is labelled. */
const SIGNATURES: Readonly<Record<string, RegExp>> = {
  'image/png': /^\x89PNG/,
  'image/jpeg': /^\xff\xd8\xff/,
  'image/gif': /^GIF8[79]a/,
  'image/webp': /^RIFF.{4}WEBP/s,
  'image/avif': /^.{4}ftypavi[fs]/s,
  'image/svg+xml': /^(?:\xef\xbb\xbf)?\s*(?:<[?!][^>]*>\s*)*<svg[\s>]/i,
};
const START_BYTES = 2048;

/** An image that an entry shows, read with no more access than the entry's site has. */
export async function readImage(
  { locator, reader, signal }: Context,
  { location, url }: { location: string; url: string },
): Promise<{ mediaType: string; bytes: Buffer }> {
  if (!URL.canParse(url))
    throw new DocvoreError('request_invalid', 'The parameter "url" is not an absolute URL.', {
      suggestion: 'Give the address as the entry has it.',
    });
  const site = await locator.open(location);
  const access = site.requestAccess.within(new URL('.', site.location).href);
  const { resource, status } = await reader.read(url, { access, limit: 'pageBytesMax', signal });
  if (!resource) throw notThere(url, status, 'content');
  const bytes = Buffer.from(resource.bytes.buffer, resource.bytes.byteOffset, resource.bytes.length);
  const start = bytes.toString('latin1', 0, START_BYTES);
  const mediaType = Object.keys(SIGNATURES).find((type) => SIGNATURES[type]?.test(start));
  if (!mediaType)
    throw new DocvoreError('content_invalid', `${url} is not a PNG, JPEG, GIF, WebP, AVIF or SVG image.`);
  return { mediaType, bytes };
}
