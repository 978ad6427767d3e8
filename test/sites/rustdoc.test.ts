import { existsSync, readFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { rustdoc } from '../../processors/rustdoc/index.js';
import { createDocvore } from '../../src/index.js';
import { corpusPath } from '../support/corpus.js';
import { openSite } from '../support/site.js';

const docvore = await createDocvore();
afterAll(() => docvore.close());

describe.each(['rust-1.63', 'rust-1.85'])('%s', (site) => {
  test.each([
    ['Vec::push', 'std::vec::Vec::push', 'method'],
    ['hashmap entry', 'std::collections::HashMap::entry', 'method'],
    ['Iterator::map', 'std::iter::Iterator::map', 'method'],
    ['println!', 'std::println', 'macro'],
    ['Result', 'std::result::Result', 'enum'],
    ['Clone', 'std::clone::Clone', 'trait'],
    ['Option::Some', 'std::option::Option::Some', 'variant'],
    ['Range::start', 'std::ops::Range::start', 'field'],
    ['PathBuf::exists', 'std::path::PathBuf::exists', 'method'],
  ])('%s puts %s first, in the crate and at the root', async (term, name, role) => {
    for (const location of [corpusPath(site, 'std'), corpusPath(site)]) {
      const { objects } = await docvore.queryInventory({ location, term });
      expect(objects[0]).toMatchObject({ name, specifics: { role } });
    }
  });

  test('every entry of std leads to an anchor on its page', async () => {
    const folder = corpusPath(site, 'std');
    const { entries, version } = await (await rustdoc.inventory.detect(openSite(folder))).load();
    expect(`rust-${version}`).toBe(`${site}.0`);
    const idsByPath = new Map();
    const dead = entries.filter(({ uri }) => {
      const [path, anchor] = uri.split('#');
      if (!anchor) return !existsSync(`${folder}/${path}`);
      if (!idsByPath.has(path))
        idsByPath.set(path, new Set(readFileSync(`${folder}/${path}`, 'latin1').match(/(?<= id=")[^"]+/g)));
      return !idsByPath.get(path).has(anchor);
    });
    // Debian's package lacks the pages whose names look like log files.
    expect(dead.filter(({ uri }) => !/\.log\w*\.html$/.test(uri))).toEqual([]);
  });

  test("a question is answered from the items' summaries", async () => {
    const term = 'read the entire contents of a file into a string';
    const { documents } = await docvore.queryContent({
      location: corpusPath(site, 'std'),
      term,
      search_in: 'text',
      results_max: 3,
    });
    expect(documents.map(({ inventory_object }) => inventory_object.name)).toContain(
      'std::fs::read_to_string',
    );
  });

  test.each(['book', 'reference'])('its %s is not taken for Rustdoc', async (book) => {
    expect(await rustdoc.inventory.detect(openSite(corpusPath(site, book)))).toBeUndefined();
  });
});
