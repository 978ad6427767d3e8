import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { load } from 'cheerio';
import { afterAll, expect, test } from 'vitest';
import { corpusPath } from '../support/corpus.js';
import { serveFolder } from '../support/loopback.js';
import { callTool, mcpOverStdio } from '../support/mcp.js';
import { createCleanup } from '../support/service.js';
import { createRandom } from './ranking-generator.js';

const TASKS_PER_SITE = { python: 14, flask: 6, pandas: 6, structlog: 2, attrs: 2 };

const cleanup = createCleanup();
afterAll(cleanup.run);
const [host, client] = await Promise.all([
  cleanup.add(serveFolder(corpusPath())),
  cleanup.add(mcpOverStdio()),
]);

/** Functions and methods picked by a seed, each with the words of its signature and text as the page has them. */
function tasksOf(site, count) {
  const inventory = readFileSync(corpusPath(site, 'objects.inv'));
  const lines = inflateSync(inventory.subarray(inventory.indexOf('zlib.\n') + 6)).toString();
  const listed = [...lines.matchAll(/^(\S+) py:(?:function|method) 1 (\S+)#\$ /gm)];
  const random = createRandom(19);
  return Array.from({ length: count }, () => {
    const [, name, page] = random.pick(listed);
    const $ = load(readFileSync(corpusPath(site, page)));
    const entry = $(`[id="${name}"]`).parent();
    entry.find('.headerlink, .viewcode-link').remove();
    return { site, name, ownText: entry.text().replace(/\s+/g, ' ').trim() };
  });
}

const tasks = Object.entries(TASKS_PER_SITE).flatMap(([site, count]) => tasksOf(site, count));

test.each(tasks)(
  '$name takes one call, and little more than its own text',
  async ({ site, name, ownText }) => {
    const { text } = await callTool(client, 'query_content', { location: `${host.url}${site}/`, term: name });
    expect(text).toContain(`## \`${name}\``);
    expect(text).not.toMatch(/content_id: `|cursor: `/);
    const lastWord = ownText.match(/[a-z]{4,}/gi).at(-1);
    expect(text.split('Source: ')[0]).toContain(lastWord);
    expect(text.length).toBeLessThanOrEqual(1.25 * ownText.length + 400);
  },
);
