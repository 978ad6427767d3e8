import { createHash } from 'node:crypto';
import { isRecord } from '../../../formats/script-data.js';
import { DocvoreError } from '../../../model/errors.js';
import type { Resource } from '../../../model/site.js';
import { under } from '../../lookup.js';

/** A wheel or sdist, as PyPI's JSON API lists it. */
export interface ReleaseFile {
  filename: string;
  url: string;
  size: number;
  isYanked: boolean;
  digest: { algorithm: string; hex: string } | undefined;
}

/** From the best: one wheel for every platform, the most usual platform's, any other's, and the sdist. */
const KINDS = [/py3[\d.]*-none-any\.whl$/, /linux\w*_x86_64\.whl$/, /\.whl$/, /\.(?:tar\.gz|tgz|zip)$/];

const kindOf = ({ filename }: ReleaseFile): number => KINDS.findIndex((pattern) => pattern.test(filename));

function fileOf(listed: unknown, replyUrl: string): ReleaseFile[] {
  if (!isRecord(listed) || typeof listed.url !== 'string') return [];
  const url = URL.parse(listed.url, replyUrl);
  if (!url || !/^https?:$/.test(url.protocol)) return [];
  // Some mirrors give the hash only as the simple API does, after the URL.
  const digests = {
    ...Object.fromEntries(new URLSearchParams(url.hash.slice(1))),
    ...(isRecord(listed.digests) && listed.digests),
  };
  const algorithm = ['sha256', 'sha512', 'sha384', 'md5'].find((name) => digests[name]);
  url.hash = '';
  return [
    {
      filename: typeof listed.filename === 'string' ? listed.filename : url.pathname,
      url: url.href,
      size: Number(listed.size) || 0,
      isYanked: listed.yanked === true,
      digest: algorithm ? { algorithm, hex: String(digests[algorithm]).toLowerCase() } : undefined,
    },
  ];
}

function listedIn(reply: Resource, version: string): unknown[] {
  try {
    const { info, urls, releases } = JSON.parse(reply.text());
    const listed = releases?.[version] ?? (info.version === version ? urls : undefined);
    return Array.isArray(listed) ? listed : [];
  } catch (cause) {
    throw new DocvoreError(
      'inventory_invalid',
      `The registry's reply at ${reply.url} does not describe a release.`,
      {
        suggestion: "Check that --pypi-url is the root of a registry with PyPI's JSON API.",
        cause,
      },
    );
  }
}

/** A release's files that can be read, the best first. The order is the same on every machine. */
export async function listReleaseFiles(
  { name, version }: { name: string; version: string },
  pypiUrl: string,
  read: (url: string) => Promise<Resource | undefined>,
): Promise<ReleaseFile[]> {
  // A mirror may list a release without serving a reply for it.
  const reply =
    (await read(under(pypiUrl, `pypi/${name}/${encodeURIComponent(version)}/json`))) ??
    (await read(under(pypiUrl, `pypi/${name}/json`)));
  return (reply ? listedIn(reply, version).flatMap((listed) => fileOf(listed, reply.url)) : [])
    .filter((file) => kindOf(file) >= 0)
    .sort(
      (a, b) =>
        Number(a.isYanked) - Number(b.isYanked) ||
        kindOf(a) - kindOf(b) ||
        b.filename.localeCompare(a.filename, 'en', { numeric: true }),
    );
}

export function checkDigest({ digest, url }: ReleaseFile, bytes: Uint8Array): void {
  if (!digest || createHash(digest.algorithm).update(bytes).digest('hex') === digest.hex) return;
  throw new DocvoreError(
    'inventory_invalid',
    `${url} does not have the ${digest.algorithm} hash that the registry lists for it, so it was not read.`,
    { suggestion: 'The download was damaged or replaced. Try again, or check the registry at --pypi-url.' },
  );
}
