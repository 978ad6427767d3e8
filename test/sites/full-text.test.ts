import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createDocvore } from '../../src/index.js';
import { corpusPath } from '../support/corpus.js';
import { serveFolder } from '../support/loopback.js';

let server: Awaited<ReturnType<typeof serveFolder>>;
let docvore: Awaited<ReturnType<typeof createDocvore>>;
beforeAll(async () => {
  server = await serveFolder(corpusPath());
  docvore = await createDocvore();
});
afterAll(() => Promise.all([server.close(), docvore.close()]));

const questionsOf = (name) =>
  readFileSync(new URL(`questions/${name}.tsv`, import.meta.url), 'utf8')
    .split('\n')
    .filter((line) => line && !line.startsWith('#'))
    .map((line) => line.split('\t'));

/** A hit may be an inventory's label or page that stands for the section, so the place is judged by its URL. */
function isAccepted(labels, root, { documentation_url }) {
  const uri = decodeURIComponent(documentation_url.slice(root.length));
  return labels.split(' ').some((label) => label === uri || label === `${uri.split('#')[0]}*`);
}

async function ask(name, search_in) {
  const questions = questionsOf(name);
  const misses = [];
  for (const [site, term, labels] of questions) {
    const location = `${server.url}${site}/`;
    const { documents } = await docvore.queryContent({ location, term, search_in, results_max: 3 });
    if (documents.some((document) => isAccepted(labels, location, document))) continue;
    misses.push(
      `${site}: ${term}: ${documents.map(({ inventory_object }) => inventory_object.uri).join(' ')}`,
    );
  }
  const right = questions.length - misses.length;
  console.log([`${name}, ${search_in}: ${right} of ${questions.length}`, ...misses].join('\n  '));
  return right / questions.length;
}

// The weights were set on `tuned` and `other-sites`. Nothing is to be tuned on `held-out`.
test.each([
  ['tuned', 'text', 0.85],
  ['tuned', 'auto', 0.85],
  ['other-sites', 'text', 0.75],
  ['held-out', 'text', 0.85],
])('the %s questions, in %s, have their section among the first three', async (name, search_in, shareMin) => {
  expect(await ask(name, search_in)).toBeGreaterThanOrEqual(shareMin);
});

const firstQuestions = ['python', 'flask', 'typer', 'mkdocs'].flatMap((site) =>
  questionsOf('tuned')
    .filter(([asked]) => asked === site)
    .slice(0, 2),
);

test.each(firstQuestions)('%s: "%s" fetches at most 12 pages with nothing cached', async (site, term) => {
  const cold = await createDocvore();
  const location = `${server.url}${site}/`;
  await cold.summarizeInventory({ location });
  const before = server.requests.length;
  const { documents } = await cold
    .queryContent({ location, term, search_in: 'text' })
    .finally(() => cold.close());
  expect(documents).not.toEqual([]);
  expect(
    server.requests.slice(before).filter((path) => /(?:\/|\.html)$/.test(path)).length,
  ).toBeLessThanOrEqual(12);
});
