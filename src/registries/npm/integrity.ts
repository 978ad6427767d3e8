import { createHash } from 'node:crypto';

const STRONGEST_FIRST = ['sha512', 'sha384', 'sha256', 'sha1'];

/** Whether the bytes have the strongest hash of an `integrity` field. `undefined` if it has none that is known. */
export function hasIntegrity(bytes: Uint8Array, integrity: string): boolean | undefined {
  const hashes = integrity.split(/\s+/).map((hash) => hash.replace(/\?.*/, ''));
  const algorithm = STRONGEST_FIRST.find((it) => hashes.some((hash) => hash.startsWith(`${it}-`)));
  return algorithm
    ? hashes.includes(`${algorithm}-${createHash(algorithm).update(bytes).digest('base64')}`)
    : undefined;
}
