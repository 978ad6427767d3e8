import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { createCleanup } from '../support/service.js';

const WAIT_MS = 30_000;
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Should a page ever name another host, the test fails without that host being looked up.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export const WIDE = { width: 1200, height: 700 };
export const PHONE = { width: 375, height: 720 };

function launchChromium() {
  const executablePath = process.env.PATH.split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
    .find(existsSync);
  if (!executablePath) throw new Error("No chromium is on the PATH. Install Debian's chromium package.");
  return chromium.launch({ executablePath, args: QUIET });
}

/**
 * One Chromium for a test file. A test fails if a tab of its own asked anything of another origin, raised a
 * dialog or logged an error. Chromium itself logs each error status, so a test names those in `statuses`.
 */
export function useBrowser() {
  const cleanup = createCleanup();
  const tabs = [];
  let browser: Browser;
  beforeAll(async () => {
    browser = await cleanup.add(launchChromium());
  });
  afterAll(cleanup.run);
  afterEach(async () => {
    const ended = tabs.splice(0);
    for (const { context } of ended) await context.close();
    expect(ended.flatMap(({ faults }) => faults)).toEqual([]);
  });

  async function open(url, { statuses = [], ...options } = {}) {
    const permissions = ['clipboard-read', 'clipboard-write'];
    const context = await browser.newContext({ viewport: WIDE, permissions, ...options });
    context.setDefaultTimeout(WAIT_MS);
    const faults = [];
    tabs.push({ context, faults });
    context.on('request', (request) => {
      if (!request.url().startsWith(`${new URL(url).origin}/`)) faults.push(`request to ${request.url()}`);
    });
    context.on('weberror', (error) => faults.push(String(error.error())));
    context.on('console', (message) => {
      const status = /^Failed to load resource: (?:.* status of (\d+)|(net::\w+))/.exec(message.text());
      const isExpected = statuses.map(String).includes(status?.[1] ?? status?.[2]);
      if (message.type() === 'error' && !isExpected) faults.push(message.text());
    });
    context.on('dialog', (dialog) => {
      faults.push(`dialog: ${dialog.message()}`);
      void dialog.dismiss();
    });
    const page = await context.newPage();
    await page.goto(url);
    return page;
  }
  return { open, cleanup };
}

/** An `expect` that asks again until it holds. */
export const eventually = (read) => expect.poll(read, { timeout: WAIT_MS });

/** The text of all that the selector finds and the user can see. */
export const shown = (page, selector) =>
  eventually(async () => (await page.locator(selector).filter({ visible: true }).allInnerTexts()).join('\n'));

export const parameterOf = (page, name) => new URL(page.url()).searchParams.get(name);

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

/** What axe-core finds wrong, with all its usual rules. */
export async function violationsOf(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run());
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 120)}`));
}
