import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { bundledFolder } from '../settings/platform-folders.js';

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** Documentation is untrusted text: the page may run, show and call nothing but the server's own. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** Serves the built search page, with `index.html` at the root. */
export async function searchPage(
  app: FastifyInstance,
  { needsToken }: { needsToken: boolean },
): Promise<void> {
  // An <img> cannot send a token, so then the page fetches each image itself and shows it as data.
  const policy = needsToken ? POLICY.replace("img-src 'self'", '$& data:') : POLICY;
  const folder = bundledFolder('web');
  for (const name of await readdir(folder)) {
    const body = await readFile(join(folder, name));
    const headers = {
      'content-type': MEDIA_TYPES[extname(name)] ?? 'text/plain; charset=utf-8',
      'content-security-policy': policy,
      'referrer-policy': 'no-referrer',
      'cache-control': 'no-cache',
      etag: `"${createHash('sha256').update(body).digest('base64url')}"`,
    };
    app.get(name === 'index.html' ? '/' : `/${name}`, (request, reply) => {
      const isUnchanged = request.headers['if-none-match']?.includes(headers.etag);
      return isUnchanged ? reply.headers(headers).code(304).send() : reply.headers(headers).send(body);
    });
  }
}
