import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { tinySite } from '../support/inventories.js';
import { serveFiles } from '../support/loopback.js';
import { pypiProject } from '../support/registry.js';
import { startService } from '../support/service.js';
import { eventually, parameterOf, press, shown, useBrowser, violationsOf } from './browser.js';

const { open, cleanup } = useBrowser();
let service: Awaited<ReturnType<typeof startService>>;

beforeAll(async () => {
  service = await cleanup.add(startService());
});

const TITLE = '#entry .title h2';

async function copied(page, label) {
  await page.evaluate(() => navigator.clipboard.writeText(''));
  await press(page, label);
  const read = () => page.evaluate(() => navigator.clipboard.readText());
  await eventually(read).not.toBe('');
  return read();
}

async function outputOf(line, env = {}) {
  const options = { env: { PATH: process.env.PATH, ...env } };
  return (await promisify(execFile)('sh', ['-c', line], options)).stdout;
}

/** Holds back the page's requests that match, until the function that it gives is called. */
async function holdBack(page, pattern) {
  const held = [];
  await page.route(pattern, (route) => void held.push(route));
  return async () => {
    await eventually(() => held.length).toBeGreaterThan(0);
    await Promise.allSettled(held.map(async (route) => route.fulfill({ response: await route.fetch() })));
    // An answer that was going to be drawn has been by the end of a later round trip.
    await page.evaluate(() => fetch('healthz').then(() => new Promise(requestAnimationFrame)));
  };
}

test('the chart counts the roles, filters on a click, and Escape undoes term then filter', async () => {
  const page = await open(service.url);
  const { body } = await service.get('/v1/summary', { location: 'sample' });
  await shown(page, '.bar[value=class] .count').toBe(String(body.groups.role.class));
  await page.locator('.bar[value=class]').click();
  await shown(page, '#hits .badge').toBe(Array(body.groups.role.class).fill('class').join('\n'));
  await page.keyboard.press('/');
  await page.keyboard.type('cup');
  await shown(page, '#hits .name').toBe('teapot.Cup');
  await page.keyboard.press('Escape');
  expect([parameterOf(page, 'term'), parameterOf(page, 'role')]).toEqual([null, 'class']);
  await page.keyboard.press('Escape');
  await shown(page, '#tally').toBe(`${body.objects_total} entries`);
});

test.each([
  ['pot', 'Pot'],
  ['addMilk', 'add\nmilk'],
  ['Pot.stepe', 'Pot\nsteep'],
])('%s marks what it matched', async (term, marks) => {
  const page = await open(`${service.url}/?term=${term}`);
  await shown(page, '#hit-0 .name mark').toBe(marks);
});

test('a link in an entry opens another, keeps the search, and the back button returns', async () => {
  const page = await open(`${service.url}/?term=teapot.bre`);
  await shown(page, '#entry pre .hljs-string').toBe('"sencha"');
  await page.getByRole('combobox').fill('teapot.brew');
  await shown(page, '#hit-0 mark').toBe('teapot.brew');
  await page.getByRole('link', { name: 'Choosing the water temperature' }).click();
  await shown(page, '#entry table').toContain('Oolong');
  expect(parameterOf(page, 'term')).toBe('teapot.brew');
  expect(await page.locator('a[href^="file:"]').count()).toBe(0);
  await page.reload();
  await shown(page, TITLE).toBe('Choosing the water temperature');
  await page.goBack();
  await shown(page, TITLE).toBe('teapot.brew');
});

test('the copied curl lines print the copied Markdown, and the search', async () => {
  const page = await open(`${service.url}/?${new URLSearchParams({ term: "brew('it's $HOME')" })}`);
  await shown(page, TITLE).toBe('teapot.brew');
  const markdown = await copied(page, 'Copy Markdown');
  expect(markdown).toContain('Brew one cup of tea.');
  expect(await outputOf(await copied(page, 'Copy curl'))).toBe(markdown);
  expect(await outputOf(await copied(page, 'Copy curl for the search'))).toContain("brew('it's $HOME')");
});

test('copying works without the clipboard API, as over plain HTTP from another machine', async () => {
  const page = await open(`${service.url}/?term=brew`);
  await page.evaluate(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }));
  await press(page, 'Copy curl');
  await page.getByRole('combobox').fill('');
  await page.keyboard.press('ControlOrMeta+V');
  expect(await page.getByRole('combobox').inputValue()).toContain(`curl '${service.url}/v1/content?`);
});

test('a package opens as a site, and the page says what could not be confirmed or found', async () => {
  const files = { ...tinySite(undefined, '/docs/'), '/docs/': '<title>Demo documentation</title>' };
  const registry = await cleanup.add(serveFiles(files));
  const release = { version: '2.0', project_urls: { Documentation: `${registry.url}docs/` } };
  Object.assign(files, pypiProject(registry.origin, 'demo', [release]));
  const { url } = await cleanup.add(startService(['--allow', registry.origin, '--pypi-url', registry.url]));
  const page = await open(`${url}/?site=pypi:demo@2.0`);
  await shown(page, '#summary .facts').toContain('documented at version 1.0');
  await shown(page, '#notices').toContain('this is version 1.0');
  await page.getByRole('combobox').fill('why is the sky blue');
  await shown(page, '.empty').toContain('Nothing matches');
});

