import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeDownload, decodeHead, encodeDownload } from '../../../src/cache/record.js';
import { DEFAULT_LIMITS } from '../../../src/model/limits.js';
import { Access } from '../../../src/sources/access.js';
import { decodeText } from '../../../src/sources/charset.js';
import { inflate } from '../../../src/sources/inflate.js';
import { readPage } from '../../../src/sources/page-redirects.js';
import { createResource } from '../../../src/sources/read-result.js';
import { proxyFor } from '../../../src/sources/web/proxy-rules.js';
import { parseRobots } from '../../../src/sources/web/robots.js';
import { textOf, unlessRefused } from '../../support/fuzzing.js';

const ORIGIN = 'https://docs.test';
const CHARSETS = [
  'utf-8',
  'utf-16',
  'UTF-16BE',
  'latin1',
  'shift_jis',
  'iso-2022-jp',
  'replacement',
  'x-user-defined',
];
const flip = (bytes, at, mask) =>
  Buffer.from(bytes).fill(bytes[at % bytes.length] ^ mask, at % bytes.length, (at % bytes.length) + 1);
const mask = fc.integer({ min: 1, max: 255 });

it('decodes any bytes under any label', () => {
  const label = textOf(
    '<meta ',
    'charset=',
    '"',
    ';',
    '>',
    '<!--',
    '-->',
    '\0',
    '\xff\xfe',
    '\xef\xbb\xbf',
    ...CHARSETS,
  );
  fc.assert(
    fc.property(label, fc.uint8Array(), label, (start, rest, contentType) => {
      const bytes = Buffer.concat([Buffer.from(start, 'latin1'), rest]);
      expect(createResource(ORIGIN, bytes, contentType).text().length).toBeLessThanOrEqual(bytes.length);
    }),
  );
});

it('gives back any page as it was written, in UTF-8 or UTF-16, with or without a BOM', () => {
  const encoding = fc.constantFrom('utf8', 'utf16le');
  fc.assert(
    fc.property(
      fc.string({ unit: 'grapheme' }),
      encoding,
      fc.constantFrom('', '\ufeff'),
      (text, written, mark) => {
        expect(decodeText(Buffer.from(`${mark}<p>${text}`, written))).toBe(`<p>${text}`);
      },
    ),
  );
});

it('follows any meta refresh a bounded number of times, to a URL', async () => {
  const content = textOf(
    '0',
    '.',
    ';',
    ',',
    'url=',
    "'",
    '../',
    'a/',
    '//',
    'http://[',
    'file:',
    '#',
    '?',
    '&amp;',
    '%',
  );
  const around = textOf('<!--', '-->', '<noscript>', '</noscript>', '<meta ', 'content=', '"', '>');
  await fc.assert(
    fc.asyncProperty(around, fc.constantFrom('', '0;'), content, async (before, delay, target) => {
      const page = Buffer.from(`<html>${before}<meta http-equiv=refresh content="${delay}${target}">`);
      const asked = [];
      const read = async (url) => {
        asked.push(url);
        return { url, resource: createResource(url, page, ''), isCurrent: () => true };
      };
      await unlessRefused(() => readPage({ read }, `${ORIGIN}/`, { access: new Access() }));
      expect(asked.length <= 6 && asked.every((url) => URL.canParse(url))).toBe(true);
    }),
  );
});

it('reads any robots.txt, and names the rule when it refuses', async () => {
  const path = textOf('/', '*', '$', '%', '%2F', '1.', 'v2', 'é', '\ud800', '#', ' ');
  const field = fc.constantFrom(
    'User-agent: *',
    'user-agent: docvore',
    'Disallow: /',
    'Disallow:',
    'Allow: /',
    'Crawl-delay:',
    '',
  );
  const line = fc.tuple(field, fc.oneof(fc.constant(''), path), fc.constantFrom('\n', '\r', '\r\n'));
  fc.assert(
    fc.property(fc.array(line), path, (lines, wanted) => {
      try {
        parseRobots(ORIGIN, lines.flat().join(''))(new URL(`${ORIGIN}/${wanted}`));
      } catch (error) {
        expect(error).toMatchObject({
          type: 'robots_disallowed',
          message: expect.stringMatching(/"Disallow:/),
        });
      }
    }),
  );
});

it('reads any NO_PROXY', () => {
  const rules = textOf(',', '.', '*', ':', '::', '[', ']', '/', '8', '10.0.0.0', 'docs.test');
  fc.assert(
    fc.property(rules, fc.constantFrom(ORIGIN, 'http://10.0.0.1', 'http://[fd00::1]'), (NO_PROXY, url) => {
      expect([undefined, 'http://proxy.test']).toContain(
        proxyFor(new URL(url), { HTTP_PROXY: 'proxy.test', NO_PROXY }),
      );
    }),
  );
});

it('inflates damaged data to what was deflated, or refuses it', async () => {
  await fc.assert(
    fc.asyncProperty(textOf('demo', '\n'), fc.nat(), mask, async (text, at, bits) => {
      const inflated = await unlessRefused(() =>
        inflate(flip(deflateSync(text), at, bits), ORIGIN, DEFAULT_LIMITS),
      );
      expect(inflated?.toString() ?? text).toBe(text);
    }),
  );
});

it('reads back a stored record, and nothing from one that is changed, cut or of another key', () => {
  const download = fc.record({
    status: fc.integer({ min: 200, max: 499 }),
    etag: fc.string({ unit: 'binary' }),
    fetchedAt: fc.nat(),
    isPublic: fc.boolean(),
    body: fc.uint8Array().map((bytes) => Buffer.from(bytes)),
  });
  fc.assert(
    fc.property(textOf('\n', '"', ORIGIN), download, fc.nat(), mask, (key, stored, at, bits) => {
      const record = encodeDownload(key, stored);
      expect(decodeDownload(key, record)).toEqual({ ...stored });
      expect(decodeDownload(`${key} private`, record)).toBeUndefined();
      for (const damaged of [flip(record, at, bits), record.subarray(0, at % record.length)]) {
        expect(decodeDownload(key, damaged)).toBeUndefined();
        expect(typeof (decodeHead(damaged)?.key ?? '')).toBe('string');
      }
    }),
  );
});
