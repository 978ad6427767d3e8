import { expect, test } from 'vitest';
import { tinySite } from '../../support/inventories.js';
import { failureOf, useLibrary } from '../../support/library.js';
import { createRig } from '../../support/rig.js';
import { memorySource } from './memory-source.js';

const rig = createRig();
const { open, host } = useLibrary();

test('a source is added as one file and one line', async () => {
  const { read } = await rig.open({}, { sources: [memorySource(tinySite())] });
  const fromWeb = await (await rig.open()).read((await rig.site()).url);
  expect(await read('memory:/')).toMatchObject({
    description: fromWeb.description,
    documentation_url: fromWeb.documentation_url.replace(/^http:\/\/[^/]+/, 'memory:'),
  });
  expect((await failureOf((await rig.open()).read('memory://site/'))).type).toBe('request_invalid');
});

/** Reads `FILE`, whose lines are `name=text`, in the given rounds. */
const glossary = (file, rounds) => ({
  name: file.replace('.txt', ''),
  inventory: {
    type: 'glossary',
    filters: [],
    rounds,
    async detect(site) {
      const found = await site.find(file);
      if (!found) return undefined;
      const texts = new Map(
        found
          .text()
          .split('\n')
          .map((line) => line.split('=')),
      );
      const entries = [...texts.keys()].map((name) => ({
        name,
        uri: `#${name}`,
        domain: 'g',
        role: 'term',
        kind: 'api',
      }));
      const extract = async ({ name }) => ({ signature: name, markdown: texts.get(name), language: 'ini' });
      return {
        confidence: 0.9,
        source: found.url,
        load: async () => ({ base: site.root, entries, extract }),
      };
    },
  },
});

test("an inventory supplies an entry's text with no page", async () => {
  const site = await host({ '/terms.txt': 'kiln=An oven for clay.' });
  const docvore = await open({ plugins: [glossary('terms.txt')] });
  const [document] = (await docvore.queryContent({ location: site.url, term: 'kiln' })).documents;
  expect(document).toMatchObject({
    description: 'An oven for clay.',
    extraction_metadata: { processor_name: 'terms', language: 'ini' },
  });
});

test('a first entry from a Sphinx site takes five requests, however many processors wait for later rounds', async () => {
  const site = await host(tinySite());
  const docvore = await open({ plugins: [glossary('second.txt', [2]), glossary('third.txt', [3])] });
  await docvore.queryContent({ location: site.url, term: 'demo.run', results_max: 1 });
  expect(site.requests).toHaveLength(5);
});

test('the last round runs only when no folder around the location has a site', async () => {
  const plugins = [glossary('third.txt', [3])];
  const under = await host({ ...tinySite(), '/part/third.txt': 'kiln=An oven.' });
  await (await open({ plugins })).queryInventory({ location: `${under.url}part/`, term: '' });
  expect(under.requests.filter((path) => path.endsWith('third.txt'))).toEqual([]);

  const alone = await host({ '/third.txt': 'kiln=An oven.' });
  const answer = await (await open({ plugins })).queryInventory({
    location: `${alone.url}a/page.html`,
    term: 'kiln',
  });
  expect([answer.location, answer.objects[0].name]).toEqual([alone.url, 'kiln']);
});

test('detect reports the processors of the second round too', async () => {
  const site = await host({ ...tinySite(), '/second.txt': 'kiln=An oven.' });
  const answer = await (await open({ plugins: [glossary('second.txt', [2])] })).detect({
    location: site.url,
  });
  expect(answer.detection_optimal.processor_name).toBe('sphinx');
  expect(answer.detections.find((it) => it.processor_name === 'second').confidence).toBe(0.9);
});
