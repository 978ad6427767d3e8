import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DocvoreError } from '../../../src/model/errors.js';
import { DEFAULT_LIMITS } from '../../../src/model/limits.js';
import { openArchive } from '../../../src/sources/archive/open-archive.js';
import { filesOf, tarballOf, zipOf } from '../../support/archives.js';
import { fixturePath } from '../../support/fixtures.js';
import { objectsInv, sphinxPage } from '../../support/inventories.js';
import { failureOf, useLibrary } from '../../support/library.js';
import { createRig } from '../../support/rig.js';

const { cleanup, open, host } = useLibrary();
const rig = createRig();
const site = (prefix = '', page = 'api.html') => ({
  [`${prefix}objects.inv`]: objectsInv([`demo.run py:function 1 ${page}#$ -`]),
  [`${prefix}api.html`]: sphinxPage({ 'demo.run': 'Runs it.' }),
});
const saved = (name, bytes, folder = cleanup.folder()) => {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
};
const show = async (docvore, location) =>
  (await docvore.queryContent({ location, term: 'demo.run' })).documents[0];

describe.each([
  ['docs.zip', zipOf],
  ['docs.tar.gz', tarballOf],
])('%s', (name, pack) => {
  test('is read as a site, from the web in one download, and its ids open anywhere', async () => {
    const server = await host({ [`/${name}`]: pack(site('html/')) });
    const document = await show(await open(), server.url + name);
    expect(document.description).toContain('Runs it.');
    expect(document.documentation_url).toBe(`${server.url}${name}!/html/api.html#demo.run`);
    expect(server.requests).toEqual(['/robots.txt', `/${name}`]);
    const { documents } = await (await open()).queryContent({ content_id: document.content_id });
    expect(documents[0].description).toBe(document.description);
  });

  test('is read again when the file changes', async () => {
    const [docvore, folder] = [await open(), cleanup.folder()];
    await show(docvore, saved(name, pack(site()), folder));
    const path = saved(
      name,
      pack({ ...site(), 'api.html': sphinxPage({ 'demo.run': 'Now walks.' }) }),
      folder,
    );
    expect((await show(docvore, path)).description).toContain('Now walks.');
  });

  test('leads to no file beside it', async () => {
    const folder = cleanup.folder();
    saved('api.html', sphinxPage({ 'demo.run': 'Private.' }), folder);
    const path = saved(name, pack(site('', '../api.html')), folder);
    expect((await failureOf(show(await open(), path))).type).toBe('location_forbidden');
  });

  test('is refused by a server that does not allow it', async () => {
    const path = saved(name, pack(site()));
    const [closed, allowing] = await Promise.all(
      [{}, { allow: [path] }].map((given) => rig.open(given, { trustsCaller: false })),
    );
    expect((await failureOf(closed.text(path))).type).toBe('location_forbidden');
    expect(await allowing.text(path)).toBe('Runs it.');
  });

  test.each([
    [{ inflatedBytesMax: 50_000 }, '--inflated-bytes-max'],
    [{ objectsMax: 1 }, '--objects-max'],
  ])('stays under %o', async (limits, flag) => {
    const path = saved(name, pack({ ...site(), 'api.html': site()['api.html'].padEnd(100_000) }));
    expect(await failureOf(show(await open(limits), path))).toMatchObject({
      type: 'limit_exceeded',
      message: expect.stringContaining(flag),
    });
  });

  test('says so when it is cut short or not there', async () => {
    const server = await host({ [`/${name}`]: pack(site()).subarray(0, 200) });
    expect((await failureOf(show(await open(), server.url + name))).message).toMatch(/cut short/);
    expect((await failureOf(show(await open(), `${server.url}no-${name}`))).message).toMatch(/is not there/);
    expect((await failureOf(show(await open(), join(cleanup.folder(), name)))).message).toMatch(
      /does not exist/,
    );
  });

  test('leaves out a path that leads out of it, and keeps the rest', async () => {
    const archive = await openArchive(
      pack({ '../out': 'x', 'a/../../out': 'x', './a/in': 'y' }),
      name,
      DEFAULT_LIMITS,
    );
    expect([archive.list(''), archive.list('a/')]).toEqual([['a/'], ['in']]);
  });

  test('gives its own bytes or a typed error, whichever byte is damaged', async () => {
    const whole = pack({ 'a.txt': 'alpha '.repeat(50) });
    await fc.assert(
      fc.asyncProperty(fc.nat(whole.length - 1), fc.integer({ min: 1, max: 255 }), async (at, flip) => {
        const bytes = Buffer.from(whole);
        bytes[at] ^= flip;
        const read = await openArchive(bytes, name, DEFAULT_LIMITS)
          .then((archive) => archive.file('a.txt')?.read())
          .catch((error) => expect(error).toBeInstanceOf(DocvoreError));
        if (read instanceof Uint8Array) expect(Buffer.from(read).toString()).toBe('alpha '.repeat(50));
      }),
    );
  });
});

test("a tar's links are left out", async () => {
  const archive = await openArchive(tarballOf({ out: { link: '/etc' }, kept: 'y' }), 'a.tgz', DEFAULT_LIMITS);
  expect(archive.list('')).toEqual(['kept']);
});

test('what tar itself writes is read whole', async () => {
  const folder = fixturePath('sample');
  const archive = await openArchive(execFileSync('tar', ['-cz', '-C', folder, '.']), 'a.tgz', DEFAULT_LIMITS);
  for (const [path, content] of Object.entries(filesOf(folder)))
    expect(content.equals(await archive.file(path).read()), path).toBe(true);
});
