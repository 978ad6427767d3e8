import { beforeAll, expect, test } from 'vitest';
import { headerOf, objectsInv, sphinxPage } from '../support/inventories.js';
import { serveFiles } from '../support/loopback.js';
import { startService } from '../support/service.js';
import { press, shown, useBrowser } from './browser.js';

const SCRIPT = '<script>alert(1)</script>';
const IMAGE = '<img/src=x/onerror=alert(2)>';
const LINK = '[click](javascript:alert(3))';
const MARKUP = `${SCRIPT} ${IMAGE} ${LINK}`;

const escaped = (text) => text.replaceAll('<', '&lt;');

const { open, cleanup } = useBrowser();
let service: Awaited<ReturnType<typeof startService>>;
let site: Awaited<ReturnType<typeof serveFiles>>;

beforeAll(async () => {
  const text = `${escaped(MARKUP)} <a href="javascript:alert(4)">run</a> <img src="logo.png" alt="logo">`;
  const code = `<div class="highlight-python"><pre>x = "${escaped(SCRIPT)}"</pre></div>`;
  site = await cleanup.add(
    serveFiles({
      '/objects.inv': objectsInv(
        [`demo${SCRIPT} py:${IMAGE} 1 api.html#demo -`, `titled std:label -1 api.html#demo ${MARKUP}`],
        headerOf(SCRIPT, IMAGE),
      ),
      '/api.html': sphinxPage({ demo: `${text}</p>${code}<p>` }).replace('demo()', `demo(${escaped(IMAGE)})`),
    }),
  );
  service = await cleanup.add(startService(['--allow', site.origin]));
});

/** The policy is switched off, so that it is the page's own escaping that is tested. */
const openUnguarded = (parameters, options = {}) =>
  open(`${service.url}/?${new URLSearchParams({ site: site.url, ...parameters })}`, {
    bypassCSP: true,
    ...options,
  });

async function expectNothingActive(page) {
  const active = 'body :is(script, iframe, [onerror], [href^="javascript:" i], [href^="data:"]), main img';
  expect(await page.locator(active).count()).toBe(0);
}

test("a site's names, roles, signatures and text are shown as text", async () => {
  const page = await openUnguarded({}, { statuses: [502] });
  await shown(page, '#tree .name').toContain('Pages');
  await press(page, 'List');
  await shown(page, '#summary h2').toBe(`${SCRIPT} ${IMAGE}`);
  await shown(page, '.bar .role').toContain(IMAGE);
  await shown(page, '#hits .name').toBe(`demo${SCRIPT}\n${MARKUP}`);
  await page.getByRole('combobox').fill(`demo${SCRIPT}`);
  await shown(page, '#entry h2').toBe(`demo${SCRIPT}`);
  await shown(page, '.signature').toBe(`demo(${IMAGE})`);
  await shown(page, '.prose').toContain(MARKUP);
  await shown(page, '.prose pre').toContain(`x = "${SCRIPT}"`);
  await shown(page, '.prose a').toBe('[Image: logo]');
  await expectNothingActive(page);
});

test('so is Markdown that the service did not escape', async () => {
  const page = await openUnguarded({ in: 'names' }, { statuses: [502] });
  await page.route(/v1\/content/, async (route) => {
    const json = await (await route.fetch()).json();
    json.documents[0].documentation_url = 'javascript:alert(5)';
    json.documents[0].description = `${MARKUP} [data](data:text/html,x) ![a "logo"](${site.url}logo.png)`;
    await route.fulfill({ json });
  });
  await page.locator('#hit-0').click();
  await shown(page, '.prose').toContain(MARKUP);
  await shown(page, '.prose a').toBe('[Image: a "logo"]');
  await expectNothingActive(page);
});

test('so is what a link to the page carries', async () => {
  const page = await openUnguarded(
    { term: MARKUP, role: IMAGE, in: 'names', at: 'javascript:alert(6)' },
    { statuses: [400] },
  );
  await shown(page, '.empty h2').toContain(MARKUP);
  await page.locator('#entry .failure').waitFor();
  await expectNothingActive(page);
});

test("the policy admits only the server's own files, and an unchanged one is not sent again", async () => {
  const { headers } = await service.get('/');
  const sources = headers.get('content-security-policy').match(/(?<= )[^ ;]+(?=;|$)/g);
  expect(new Set(sources)).toEqual(new Set(["'none'", "'self'"]));
  expect(headers.get('content-security-policy')).toContain("default-src 'none'; script-src 'self';");
  expect((await service.get('/', {}, { 'if-none-match': headers.get('etag') })).status).toBe(304);
});
