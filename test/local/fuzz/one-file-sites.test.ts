import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { createLlmsTxt } from '../../../processors/llms-txt/index.js';
import { markdown } from '../../../processors/markdown/index.js';
import { createPage } from '../../../src/markdown/create-page.js';
import { DEFAULT_LIMITS } from '../../../src/model/limits.js';
import { createResource } from '../../../src/sources/read-result.js';
import { textOf, unlessRefused } from '../../support/fuzzing.js';

const ROOT = 'https://site.test/';
const document = textOf(
  ...['\n', '\n\n', '    ', '# ', '## a', '\n====\n', '```', '`', '*', '_', '|', '- ', '> ', '::'],
  ...['.. note:: ', '.. raw:: html\n\n  ', '!!! a', '<Tab>', '</Tab>', '{#a}', 'text'],
  ...['<h2>', '</h2>', '<script>', '<b>', '<!--', '\n- [a](', 'b.md)', ')'],
  ...['[a](javascript:b)', '`a <javascript:b>`_', 'https://other.test/', 'file:///'],
);

function siteOf(file, text) {
  const resource = createResource(ROOT + file, Buffer.from(text), '');
  const find = async (path) => (path.endsWith(file) ? resource : undefined);
  return { root: ROOT, file, limits: DEFAULT_LIMITS, find, read: find, pause: () => undefined };
}

test('every heading of any document can be read, as Markdown without raw HTML or script links', async () => {
  const reader = new MarkdownIt({ html: true });
  reader.validateLink = () => true;
  await fc.assert(
    fc.asyncProperty(fc.constantFrom('a.md', 'a.rst'), document, async (file, source) => {
      const inventory = await unlessRefused(async () =>
        (await markdown.inventory.detect(siteOf(file, source))).load(),
      );
      const page = createPage({ url: ROOT + file, mediaType: '', source }, DEFAULT_LIMITS);
      for (const entry of inventory?.entries ?? []) {
        const extraction = await markdown.structure.extract(page, entry);
        const tokens = reader
          .parse(extraction.markdown, {})
          .flatMap((token) => [token, ...(token.children ?? [])]);
        expect(tokens.filter(({ type }) => type.startsWith('html'))).toEqual([]);
        for (const link of tokens.filter(({ type }) => type === 'link_open')) {
          expect(link.attrGet('href')).toMatch(/^(?:https?|ftp|mailto):/);
        }
      }
    }),
  );
});

test('any llms.txt gives named links to the web, or nothing', async () => {
  const { inventory } = createLlmsTxt(markdown.structure);
  await fc.assert(
    fc.asyncProperty(document, async (text) => {
      const site = siteOf('llms.txt', text);
      const loaded = await (await inventory.detect(site))?.load();
      for (const { name, uri } of loaded?.entries ?? []) {
        expect(name).not.toBe('');
        expect(new URL(uri, loaded.base).protocol).toMatch(/^https?:$/);
      }
      if (loaded) expect((await loaded.fullText(site)).passages).toHaveLength(loaded.entries.length);
    }),
  );
});
