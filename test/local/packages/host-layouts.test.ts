import { describe, expect, onTestFinished, test } from 'vitest';
import { serveFiles } from '../../support/loopback.js';
import { pypiProject, redirectTo, sphinxSite, startRegistry } from '../../support/registry.js';

const RELEASES = ['1.4.1', '1.4.2', '2.0.3'];

/** A Sphinx site. `head` goes into its front page. */
const site = (path, version, head = '') => ({
  ...sphinxSite(path, 'Kelp', version),
  [path]: `<!doctype html><title>Kelp documentation</title>${head}`,
  [`${path}api.html`]:
    '<!doctype html><div role="main"><dl class="py"><dt id="run">run()</dt><dd><p>Runs.</p></dd></dl></div>',
});
const refreshTo = (url) => `<!doctype html><meta http-equiv="refresh" content="0; url=${url}">`;
const switcherAt = (url) => `<script>DOCUMENTATION_OPTIONS.theme_switcher_json_url = '${url}';</script>`;

/** Read the Docs: the root redirects to the first version, and the sitemap lists them all. */
const readTheDocs = (versions) => ({
  '/': redirectTo(`/en/${Object.keys(versions)[0]}/`),
  '/sitemap.xml': `<urlset>${Object.keys(versions).map((slug) => `<url><loc>https://kelp.test/en/${slug}/</loc></url>`)}</urlset>`,
  ...Object.assign({}, ...Object.entries(versions).map(([slug, version]) => site(`/en/${slug}/`, version))),
});

