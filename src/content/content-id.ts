import { DocvoreError } from '../model/errors.js';
import { PACKAGE_START } from '../registries/package-spec.js';
import type { Item } from '../sites/catalog.js';

/**
 * Version 1 is base64url of: the version byte; 1 if the object is a place outside the inventory, else 0; a
 * 16-bit hash of its domain and role; a 32-bit hash of its uri; `location \n name` in UTF-8 (for a place,
 * `location \n uri \n name`); and a 16-bit hash of all that, which catches an id that was cut or mistyped.
 */
const FORMAT_VERSION = 1;
const HEAD_BYTES = 8;
const CHECK_BYTES = 2;

/** `location:name`, where the location's own colons are those of a scheme, a package, a port or a drive. */
const PLAIN_FORM = new RegExp(
  String.raw`^((?:[a-z]+:\/\/(?:\[[^\]]*\]|[^/:]*)(?::\d+(?=[/:]))?(?:\/[a-z]:(?=\/))?|${PACKAGE_START}|[a-z]:[\\/]|[\w.-]+:\d+(?=\/))?[^:]*):(.+)$`,
  'is',
);

export interface ContentAddress {
  location: string;
  name: string;
  /** Set for a place that the inventory does not list. */
  uri?: string | undefined;
  /** These choose among objects of one name. A plain `location:name` has neither. */
  roleHash?: number;
  uriHash?: number;
}

/** FNV-1a. Part of the stored format: it must never change. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

const shortHashOf = (text: string): number => hashOf(text) >>> 16;
export const roleHashOf = ({ entry }: Item): number => shortHashOf(`${entry.domain}:${entry.role}`);
export const uriHashOf = ({ entry, twin }: Item): number => hashOf(twin ? `${entry.uri} ${twin}` : entry.uri);

export function contentIdOf(item: Item): string {
  const text = `${item.inventory.base}\n${item.isUnlisted ? `${item.entry.uri}\n` : ''}${item.entry.name}`;
  const end = HEAD_BYTES + Buffer.byteLength(text);
  const bytes = Buffer.allocUnsafe(end + CHECK_BYTES);
  bytes.writeUInt8(FORMAT_VERSION, 0);
  bytes.writeUInt8(item.isUnlisted ? 1 : 0, 1);
  bytes.writeUInt16BE(roleHashOf(item), 2);
  bytes.writeUInt32BE(uriHashOf(item), 4);
  bytes.write(text, HEAD_BYTES);
  bytes.writeUInt16BE(shortHashOf(bytes.toString('latin1', 0, end)), end);
  return bytes.toString('base64url');
}

export function readContentId(id: string): ContentAddress {
  const invalid = (cause: string): DocvoreError =>
    new DocvoreError('content_id_invalid', `The content_id ${cause}.`);
  // A query string turns the `+` of plain base64 into a space.
  const encoded = id
    .trim()
    .replace(/^[`"']|[`"']$/g, '')
    .replaceAll(' ', '+');
  if (!/^[\w+/-]+={0,2}$/.test(encoded)) throw invalid('is not base64');
  const bytes = Buffer.from(encoded, 'base64');
  if (bytes[0] !== FORMAT_VERSION) {
    const text = bytes.toString();
    const [, location, name] = (/[\p{Cc}\ufffd]/u.test(text) ? undefined : PLAIN_FORM.exec(text)) ?? [];
    if (!location || !name) throw invalid('does not decode to a location and a name');
    return { location, name };
  }
  const end = bytes.length - CHECK_BYTES;
  if (end <= HEAD_BYTES || bytes.readUInt16BE(end) !== shortHashOf(bytes.toString('latin1', 0, end))) {
    throw invalid('is cut short or mistyped');
  }
  const [location = '', ...name] = bytes.toString('utf8', HEAD_BYTES, end).split('\n');
  const uri = bytes[1] === 1 ? name.shift() : undefined;
  return {
    location,
    name: name.join('\n'),
    uri,
    roleHash: bytes.readUInt16BE(2),
    uriHash: bytes.readUInt32BE(4),
  };
}
