import { afterAll, expect, test } from 'vitest';
import { corpusPath } from '../support/corpus.js';
import { pypiProject, redirectTo, startRegistry } from '../support/registry.js';

const site = (...parts) => ({ folder: corpusPath(...parts) });
const registry = await startRegistry((origin) => {
  const project = (name, versions, info) =>
    pypiProject(
      origin,
      name,
      versions.map((version) => ({ version, ...info })),
    );
  return {
    '/robots.txt': 'User-agent: *\nDisallow: /rust/1.85\nDisallow: /rust/1.50',
    ...project('flask', ['2.2.2', '3.1.0rc1', '3.0.2'], {
      project_urls: { Documentation: `${origin}/flask/` },
    }),
    '/flask/': redirectTo('/flask/en/2.2.x/'),
    '/flask/en/2.2.x/': site('flask'),
    ...project('flask-extra', ['0.6.0'], {
      home_page: `${origin}/flask/`,
      description: 'Extra\n=====\n\nMore.',
    }),
    ...project('attrs', ['22.2.0'], { project_urls: { Changelog: `${origin}/attrs/en/stable/api.html` } }),
    '/attrs/en/stable/': site('attrs'),
    ...project('structlog', ['22.3.0'], { project_urls: { docs: `${origin}/structlog/api.html#top` } }),
    '/structlog/': site('structlog'),
    ...project('typer', ['0.7.0'], { home_page: `${origin}/typer/` }),
    '/typer/': site('typer'),
    ...project('uvicorn', ['0.17.6'], {
      project_urls: { Homepage: `${origin}/uvicorn/`, Source: `${origin}/forge/uvicorn` },
    }),
    '/uvicorn/': site('uvicorn'),
    ...project('mkdocstrings', ['0.30.0'], { docs_url: `${origin}/mkdocstrings/` }),
    '/mkdocstrings/': site('mkdocstrings'),
    '/python/3.11/': site('python'),
    '/rust/1.63.0/': site('rust-1.63'),
    '/rust/': site('rust-1.85'),
  };
});
afterAll(registry.close);

test.each([
  ['pypi:Flask==2.2.2', 'flask/en/2.2.x/', '2.2.x', 'series'],
  ['pypi:flask@3.0', 'flask/en/2.2.x/', '2.2.x', 'other'],
  ['pypi:flask@3.1.0rc1', 'flask/en/2.2.x/', '2.2.x', 'other'],
  ['pypi:flask_extra', 'pypi/flask-extra/0.6.0/json', '0.6.0', 'unknown'],
  ['pypi:attrs@22.2', 'attrs/en/stable/', '22.2', 'exact'],
  ['pypi:structlog@22.3.0', 'structlog/', '22.3', 'series'],
  ['pypi:typer', 'typer/', null, 'unknown'],
  ['pypi:uvicorn@0.17.6', 'uvicorn/', null, 'unknown'],
  ['pypi:mkdocstrings@0.30.0', 'mkdocstrings/', null, 'unknown'],
  ['python@3.11', 'python/3.11/', '3.11', 'exact'],
  ['rust:std', 'rust/std/', '1.85.0', 'unknown'],
  ['rust:std@1.63', 'rust/1.63.0/std/', '1.63.0', 'exact'],
  ['rust:std@1.85', 'rust/std/', '1.85.0', 'exact'],
])('%s is at %s', async (text, path, found, match) => {
  expect(await registry.resolve(text)).toMatchObject({
    location: registry.url + path,
    version_found: found,
    version_match: match,
  });
});

test('a Rust release that robots.txt closes falls back to the one that is open', async () => {
  expect(await registry.resolve('rust:std@1.50')).toMatchObject({
    version_found: '1.85.0',
    version_match: 'other',
    warnings: [expect.stringContaining('Disallow: /rust/1.50')],
  });
});

test.each([
  ['pypi:flask@2.2', 'url_for', 'flask.url_for'],
  ['python@3.11', 'json.dumps', 'json.dumps'],
  ['rust:std', 'Vec::push', 'std::vec::Vec::push'],
])('%s is a location', async (location, term, name) => {
  const { objects } = await registry.docvore.queryInventory({ location, term });
  expect(objects[0].name).toBe(name);
});
