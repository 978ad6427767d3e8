import { readFileSync } from 'node:fs';
import { createPage } from '../../src/markdown/create-page.js';
import { DEFAULT_LIMITS } from '../../src/model/limits.js';
import { fixturePath } from './fixtures.js';

export const pageOf = (source, url = 'https://docs.example.org/guide/page.html', limits = DEFAULT_LIMITS) =>
  createPage({ url, mediaType: 'text/html', source }, limits);

/** A page of a fixture site, as if the site stood at the root of docs.example.org. */
export const fixturePage = (site, path) =>
  pageOf(readFileSync(fixturePath(`${site}/${path}`), 'utf8'), `https://docs.example.org/${path}`);

export function markdownOf(html, dialect = undefined, url = undefined) {
  const page = pageOf(html, url);
  return page.markdown(page.dom().root(), dialect);
}

export const entryAt = (uri, role = 'label', name = uri.split('#')[1] ?? '') => ({
  name,
  uri,
  domain: 'any',
  role,
  kind: 'api',
});
