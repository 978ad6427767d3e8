import { describe, expect, it } from 'vitest';
import { tinySite } from '../../support/inventories.js';
import { answer, createRig, PAST_THE_TTL } from '../../support/rig.js';

const rig = createRig();
const eachOnce = ({ requests }) => new Set(requests).size === requests.length;

it('downloads each file once for twenty simultaneous first queries, however they name the site', async () => {
  const [site, docvore] = [await rig.site(), await rig.open()];
  const names = [site.url, site.origin, `${site.url}api.html`, `${site.url}objects.inv`];
  const texts = await Promise.all(Array.from({ length: 20 }, (_, turn) => docvore.text(names[turn % 4])));
  expect(new Set(texts)).toEqual(new Set(['Runs the demo.']));
  expect(eachOnce(site)).toBe(true);
});

it('downloads nothing more until the TTL ends, restart or not, and then sees the change', async () => {
  const [site, cacheDir] = [await rig.site(), rig.cleanup.folder()];
  const docvore = await rig.open({ cacheDir, cacheTtl: 100 });
  await docvore.read(site.url);
  Object.assign(site.files, tinySite({ 'demo.run': 'Changed.', 'demo.stop': 'Stops.' }));
  site.requests.length = 0;
  rig.advance(60);
  expect(await docvore.text(site.url)).toBe('Runs the demo.');
  expect(await (await rig.open({ cacheDir, cacheTtl: 100 })).text(site.url)).toBe('Runs the demo.');
  expect(site.requests).toEqual([]);
  rig.advance(41);
  expect([await docvore.text(site.url), await docvore.text(site.url, 'demo.stop')]).toEqual([
    'Changed.',
    'Stops.',
  ]);
});

it('remembers that a site has no inventory, until the TTL ends', async () => {
  const [site, docvore] = [await rig.site({}), await rig.open()];
  await expect(docvore.search(site.url)).rejects.toMatchObject({ type: 'processor_unavailable' });
  Object.assign(site.files, tinySite());
  rig.advance(60);
  await expect(docvore.search(site.url)).rejects.toMatchObject({ type: 'processor_unavailable' });
  expect(eachOnce(site)).toBe(true);
  rig.advance(PAST_THE_TTL);
  expect(await docvore.text(site.url)).toBe('Runs the demo.');
});

it.each([
  ['a TTL of 0', { cacheTtl: 0 }, 0],
  ['a copy that a wrong clock dated in the future', {}, 10 * PAST_THE_TTL],
])('asks the site again, given %s', async (_name, settings, secondsAhead) => {
  const [site, cacheDir] = [await rig.site(), rig.cleanup.folder()];
  rig.advance(secondsAhead);
  await (await rig.open({ cacheDir, ...settings })).read(site.url);
  rig.advance(-secondsAhead);
  Object.assign(site.files, tinySite({ 'demo.run': 'Changed.' }));
  expect(await (await rig.open({ cacheDir, ...settings })).text(site.url)).toBe('Changed.');
});

it.each([
  ['etag', 'if-none-match', '"one"'],
  ['last-modified', 'if-modified-since', 'Mon, 01 Jan 2024 00:00:00 GMT'],
])('revalidates by %s, which starts the TTL again', async (validator, condition, value) => {
  const statuses = [];
  const validating = (body) => (request, response) => {
    statuses.push(request.headers[condition] === value ? 304 : 200);
    answer(statuses.at(-1), { [validator]: value }, body)(request, response);
  };
  const site = await rig.site(
    Object.fromEntries(Object.entries(tinySite()).map(([path, body]) => [path, validating(body)])),
  );
  const cacheDir = rig.cleanup.folder();
  const docvore = await rig.open({ cacheDir });
  await docvore.read(site.url);
  rig.advance(PAST_THE_TTL);
  for (const asked of [docvore, await rig.open({ cacheDir })]) {
    expect((await asked.read(site.url)).extraction_metadata.stale).toBe(false);
  }
  expect(statuses).toEqual([200, 200, 304, 304]);
});

it('answers for a site that has gone, with the date of its copy and a warning', async () => {
  const [site, docvore] = [await rig.site(), await rig.open()];
  const [{ fetched_at }] = (await docvore.search(site.url)).inventory_locations;
  await site.close();
  rig.advance(PAST_THE_TTL);
  expect(await docvore.search(site.url)).toMatchObject({
    objects: [{ name: 'demo.run' }],
    inventory_locations: [{ stale: true, fetched_at }],
    warnings: [expect.stringContaining(fetched_at)],
  });
  await expect(docvore.read(site.url)).rejects.toMatchObject({ type: 'content_inaccessible' });
});

it('does not bring back a file that the site has removed', async () => {
  const [site, docvore] = [await rig.site(), await rig.open()];
  await docvore.read(site.url);
  site.files['/api.html'] = answer(404);
  rig.advance(PAST_THE_TTL);
  await expect(docvore.read(site.url)).rejects.toThrow(/HTTP 404/);
});

describe('offline', () => {
  it('answers from the cache at any age, says what it lacks, and never dials', async () => {
    const [site, cacheDir] = [await rig.site(), rig.cleanup.folder()];
    await (await rig.open({ cacheDir })).search(site.url);
    site.requests.length = 0;
    const docvore = await rig.open({ cacheDir, offline: true });
    expect((await docvore.search(site.url)).inventory_locations[0].stale).toBe(false);
    rig.advance(1000 * PAST_THE_TTL);
    expect((await docvore.search(site.url)).inventory_locations[0].stale).toBe(true);
    await expect(docvore.read(site.url)).rejects.toMatchObject({
      type: 'content_inaccessible',
      message: `docvore is offline, and its cache does not hold ${site.url}api.html`,
      suggestion: expect.stringContaining('docvore warm'),
    });
    await expect(docvore.search(`${site.url}other/`)).rejects.toThrow(/offline/);
    expect(site.requests).toEqual([]);
  });
});
