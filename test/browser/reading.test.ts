import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { headerOf, objectsInv, sphinxPage } from '../support/inventories.js';
import { serveFiles } from '../support/loopback.js';
import { startService } from '../support/service.js';
import { eventually, PHONE, press, shown, useBrowser, violationsOf, WIDE } from './browser.js';

const { open, cleanup } = useBrowser();
const TITLE = '#entry .title h2';
const TOKEN = 'a-long-enough-test-token';
const sites = {};
let service: Awaited<ReturnType<typeof startService>>;

const guideOf = () => `<!DOCTYPE html><div class="body" role="main"><section id="firing"><h1>Firing</h1>
  <p>Heat rises as <span class="math">\\(t^2\\)</span>, and costs $5 or $6. See <a href="${sites.glaze.url}api.html#glaze.dip">dipping</a>.</p>
  <div class="math">\\[\\frac{a_1}{b_2}\\]</div><p><span class="math">\\(\\nosuchcommand\\)</span></p>
  <p><img src="shot.png" alt="A kiln"> <img src="${sites.closed.url}private.png" alt="Private"> <img src="api.html" alt="Page"></p>
  <section id="loading"><h2>Loading</h2><pre>kiln.load(pots)\nkiln.fire()</pre>${'<p>Stack the pots.</p>'.repeat(60)}</section>
  <section id="cooling"><h2>Cooling</h2><p>Wait a day.</p></section></section></div>`;

beforeAll(async () => {
  const picture = readFileSync(new URL('../../docs/screenshot.png', import.meta.url));
  sites.closed = await cleanup.add(serveFiles({ '/private.png': picture }));
  sites.glaze = await cleanup.add(
    serveFiles({
      '/objects.inv': objectsInv(
        ['glaze.dip py:function 1 api.html#$ -', 'glaze.fire py:function 1 api.html#$ -'],
        headerOf('Glaze'),
      ),
      '/api.html': sphinxPage({ 'glaze.dip': 'Dips it.', 'glaze.fire': 'Melts it.' }),
    }),
  );
  const many = Array.from({ length: 205 }, (_, n) => `kiln.cones.c${n} py:data 1 api.html#$ -`);
  sites.kiln = await cleanup.add(
    serveFiles({
      '/objects.inv': objectsInv(
        ['kiln.fire py:function 1 api.html#$ -', 'guide std:doc -1 guide.html Firing', ...many],
        headerOf('Kiln'),
      ),
      '/api.html': sphinxPage({ 'kiln.fire': 'Fires it.' }),
      '/guide.html': guideOf(),
      '/shot.png': picture,
    }),
  );
  service = await cleanup.add(startService(['--allow', sites.kiln.origin, '--allow', sites.glaze.origin]));
});

const guideAt = (url, more = '') => `${url}/?site=${sites.kiln.url}${more}&at=${sites.kiln.url}guide.html`;
const REFUSED = { statuses: [403, 502] };
const widthsOf = (page) =>
  eventually(() =>
    page.locator('.prose img').evaluateAll((images) => images.map((it) => it.naturalWidth > 0)),
  );

test('several sites are searched together, and are remembered', async () => {
  const page = await open(`${service.url}/?site=${sites.kiln.url}`);
  await page.locator('#site').click();
  await page.keyboard.type(sites.glaze.url);
  await press(page, 'Add');
  await shown(page, '#summary h2').toBe('Kiln 1.0\nGlaze 1.0');
  await page.goto(`${service.url}/?term=fire`);
  await shown(page, '#hits .where').toMatch(
    /^Kiln · api\.html\nGlaze · api\.html|^Glaze · api\.html\nKiln · api\.html/,
  );
  await page.locator('#site').click();
  await page.getByRole('checkbox', { name: `Search ${sites.kiln.url} too` }).uncheck();
  expect(await violationsOf(page)).toEqual([]);
  await page.keyboard.press('Escape');
  await shown(page, '#summary h2').toBe('Glaze 1.0');
});

