import { test } from 'vitest';
import { startService } from '../support/service.js';
import { press, shown, useBrowser } from './browser.js';

const { open, cleanup } = useBrowser();

test.each([undefined, 'a-long-enough-test-token'])(
  'the API explorer runs a search, with token %s',
  async (token) => {
    const { url } = await cleanup.add(startService(token ? ['--token', token] : []));
    const page = await open(`${url}/docs`);
    if (token) {
      await press(page, 'Authorize');
      await page.locator('.auth-container input').fill(token);
      await press(page, 'Apply credentials');
      await press(page, 'Close');
    }
    await page.locator('.opblock-summary-path[data-path="/v1/inventory"]').click();
    const location = page.locator('tr[data-param-name=location]');
    await location.waitFor();
    await location.locator('input').fill('sample');
    await page.locator('tr[data-param-name=term] input').fill('brew');
    // The explorer takes in a field only after a rest in typing.
    await page.waitForTimeout(1000);
    await press(page, 'Execute');
    await shown(page, '.live-responses-table .response .response-col_status').toBe('200');
    await shown(page, '.live-responses-table').toContain('"teapot.brew"');
  },
);