/** Each has the package's link, the host's files, and where the latest release and 1.4.2 are documented. */
const LAYOUTS = {
  'Read the Docs, by tag': {
    files: readTheDocs({ stable: '2.0.3', latest: '2.1.0.dev0', 'v1.4.2': '1.4.2', 'v1.4.1': '1.4.1' }),
    latest: 'en/stable/',
    older: 'en/v1.4.2/',
  },
  'Read the Docs, opening on the development branch': {
    files: readTheDocs({ latest: '2.1.0.dev0', stable: '2.0.3', '1.4.2': '1.4.2' }),
    latest: 'en/stable/',
    older: 'en/1.4.2/',
  },
  "Read the Docs, whose development branch states the last release's version": {
    files: readTheDocs({ latest: '2.0.3', stable: '2.0.3', '1.4.x': '1.4' }),
    latest: 'en/stable/',
    older: 'en/1.4.x/',
  },
  'Read the Docs, with no stable version': {
    files: readTheDocs({ latest: '2.1.0.dev0', 'release-2.0.3': '2.0.3', 'release-1.4.1': '1.4.1' }),
    latest: 'en/release-2.0.3/',
    older: 'en/release-1.4.1/',
  },
  'Read the Docs, linked by a deep page': {
    link: 'en/latest/about/history/changes.html',
    files: {
      ...readTheDocs({ latest: '2.1.0.dev0', stable: '2.0.3', '1.4_branch': '1.4.2' }),
      '/en/latest/about/history/changes.html': '<!doctype html><p>Changes',
    },
    latest: 'en/stable/',
    older: 'en/1.4_branch/',
  },
  'folders of branches, with no list': {
    files: {
      '/': redirectTo('/en/stable/'),
      ...site('/en/stable/', '2.0.x'),
      ...site('/en/1.4.x/', '1.4.x'),
    },
    latest: 'en/stable/',
    older: 'en/1.4.x/',
  },
  'folders of digits': {
    files: { '/': redirectTo('/en/20/'), ...site('/en/20/', '2.0'), ...site('/en/14/', '1.4') },
    latest: 'en/20/',
    older: 'en/14/',
  },
  'folders of a series, where stable redirects': {
    link: 'en/stable/',
    files: { '/en/stable/': redirectTo('/en/2.0/'), ...site('/en/2.0/', '2.0'), ...site('/en/1.4/', '1.4') },
    latest: 'en/2.0/',
    older: 'en/1.4/',
  },
  'NAME-VERSION beside NAME': {
    link: 'doc/kelp/',
    files: { ...site('/doc/kelp/', '2.0.3'), ...site('/doc/kelp-1.4.2/', '1.4.2') },
    latest: 'doc/kelp/',
    older: 'doc/kelp-1.4.2/',
  },
  'version/SERIES beside stable': {
    link: 'kelp-docs/stable/',
    files: { ...site('/kelp-docs/stable/', '2.0.3'), ...site('/kelp-docs/version/1.4/', '1.4.2') },
    latest: 'kelp-docs/stable/',
    older: 'kelp-docs/version/1.4/',
  },
  'a switcher file that leads elsewhere': {
    link: 'docs/',
    files: {
      ...site('/docs/', '2.0.3', switcherAt('/switcher.json')),
      '/switcher.json': JSON.stringify([
        { name: 'dev', version: 'dev', url: '/docs/dev/' },
        { name: '2.0 (stable)', version: '2.0', url: '/docs/', preferred: true },
        { name: '1.4', version: '1.4', url: '/archive/old-docs/1.4/' },
      ]),
      ...site('/archive/old-docs/1.4/', '1.4.2'),
    },
    latest: 'docs/',
    older: 'archive/old-docs/1.4/',
  },
  'a switcher file, opening on the development branch': {
    link: 'devdocs/',
    files: {
      ...site('/devdocs/', '2.1.dev0', switcherAt('_static/switcher.json')),
      '/devdocs/_static/switcher.json': JSON.stringify([
        { name: '2.0 (stable)', version: 'stable', url: '/doc/stable/' },
        { version: '1.4', url: '/doc/1.4/' },
      ]),
      ...site('/doc/stable/', '2.0'),
      ...site('/doc/1.4/', '1.4'),
    },
    latest: 'doc/stable/',
    older: 'doc/1.4/',
  },
  'a page that is an index of the versions': {
    link: 'doc/',
    files: {
      '/doc/': '<!doctype html><a href="/doc/stable/">Current</a><a href="1.4/index.html">1.4</a>',
      ...site('/doc/stable/', '2.0'),
      ...site('/doc/1.4/', '1.4'),
    },
    latest: 'doc/stable/',
    older: 'doc/1.4/',
  },
  'a meta refresh to stable': {
    files: { '/': refreshTo('stable/'), ...site('/stable/', '2.0.3'), ...site('/1.4/', '1.4.2') },
    latest: 'stable/',
    older: '1.4/',
  },
  'mike, whose inventories state no version': {
    files: {
      '/': refreshTo('latest/'),
      '/versions.json': JSON.stringify([
        { version: 'dev', title: 'dev', aliases: [] },
        { version: '2.0', title: '2.0', aliases: ['latest'] },
        { version: '1.4', title: '1.4', aliases: [] },
      ]),
      ...Object.assign({}, ...['latest', '2.0', '1.4'].map((folder) => site(`/${folder}/`, '0.0.0'))),
    },
    latest: '2.0/',
    older: '1.4/',
  },
  'a folder for each release, deep in the site': {
    link: 'v1/documentation/api/latest/',
    files: {
      ...site('/v1/documentation/api/latest/', '2.0.3'),
      ...site('/v1/documentation/api/1.4.2/', '1.4.2'),
    },
    latest: 'v1/documentation/api/latest/',
    older: 'v1/documentation/api/1.4.2/',
  },
  'a link to an old version': {
    link: 'en/1.4.2/',
    files: readTheDocs({ '2.0.3': '2.0.3', '1.4.2': '1.4.2' }),
    latest: 'en/2.0.3/',
    older: 'en/1.4.2/',
  },
  'Read the Docs, whose old folders redirect to stable': {
    files: { ...readTheDocs({ stable: '2.0.x', latest: '2.1.x' }), '/en/1.4.x/': redirectTo('/en/stable/') },
    latest: 'en/stable/',
  },
  'one version only': { files: site('/', '2.0.3'), latest: '' },
  'one version only, behind a redirect and with no list': {
    requestsMax: 11,
    files: { '/': redirectTo('/en/stable/'), ...site('/en/stable/', '2.0.3') },
    latest: 'en/stable/',
  },
};

