import { expect, test } from 'vitest';
import { urisOf, withSite } from '../../support/with-site.js';

// Debian has no Zensical, so this site is written here in the shape that its source gives.
const item = (location, level, title, text) => ({
  location,
  level,
  title,
  text,
  path: ['Guide', 'Care'],
  tags: [],
});
const INDEX = JSON.stringify({
  config: { lang: ['en'], separator: '[\\s\\-]+' },
  items: [
    item('care/', 1, 'Care', '<p>Mind the flame.</p>'),
    item('care/#wicks', 2, 'The <code>wick</code>', '<p>Trim it with scissors.</p>'),
  ],
});
const PAGE = `<!doctype html><head><meta name="generator" content="zensical-0.0.57"><title>Care - Lantern</title></head>
<body><article class="md-content__inner"><h1 id="care">Care</h1><p>Mind the flame.</p>
<h2 id="wicks">The <code>wick</code><a class="headerlink" href="#wicks">¶</a></h2><p>Trim it with <em>scissors</em>.</p>
</article>`;
const SITE = { '/search.json': INDEX, '/': PAGE, '/care/': PAGE };

test('its items are objects, with their text searched and their content from the page', () =>
  withSite(SITE, async ({ ask, objects }) => {
    expect(await objects({ term: 'the wick' })).toMatchObject([
      {
        name: 'The wick',
        inventory_type: 'zensical',
        specifics: { role: 'section', breadcrumbs: 'Guide » Care' },
      },
    ]);
    const documents = await ask('trimming with scissors');
    expect(urisOf(documents)).toEqual(['care/#wicks']);
    expect(documents[0].description).toBe('Trim it with *scissors*.');
  }));

test.each(['inventory', 'structure'])('it is detected by name for the genus %s', (genus) =>
  withSite(SITE, async ({ docvore, location }) => {
    expect((await docvore.detect({ location, genus })).detection_optimal.processor_name).toBe('zensical');
  }),
);

test.each([
  ['a list of pages', '[{"path": "/a.html", "title": "A", "text": "a"}]'],
  ['items of another shape', '{"items": [{"url": "/a", "title": "A"}]}'],
  ['something broken', '{"pages": [{'],
  ['nothing', ''],
])("another generator's search.json with %s is neither claimed nor blamed", (_, body) =>
  withSite({ '/search.json': body, '/': '<!doctype html><p>Hello' }, ({ objects }) =>
    expect(objects()).rejects.toMatchObject({ type: 'processor_unavailable' }),
  ),
);

test('its own index, cut short, is refused', () =>
  withSite({ ...SITE, '/search.json': INDEX.slice(0, -30) }, ({ objects }) =>
    expect(objects()).rejects.toMatchObject({
      type: 'inventory_invalid',
      message: expect.stringContaining('cut short'),
    }),
  ));