test('a search that finds nothing offers what was meant', async () => {
  const page = await open(`${service.url}/?term=zzqqxxjj`);
  await shown(page, '.empty').toContain('Nothing matches “zzqqxxjj”');
  await page.getByRole('combobox').fill('TooChillyError');
  await page.locator('.suggestions').getByRole('link', { name: 'teapot.TooHotError' }).click();
  await shown(page, TITLE).toBe('teapot.TooHotError');
});

test('a slow search says so, and never replaces a newer one', async () => {
  const page = await open(service.url);
  const release = await holdBack(page, /inventory.*term=brew/);
  await page.getByRole('combobox').fill('brew');
  await shown(page, '#tally').toBe('Searching…');
  await page.getByRole('combobox').fill('blend');
  await shown(page, TITLE).toBe('teapot.blend');
  await release();
  expect(await page.locator('#hit-0 .name').innerText()).toBe('teapot.blend');
});

test('a slow entry says so, and never replaces a newer one', async () => {
  const { body } = await service.get('/v1/inventory', { location: 'sample', term: 'brew' });
  const page = await open(service.url);
  const release = await holdBack(page, new RegExp(`content_id=${body.objects[0].content_id}`));
  await page.getByRole('combobox').fill('brew');
  await shown(page, '#entry .loading').toBe('Reading the page…');
  await page.keyboard.press('ArrowDown');
  await shown(page, TITLE).toBe(body.objects[1].display_name);
  await release();
  expect(await page.locator(TITLE).innerText()).toBe(body.objects[1].display_name);
});

test('Enter straight after typing waits for the results of what was typed', async () => {
  const page = await open(`${service.url}/?term=brew`);
  await shown(page, TITLE).toBe('teapot.brew');
  const release = await holdBack(page, /inventory.*term=blend/);
  await page.getByRole('combobox').fill('blend');
  await page.keyboard.press('Enter');
  await release();
  await shown(page, '#entry:focus h2').toBe('teapot.blend');
});

test('a site is remembered, and is marked stale once it is down', async () => {
  const site = await cleanup.add(serveFiles(tinySite()));
  const flags = ['--allow', site.origin, '--cache-ttl', '0', '--retries', '0'];
  const { url } = await cleanup.add(startService(flags));
  const page = await open(`${url}/?site=${site.url}&term=run`);
  await shown(page, '#entry .prose').toBe('Runs the demo.');
  await eventually(() => page.locator('.bar').count()).toBe(1);
  await site.close();
  await page.goto(`${url}/?term=run`);
  await shown(page, '#notices').toContain('Stale copy.');
  await shown(page, '#entry .notice').toContain('Stale copy.');
  expect(await violationsOf(page)).toEqual([]);
  await page.locator('#site').click();
  await shown(page, '#site-choices').toContain(`Recent\n${site.url}\nOn this server\nsample`);
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await shown(page, '#summary h2').toContain('Teapot');
});

test('a page that fails is explained, and can be tried again', async () => {
  const files = tinySite();
  const served = {
    '/objects.inv': files['/objects.inv'],
    '/api.html': (_, reply) => reply.writeHead(500).end(),
  };
  const site = await cleanup.add(serveFiles(served));
  const own = await cleanup.add(startService(['--allow', site.origin, '--retries', '0']));
  const page = await open(`${own.url}/?site=${site.url}&term=run`, {
    statuses: [502, 'net::ERR_CONNECTION_REFUSED'],
  });
  await shown(page, '#entry .failure h2').toBe('The page cannot be reached');
  Object.assign(served, files);
  await press(page, 'Try again');
  await shown(page, '#entry .prose').toBe('Runs the demo.');
  await own.close();
  await page.getByRole('combobox').fill('demo');
  await shown(page, '.failure h2').toBe('docvore cannot be reached');
});

test('a server with a token asks for it, and it stays out of the URL and the curl line', async () => {
  const token = 'a-long-enough-test-token';
  const { url } = await cleanup.add(startService(['--token', token]));
  const page = await open(`${url}/?term=brew`, { statuses: [401] });
  const field = page.getByLabel('bearer token');
  await field.fill('wrong');
  await field.press('Enter');
  await shown(page, '#token-refusal').toBe('The server refused that token.');
  expect(await violationsOf(page)).toEqual([]);
  await field.press('Escape');
  await shown(page, '.failure h2').toBe('A token is required');
  await press(page, 'Try again');
  await field.fill(token);
  await field.press('Enter');
  await shown(page, TITLE).toBe('teapot.brew');
  await page.reload();
  const line = await copied(page, 'Copy curl');
  expect(line + page.url()).not.toContain(token);
  expect(await outputOf(line, { DOCVORE_TOKEN: token })).toContain('Brew one cup of tea.');
});
