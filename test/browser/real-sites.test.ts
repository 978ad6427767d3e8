import { beforeAll, describe, expect, test } from 'vitest';
import { corpusPath } from '../support/corpus.js';
import { serveFiles, serveFolder } from '../support/loopback.js';
import { startService } from '../support/service.js';
import { eventually, PHONE, parameterOf, press, shown, useBrowser, violationsOf, WIDE } from './browser.js';

const { open, cleanup } = useBrowser();
const sites = {};
let service: Awaited<ReturnType<typeof startService>>;

beforeAll(async () => {
  for (const name of ['python', 'mkdocstrings'])
    sites[name] = await cleanup.add(serveFolder(corpusPath(name)));
  sites.empty = await cleanup.add(serveFiles({ '/': '<title>No documentation</title>' }));
  const allowed = Object.values(sites).flatMap(({ origin }) => ['--allow', origin]);
  service = await cleanup.add(startService([...allowed, '--site', `python=${sites.python.url}`]));
});

const TITLE = '#entry .title h2';
const SELECTED = '[aria-selected=true] .name';

describe.each([
  { site: 'python', project: 'Python', term: 'json.dump', best: 'json.dump', text: 'Serialize' },
  {
    site: 'mkdocstrings',
    project: 'mkdocstrings',
    term: 'BaseHandler.render',
    best: 'mkdocstrings.BaseHandler.render',
    text: 'template',
  },
])('on $site', ({ site, project, term, best, text }) => {
  test('a user types, chooses by keyboard, reads, reloads, goes back and meets an error', async () => {
    const page = await open(service.url, { statuses: [422] });
    const { keyboard } = page;
    async function chooseSite(url) {
      await keyboard.press('/');
      await keyboard.press('Shift+Tab');
      await keyboard.press('Enter');
      await keyboard.type(url);
      await keyboard.press('Enter');
    }
    await shown(page, '#summary h2').toContain('Teapot');
    await keyboard.press('Tab');
    await chooseSite(sites[site].url);
    await shown(page, '#summary h2').toContain(project);

    await keyboard.type(term);
    await shown(page, '#hit-0 .name mark').toBe(term);
    await shown(page, TITLE).toBe(best);
    await shown(page, '#entry .prose').toContain(text);
    const original = await page.getByRole('link', { name: 'Open the original' }).getAttribute('href');
    expect([original.startsWith(sites[site].url), new URL(original).hash]).toEqual([true, `#${best}`]);

    const second = await page.locator('#hit-1 .name').innerText();
    await keyboard.press('ArrowDown');
    await keyboard.press('Enter');
    await shown(page, TITLE).toBe(second);
    await shown(page, '#entry:focus h2').toBe(second);

    await page.reload();
    await shown(page, TITLE).toBe(second);
    await shown(page, SELECTED).toBe(second);
    expect(await page.getByRole('combobox').inputValue()).toBe(term);

    await page.goBack();
    await shown(page, TITLE).toBe(best);
    await page.goBack();
    await shown(page, '#summary h2').toContain(project);
    expect(await page.getByRole('combobox').inputValue()).toBe('');

    await keyboard.press('Tab');
    await chooseSite(sites.empty.url);
    const { body: problem } = await service.get('/v1/summary', { location: sites.empty.url });
    await shown(page, '.failure h2').toBe(problem.title);
    await shown(page, '.failure .suggestion').toBe(problem.suggestion);
    await page.goBack();
    await shown(page, '#summary h2').toContain(project);
  });
});

test('a question is answered from the text, and the names are a click away', async () => {
  const page = await open(`${service.url}/?site=python`);
  await page.getByRole('combobox').fill('how do I remove duplicates from a list');
  await shown(page, '#tally').toContain('in the text');
  await shown(page, '#hit-0 mark').toContain('duplicates');
  await shown(page, '#entry .prose').toContain('list');
  await press(page, 'Names');
  await shown(page, '.switch [aria-pressed=true]').toBe('Names');
  await shown(page, '.snippet').toBe('');
});

test('more results come by the button, and by arrowing past the last', async () => {
  const page = await open(`${service.url}/?site=python&term=get`);
  const count = () => page.getByRole('option').count();
  await eventually(count).toBe(50);
  await press(page, 'More results');
  await eventually(count).toBe(100);
  await page.locator('#hit-99').click();
  await page.keyboard.press('ArrowDown');
  await page.locator('#hit-100[aria-selected=true]').waitFor();
  const links = await page.getByRole('option').evaluateAll((rows) => rows.map(({ href }) => href));
  expect(new Set(links).size).toBe(150);
});

test('a long page is read on to its end, and copied whole', async () => {
  const at = `${sites.python.url}whatsnew/3.10.html`;
  const page = await open(`${service.url}/?${new URLSearchParams({ site: 'python', at })}`);
  await shown(page, TITLE).toContain('3.10');
  const { body } = await service.get('/v1/content', { location: at, chars_max: 10_000_000 });
  const lastHeading = body.documents[0].description.match(/(?<=^#+ ).+/gm).at(-1);
  await press(page, 'Copy Markdown');
  await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toContain(
    body.documents[0].description,
  );
  for (let portions = 1; portions < 10 && (await page.locator('.rest').count()); portions++) {
    await press(page, 'Read on');
    await eventually(() => page.locator('.prose').count()).toBe(portions + 1);
  }
  expect(await page.locator('.prose').count()).toBeGreaterThan(1);
  expect(await page.locator('.prose :is(h3, h4, h5, h6)').last().innerText()).toBe(lastHeading);
});

test('at phone width an entry covers the list, which keeps its place', async () => {
  const page = await open(`${service.url}/?site=python&term=get`, { viewport: PHONE, hasTouch: true });
  const row = page.locator('#hit-30');
  await row.scrollIntoViewIfNeeded();
  const [name, position] = [await row.locator('.name').innerText(), await row.boundingBox()];
  await row.tap();
  await shown(page, '#entry:focus h2').toBe(name);
  expect(await row.isVisible()).toBe(false);
  await press(page, '← Results');
  expect(await row.boundingBox()).toEqual(position);
});

describe.each(['light', 'dark'])('in the %s scheme', (colorScheme) => {
  test.each([WIDE, PHONE])(
    'axe-core finds nothing, and nothing overflows, at $width px',
    async (viewport) => {
      const page = await open(`${service.url}/?site=python`, { colorScheme, viewport, statuses: [422] });
      async function check(selector) {
        await page.locator(selector).first().waitFor();
        await eventually(() => page.locator('[aria-busy]').count()).toBe(0);
        expect(await violationsOf(page), selector).toEqual([]);
        const overflows = (parts) => parts.some((part) => part.scrollWidth > part.clientWidth);
        expect(await page.locator('html, main, .pane, #hits').evaluateAll(overflows), selector).toBe(false);
      }
      await check('.bar');
      await page.getByRole('combobox').fill('sqlite3.connect');
      await check('#hit-0 mark');
      await page.keyboard.press('Enter');
      await check('.signature');
      await page.getByRole('combobox').fill('zzqqxxjj');
      await check('.empty');
      await page.locator('#site').click();
      await check('#site-choices button');
      await page.keyboard.type(sites.empty.url);
      await page.keyboard.press('Enter');
      await check('.failed .failure');
      expect(parameterOf(page, 'site')).toBe(sites.empty.url);
    },
  );
});
