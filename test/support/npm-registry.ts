import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { tarballOf } from './archives.js';
import { serve } from './loopback.js';

/** Writes `{path: content}` into a folder. Content that is an object is written as JSON. */
export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return folder;
}

/** A release for `serveNpmRegistry`, from its `package.json` and its other files. */
export function releaseOf(manifest, files = {}) {
  const all = Object.entries({ 'package.json': JSON.stringify(manifest), ...files });
  return {
    manifest,
    tarball: tarballOf(Object.fromEntries(all.map(([path, text]) => [`package/${path}`, text]))),
  };
}

/**
 * A loopback npm registry. `releases` is a list, or a function from a package's name to its releases. A release's
 * `dist` overrides what the registry says of its tarball. With `token`, other callers get 401.
 */
export async function serveNpmRegistry(releases, { token = undefined, tags = {} } = {}) {
  const named =
    typeof releases === 'function' ? releases : (name) => releases.filter((it) => it.manifest.name === name);
  const authorizations = [];
  const server = await serve((request, response) => {
    authorizations.push(request.headers.authorization);
    if (token && request.headers.authorization !== `Bearer ${token}`) return response.writeHead(401).end();
    const [name, file] = decodeURIComponent(request.url.slice(1)).split('/-/');
    const found = named(name);
    const asked = found.find(({ manifest }) => file === `${manifest.version}.tgz`);
    if (asked) return response.end(asked.tarball);
    if (file || found.length === 0) return response.writeHead(404).end('{"error":"Not found"}');
    const versions = found.map(({ manifest, tarball, dist }) => {
      const integrity = `sha512-${createHash('sha512').update(tarball).digest('base64')}`;
      return [
        manifest.version,
        {
          ...manifest,
          dist: { tarball: `${server.url}${name}/-/${manifest.version}.tgz`, integrity, ...dist },
        },
      ];
    });
    const latest = found.findLast(({ manifest }) => !manifest.version.includes('-'))?.manifest.version;
    response.writeHead(200, { 'content-type': 'application/json' });
    response.end(
      JSON.stringify({ name, 'dist-tags': { latest, ...tags }, versions: Object.fromEntries(versions) }),
    );
  });
  return { ...server, authorizations };
}
