import { type Stats, statSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DocvoreError } from '../model/errors.js';
import { type Limits, limitExceeded } from '../model/limits.js';
import { createResource, type ReadResult } from './read-result.js';
import type { ReadRequest, Source, SourceTools } from './source.js';

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.htm': 'text/html',
  '.json': 'application/json',
  '.js': 'text/javascript',
  '.md': 'text/markdown',
  '.txt': 'text/plain',
};

export const mediaTypeOf = (path: string): string => MEDIA_TYPES[extname(path)] ?? '';

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function pathOf(url: URL | string): string {
  try {
    return fileURLToPath(url);
  } catch {
    throw new DocvoreError('location_forbidden', `${url} is not a path on this machine.`, {
      suggestion: 'Give a plain local path, or an http or https address.',
    });
  }
}

const stampOf = (stats: Stats | undefined): string =>
  stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';

export function createFolderSource({ limits, now }: Pick<SourceTools, 'limits' | 'now'>): Source {
  return {
    claims: ({ protocol }) => protocol === 'file:',
    read: (url, request) => readLocalFile(url, request, limits, now()),
    list: listFolder,
  };
}

async function listFolder(url: string, { access }: ReadRequest): Promise<string[] | undefined> {
  const path = pathOf(url);
  access.checkPath(path);
  const entries = await readdir(path, { withFileTypes: true }).catch(() => undefined);
  return entries
    ?.map((entry) => {
      const stats = entry.isSymbolicLink() ? statOf(join(path, entry.name)) : entry;
      return stats?.isDirectory() ? `${entry.name}/` : entry.name;
    })
    .sort();
}

/** Reads a `file:` URL as a static host would serve it: a folder stands for its `index.html`. */
async function readLocalFile(
  url: string,
  { access, limit }: ReadRequest,
  limits: Limits,
  now: number,
): Promise<ReadResult> {
  let path = pathOf(url);
  let href = url;
  access.checkPath(path);
  if (statOf(path)?.isDirectory()) {
    path = join(path, 'index.html');
    if (!href.endsWith('/')) href += '/';
    access.checkPath(path);
  }
  const stats = statOf(path);
  const stamp = stampOf(stats);
  const reading = {
    url: href,
    fetchedAt: now,
    stale: false,
    isCurrent: () => stampOf(statOf(path)) === stamp,
  };
  // Pipes and devices would block or never end.
  if (!stats?.isFile()) return { ...reading, status: 404, resource: undefined };
  if (stats.size > limits[limit]) throw limitExceeded(href, limit, limits);
  const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) => {
    throw new DocvoreError('inventory_inaccessible', `${href} cannot be read (${error.code}).`, {
      suggestion: "Check the file's permissions.",
    });
  });
  return { ...reading, status: 200, resource: createResource(href, bytes, mediaTypeOf(path)) };
}
