import { readFile, stat } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, normalize } from 'node:path';

const MEDIA_TYPES = {
  '.html': 'text/html',
  '.json': 'application/json',
  '.js': 'text/javascript',
  '.md': 'text/markdown',
  '.txt': 'text/plain',
};

/** Starts an HTTP server on a free loopback port. `requests` lists the paths that it was asked for. */
export async function serve(handler) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    handler(request, response);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    origin,
    url: `${origin}/`,
    requests,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}

/** A handler that behaves as a static host does: index pages, slash redirects, ETags and 404s. */
export function staticFiles(folder) {
  return async (request, response) => {
    try {
      const { pathname } = new URL(request.url, 'http://site');
      const path = join(folder, normalize(decodeURIComponent(pathname)));
      const isFolder = (await stat(path)).isDirectory();
      if (isFolder && !pathname.endsWith('/')) {
        return response.writeHead(301, { location: `${pathname}/` }).end();
      }
      const file = isFolder ? join(path, 'index.html') : path;
      const { size, mtimeMs } = await stat(file);
      const etag = `"${size}-${mtimeMs}"`;
      if (request.headers['if-none-match'] === etag) return response.writeHead(304).end();
      const body = await readFile(file);
      response.writeHead(200, {
        etag,
        'content-type': MEDIA_TYPES[extname(file)] ?? 'application/octet-stream',
      });
      response.end(body);
    } catch {
      response.writeHead(404).end('Not found');
    }
  };
}

export const serveFolder = (folder) => serve(staticFiles(folder));

/** Serves a table of path to body, or to a handler for anything but a plain 200. */
export function serveFiles(files) {
  return serve((request, response) => {
    const file = files[request.url];
    if (typeof file === 'function') return file(request, response);
    if (file === undefined) return response.writeHead(404).end('Not found');
    const mediaType = request.url.endsWith('/') ? 'text/html' : MEDIA_TYPES[extname(request.url)];
    response.writeHead(200, { 'content-type': mediaType ?? 'application/octet-stream' }).end(file);
  });
}
