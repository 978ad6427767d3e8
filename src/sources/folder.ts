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

const versionOf = (stats: Stats | undefined): string =>
  stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : 'absent';

export function createFolderSource({ limits, now }: Pick<SourceTools, 'limits' | 'now'>): Source {
  return {
    claims: ({ protocol }) => protocol === 'file:',
    read: (url, request) => readLocalFile(url, request, limits, now()),
    stamp: async (url, request) => locate(url, request, now()).result,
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

/** Looks a `file:` URL up as a static host would: a folder stands for its `index.html`. */
function locate(
  url: string,
  { access }: ReadRequest,
  now: number,
): { path: string; stats: Stats | undefined; result: ReadResult } {
  let path = pathOf(url);
  let href = url;
  access.checkPath(path);
  let stats = statOf(path);
  if (stats?.isDirectory()) {
    path = join(path, 'index.html');
    if (!href.endsWith('/')) href += '/';
    access.checkPath(path);
    stats = statOf(path);
  }
  const version = versionOf(stats);
  const isCurrent = (): boolean => versionOf(statOf(path)) === version;
  // Pipes and devices would block or never end, so only a plain file is there.
  const status = stats?.isFile() ? 200 : 404;
  return {
    path,
    stats,
    result: { url: href, resource: undefined, status, version, fetchedAt: now, stale: false, isCurrent },
  };
}

async function readLocalFile(
  url: string,
  request: ReadRequest,
  limits: Limits,
  now: number,
): Promise<ReadResult> {
  const { path, stats, result } = locate(url, request, now);
  if (!stats?.isFile()) return result;
  if (stats.size > limits[request.limit]) throw limitExceeded(result.url, request.limit, limits);
  const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) => {
    throw new DocvoreError('inventory_inaccessible', `${result.url} cannot be read (${error.code}).`, {
      suggestion: "Check the file's permissions.",
    });
  });
  return { ...result, resource: createResource(result.url, bytes, mediaTypeOf(path)) };
}
