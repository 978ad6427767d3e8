import { expect, test } from 'vitest';
import { inventory } from '../../processors/mkdocs/inventory.js';
import { corpusPath } from '../support/corpus.js';
import { openSite } from '../support/site.js';

test.each([
  ['mkdocs', 433, 'MkDocs'],
  ['uvicorn', 80, 'Uvicorn'],
  ['typer', 403, 'Typer'],
  ['literate-nav', 29, 'mkdocs-literate-nav'],
  ['mkdocstrings', 492, 'mkdocstrings'],
])('%s has %i objects, with plain names and no text twice', async (name, count, project) => {
  const site = openSite(corpusPath(name));
  const loaded = await (await inventory.detect(site)).load();
  expect(loaded.project).toBe(project);
  expect(loaded.entries).toHaveLength(count);
  expect(loaded.entries.filter((entry) => /¶|<\/|&\w+;/.test(entry.name))).toEqual([]);

  const { passages } = await loaded.fullText(site);
  const pages = new Map(passages.map(({ uri, text }) => [uri, text]));
  const isRepeated = ({ uri, text }) =>
    uri.includes('#') && text.length > 80 && pages.get(uri.split('#')[0]).includes(text);
  expect(passages.filter(isRepeated).map(({ uri }) => uri)).toEqual([]);
});
