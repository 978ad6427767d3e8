import { brotliCompressSync, constants, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { DEFAULT_LIMITS } from '../../../src/model/limits.js';
import { inflate } from '../../../src/sources/inflate.js';
import { headerOf, objectsInv, sphinxPage, tinySite } from '../../support/inventories.js';
import { serve } from '../../support/loopback.js';
import { answer, createRig, endless } from '../../support/rig.js';
import { startService } from '../../support/service.js';

const rig = createRig();
const MEGABYTE = 1024 * 1024;

async function textOfPage(headers, body) {
  const site = await rig.site({ ...tinySite(), '/api.html': answer(200, headers, body) });
  return (await rig.open()).text(site.url);
}

describe('a charset', () => {
  const page = (text, head = '') => sphinxPage({ 'demo.run': text }).replace('<body>', `${head}<body>`);
  const bytes = (text, head) => Buffer.from(page(text, head), 'latin1');
  const utf16 = Buffer.from(`\ufeff${page('Café 水')}`, 'utf16le');

  it.each([
    ['in the header', 'koi8-r', bytes('\xc4\xc1'), 'да'],
    ['in a meta', '', bytes('\x90\x85', '<meta charset=shift_jis>'), '水'],
    [
      'in http-equiv',
      '',
      bytes('\xe4\xe0', '<meta http-equiv="Content-Type" content="text/html; charset=cp1251">'),
      'да',
    ],
    ['in the header, over a meta', 'utf-8', Buffer.from(page('Café', '<meta charset="koi8-r">')), 'Café'],
    [
      'in a meta, under a header that names none',
      'nonsense',
      bytes('\xc4\xc1', '<meta charset=koi8-r>'),
      'да',
    ],
    ['not in a comment', '', Buffer.from(page('Café', '<!-- <meta charset=koi8-r> -->')), 'Café'],
    ['of Latin-1, as browsers read it', 'iso-8859-1', bytes('\x93Caf\xe9\x94'), '“Café”'],
    ['by a BOM, over the header', 'iso-8859-1', Buffer.from(`\ufeff${page('Café')}`), 'Café'],
    ['of UTF-16', '', utf16, 'Café 水'],
    ['of UTF-16, big-endian', '', Buffer.from(utf16).swap16(), 'Café 水'],
    ['that is unnamed UTF-8', '', Buffer.from(page('Café')), 'Café'],
    ['that is unnamed Latin-1', '', bytes('Caf\xe9'), 'Café'],
  ])('%s is honoured', async (_name, charset, body, text) => {
    const type = `text/html${charset && `; charset=${charset}`}`;
    expect(await textOfPage({ 'content-type': type }, body)).toBe(text);
  });
});

describe('a compressed body', () => {
  const PAGE = tinySite()['/api.html'];
  const ENCODINGS = [
    ['gzip', gzipSync],
    ['deflate', deflateSync],
    ['br', brotliCompressSync],
  ];

  it.each([...ENCODINGS, ['gzip', Buffer.from]])('labelled %s is read', async (encoding, compress) => {
    expect(await textOfPage({ 'content-encoding': encoding }, compress(PAGE))).toBe('Runs the demo.');
  });

  it.each(ENCODINGS)('in %s that is cut short is invalid', async (encoding, compress) => {
    await expect(
      textOfPage({ 'content-encoding': encoding }, compress(PAGE).subarray(0, 60)),
    ).rejects.toMatchObject({
      type: 'content_invalid',
    });
  });

  it.each(ENCODINGS)('in %s is held to the cap once inflated', async (encoding, compress) => {
    const bomb = answer(200, { 'content-encoding': encoding }, compress(PAGE.padEnd(100_000)));
    const site = await rig.site({ ...tinySite(), '/api.html': bomb });
    await expect((await rig.open({ pageBytesMax: 50_000 })).read(site.url)).rejects.toThrow(
      '--page-bytes-max',
    );
  });
});

describe('a cap', () => {
  const lines = Array.from({ length: 200 }, (_, number) => `demo.f${number} py:function 1 api.html#$ -`);

  it.each([
    ['--download-bytes-max', { downloadBytesMax: 100 }, answer(200, { 'content-length': 101 })],
    ['--download-bytes-max', { downloadBytesMax: 100_000 }, endless('#'.repeat(1000))],
    ['--inflated-bytes-max', { inflatedBytesMax: 1000 }, objectsInv(lines)],
    ['--objects-max', { objectsMax: 199 }, objectsInv(lines)],
  ])('names its setting, %s', async (flag, settings, inventory) => {
    const site = await rig.site({ '/objects.inv': inventory });
    await expect((await rig.open(settings)).search(site.url)).rejects.toMatchObject({
      type: 'limit_exceeded',
      message: expect.stringContaining(flag),
    });
  });

  it('lets through whole what is large but under it', async () => {
    const padded = [`first py:function 1 a.html -${' '.repeat(34 * MEGABYTE)}`, ...lines];
    const site = await rig.site({
      '/inflates/objects.inv': objectsInv(padded),
      '/stored/objects.inv': Buffer.concat([
        Buffer.from(headerOf()),
        deflateSync(padded.join('\n'), { level: 0 }),
      ]),
    });
    const docvore = await rig.open();
    for (const folder of ['inflates/', 'stored/']) {
      expect((await docvore.search(site.url + folder)).inventory_locations[0].object_count).toBe(201);
    }
  });

  const block = deflateRawSync(Buffer.alloc(8 * MEGABYTE, 'a'), { finishFlush: constants.Z_FULL_FLUSH });
  const twoGigabytes = Buffer.concat([Buffer.of(0x78, 0x9c), ...Array(256).fill(block)]);

  it('refuses 2 GB of inflation and endless bodies under a 512 MB heap, and the server goes on', async () => {
    const bomb = Buffer.concat([Buffer.from(headerOf()), twoGigabytes]);
    const site = await rig.site({ ...tinySite(), '/bomb/objects.inv': bomb });
    const flood = await rig.cleanup.add(serve(endless(Buffer.alloc(MEGABYTE, '#'))));
    // On a busy machine the usual timeout could come before the limit.
    const flags = ['--allow', site.origin, '--allow', flood.origin, '--timeout', '110'];
    const service = await rig.cleanup.add(startService(flags, { nodeArgs: ['--max-old-space-size=512'] }));
    const search = (location) => service.get('/v1/inventory', { location, term: 'demo.run' });

    for (const location of [`${site.url}bomb/`, flood.url]) {
      const [refused, meanwhile] = await Promise.all([search(location), search(site.url)]);
      expect(refused).toMatchObject({ status: 422, body: { type: 'limit_exceeded' } });
      expect([meanwhile.status, (await search(site.url)).status]).toEqual([200, 200]);
    }
  }, 240_000);

  // Turns of the event loop are counted, since a count of answers would depend on the machine's load.
  it('lets other work run while it inflates', async () => {
    let turns = 0;
    const ticker = setInterval(() => turns++, 0);
    const refusal = inflate(twoGigabytes, 'bomb', DEFAULT_LIMITS).finally(() => clearInterval(ticker));
    await expect(refusal).rejects.toMatchObject({ type: 'limit_exceeded' });
    expect(turns).toBeGreaterThan(3);
  });
});