/** The documentation has a server of its own, so that its requests can be counted. */
async function publish(files, infoAt, options = {}) {
  const host = await serveFiles(files);
  const releases = RELEASES.map((version) => ({ version, description: '# Kelp', ...infoAt(host.url) }));
  const registry = await startRegistry((origin) => pypiProject(origin, 'kelp', releases), {
    allow: [host.origin],
    ...options,
  });
  onTestFinished(() => Promise.all([registry.close(), host.close()]));
  return { host, ...registry };
}

const documentedAt = (link) => (url) => ({ project_urls: { Documentation: url + link } });

describe.each(Object.entries(LAYOUTS))(
  '%s',
  (name, { link = '', files, latest, older, requestsMax = 10 }) => {
    test.each([
      ['pypi:kelp', latest, /unknown/],
      ['pypi:kelp@1.4.2', older ?? latest, older ? /exact|series/ : /other/],
      ['pypi:kelp@1.4', older ?? latest, older ? /exact|series/ : /other/],
    ])('%s is at /%s, in few requests', async (text, path, match) => {
      const { host, resolve } = await publish(files, documentedAt(link));
      expect(await resolve(text)).toMatchObject({
        location: host.url + path,
        version_match: expect.stringMatching(match),
      });
      expect(host.requests.length, host.requests.join(' ')).toBeLessThanOrEqual(requestsMax);
      if (process.env.PRINT_REQUESTS) console.log(`${host.requests.length}\t${text}\t${name}`);
    });
  },
);

test('a first entry takes five requests at most', async () => {
  const { host, docvore } = await publish(readTheDocs({ stable: '2.0.3' }), documentedAt(''));
  const { documents } = await docvore.queryContent({ location: `${host.url}en/stable/`, term: 'run' });
  expect(documents[0].description).toContain('Runs.');
  expect(host.requests.length, host.requests.join(' ')).toBeLessThanOrEqual(5);
});

test("a link to PyPI's old hosting is the last to be tried", async () => {
  const files = { ...site('/hosted/', '0.3'), ...site('/home/', '2.0.3') };
  const both = await publish(files, (url) => ({ docs_url: `${url}hosted/`, home_page: `${url}home/` }));
  expect((await both.resolve('pypi:kelp')).location).toBe(`${both.host.url}home/`);
  expect(both.host.requests.join()).not.toContain('hosted');
  const alone = await publish(files, (url) => ({ docs_url: `${url}hosted/` }));
  expect((await alone.resolve('pypi:kelp')).location).toBe(`${alone.host.url}hosted/`);
});

test('a version that was not found is not called unpublished', async () => {
  const { docvore } = await publish(site('/', '2.0.3'), documentedAt(''));
  const { warnings } = await docvore.queryInventory({ location: 'pypi:kelp@1.4.2', term: 'run' });
  expect(warnings).toContain('No documentation of pypi:kelp 1.4.2 was found: this is version 2.0.3.');
});

test("an answer from the development branch says that it is not the release's", async () => {
  const { resolve } = await publish(readTheDocs({ latest: '2.1.0.dev0' }), documentedAt(''));
  expect((await resolve('pypi:kelp')).warnings).toEqual([expect.stringContaining('development branch')]);
});

describe('a timeout is not remembered as an absence', () => {
  test.each([
    ["a version's folder", '/en/1.4.2/', 'pypi:kelp@1.4.2', documentedAt('')],
    ['a link in the description', '/kelp/', 'pypi:kelp', (url) => ({ description: `See ${url}kelp/` })],
  ])('of %s', async (_name, path, text, infoAt) => {
    const files = { ...readTheDocs({ stable: '2.0.3', '1.4.2': '1.4.2' }), ...site('/kelp/', '2.0.3') };
    const page = files[path];
    files[path] = () => {};
    const { host, resolve } = await publish(files, infoAt, { timeout: 0.5 });
    expect((await resolve(text)).warnings).toEqual([expect.stringContaining('timed out')]);
    files[path] = page;
    expect((await resolve(text)).location).toBe(host.origin + path);
  });
});