test('the tree is browsed by keyboard, a level and a page at a time', async () => {
  const page = await open(`${service.url}/?site=${sites.kiln.url}`);
  const rows = () => shown(page, '#tree .name');
  const type = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await rows().toBe('Pages\nReference (py)');
  await type('ArrowDown', 'ArrowDown', 'ArrowRight');
  await rows().toContain('kiln');
  await type('ArrowRight', 'ArrowRight');
  await rows().toContain('kiln\ncones\nfire');
  await type('End', 'Enter');
  await shown(page, TITLE).toBe('kiln.fire');
  await shown(page, '#tree [aria-selected=true] .name').toBe('fire');
  await type('ArrowUp', 'Enter');
  await page.getByRole('treeitem', { name: '5 more…' }).click();
  await eventually(() => page.locator('[aria-level="4"]').count()).toBe(205);
  await type('ArrowLeft', 'ArrowLeft');
  await rows().toBe('Pages\nReference (py)\nkiln\ncones\nfire');
  expect(await violationsOf(page)).toEqual([]);
});

test.each([WIDE, PHONE])(
  'an entry has typeset maths, an outline and code to copy, at $width px',
  async (viewport) => {
    const page = await open(guideAt(service.url), { ...REFUSED, viewport });
    await eventually(() => page.locator('math msup, math[display=block] mfrac').count()).toBe(2);
    await shown(page, '.prose').toMatch(/costs \$5 or \$6[\s\S]*\$\\nosuchcommand\$/);
    await press(page, 'Copy');
    await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toBe(
      'kiln.load(pots)\nkiln.fire()\n',
    );
    if (viewport === PHONE) await page.getByText('In this entry').click();
    await press(page, 'Cooling');
    const top = (await page.locator('h3:focus').boundingBox()).y;
    expect([await page.locator('h3:focus').innerText(), top < viewport.height]).toEqual(['Cooling', true]);
    expect(await violationsOf(page)).toEqual([]);
    expect(await page.locator('#entry').evaluate((pane) => pane.scrollWidth > pane.clientWidth)).toBe(false);
  },
);

test('images come through the service, which fetches only images and only what its guard allows', async () => {
  const page = await open(guideAt(service.url), REFUSED);
  await widthsOf(page).toEqual([true]);
  await shown(page, '.prose a.outside').toContain('[Image: Private]\n[Image: Page]');
  expect(sites.closed.requests).toEqual([]);
  const local = await service.get('/v1/image', {
    location: sites.kiln.url,
    url: new URL('../../docs/screenshot.png', import.meta.url),
  });
  expect(local.body.type).toBe('location_forbidden');
});

test('images load on a server that needs a token', async () => {
  const { url } = await cleanup.add(startService(['--allow', sites.kiln.origin, '--token', TOKEN]));
  const page = await open(guideAt(url), { statuses: [401, 403, 502] });
  await page.getByLabel('bearer token').fill(TOKEN);
  await page.keyboard.press('Enter');
  await widthsOf(page).toEqual([true]);
});

test('a link to another of the chosen sites opens inside the page', async () => {
  const page = await open(guideAt(service.url, `&site=${sites.glaze.url}`), REFUSED);
  await page.getByRole('link', { name: 'dipping' }).click();
  await shown(page, '#entry .prose').toBe('Dips it.');
});

test("a question's words are marked in the entry, and a name's are not", async () => {
  const page = await open(`${service.url}/?site=sample&term=how do I brew a cup`);
  await shown(page, '#entry .prose mark').toMatch(/brew[\s\S]*cup/i);
  await page.getByRole('combobox').fill('teapot.brew');
  await shown(page, '#tally').not.toContain('in the text');
  await shown(page, TITLE).toBe('teapot.brew');
  await shown(page, '#entry .prose mark').toBe('');
});
