import { deflateSync } from 'node:zlib';
import { createDocvore } from '../../src/index.js';
import { serve, staticFiles } from './loopback.js';

export const redirectTo = (location) => (_request, response) => response.writeHead(302, { location }).end();
export const failWith =
  (status, headers = {}) =>
  (_request, response) =>
    response.writeHead(status, headers).end();

/** The routes of the smallest site that Sphinx's detection accepts. */
export function sphinxSite(path, project, version) {
  const header = `# Sphinx inventory version 2\n# Project: ${project}\n# Version: ${version}\n# The remainder of this file is compressed using zlib.\n`;
  return {
    [path]: `<!doctype html><title>${project} documentation</title>`,
    [`${path}objects.inv`]: Buffer.concat([
      Buffer.from(header),
      deflateSync('run py:function 1 api.html#$ -\n'),
    ]),
  };
}

/** The routes of one project, in the shape that PyPI documents for its JSON API. The last release is the latest. */
export function pypiProject(origin, name, releases) {
  const replyOf = ({ version, yanked = false, ...info }) => ({
    info: {
      name,
      version,
      summary: null,
      description: '',
      description_content_type: null,
      docs_url: null,
      home_page: null,
      project_urls: null,
      package_url: `${origin}/project/${name}/`,
      release_url: `${origin}/project/${name}/${version}/`,
      yanked,
      yanked_reason: null,
      ...info,
    },
    last_serial: 1,
    urls: [{ filename: `${name}-${version}.tar.gz`, yanked }],
    vulnerabilities: [],
  });
  const files = Object.fromEntries(releases.map((release) => [release.version, replyOf(release).urls]));
  return {
    [`/pypi/${name}/json`]: JSON.stringify({ ...replyOf(releases.at(-1)), releases: files }),
    ...Object.fromEntries(
      releases.map((release) => [`/pypi/${name}/${release.version}/json`, JSON.stringify(replyOf(release))]),
    ),
  };
}

/**
 * Starts one loopback server that is every registry, and a docvore that knows no other. `routesAt(origin)`
 * maps a path to a body or a handler, or to `{ folder }` to serve a site under that path.
 */
export async function startRegistry(routesAt, options = {}) {
  let routes = {};
  const server = await serve((request, response) => {
    const route = routes[request.url];
    const mount = Object.keys(routes).find((path) => routes[path].folder && request.url.startsWith(path));
    if (mount) {
      request.url = request.url.slice(mount.length - 1);
      return staticFiles(routes[mount].folder)(request, response);
    }
    if (typeof route === 'function') return route(request, response);
    return route === undefined ? response.writeHead(404).end('Not found') : response.end(route);
  });
  routes = routesAt(server.origin);
  const docvore = await createDocvore({
    pypiUrl: server.url,
    docsRsUrl: `${server.url}docs-rs/`,
    pythonDocsUrl: `${server.url}python/`,
    rustDocsUrl: `${server.url}rust/`,
    allow: [server.origin],
    retries: 0,
    ...options,
  });
  return {
    ...server,
    docvore,
    resolve: (text) => docvore.resolvePackage({ package: text }),
    close: () => Promise.all([docvore.close(), server.close()]),
  };
}
