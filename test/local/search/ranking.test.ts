import { describe, expect, it } from 'vitest';
import { api, GARDEN, indexOf, page, section } from './library.js';

const { find, nearest, endingIn } = await indexOf(GARDEN);

describe('ways of asking', () => {
  it.each([
    ['garden.SeedTray.fill', 'garden.SeedTray.fill'],
    ['read_almanac', 'garden.read_almanac'],
    ['SeedTray.water', 'garden.SeedTray.water'],
    ['seed tray water', 'garden.SeedTray.water'],
    ['water seedtray', 'garden.SeedTray.water'],
    ['readAlmanac', 'garden.read_almanac'],
    ['readalmanac', 'garden.read_almanac'],
    ['get_label', 'garden.SeedTray.getLabel'],
    ['garden_prune', 'garden.prune'],
    ['SeedTray.fill(soil, depth=f(2))', 'garden.SeedTray.fill'],
    ['SeedTray("a.b").close()', 'garden.SeedTray.close'],
    ['`Plot.dig`', 'garden.beds.Plot.dig'],
    ['@prune', 'garden.prune'],
    [':py:meth:`~garden.beds.Plot.rake`', 'garden.beds.Plot.rake'],
    [':func:`cut back <garden.prune>`', 'garden.prune'],
    ['from garden.soil import compost', 'garden.soil.compost'],
    ['crop = await fields.harvest()', 'garden.fields.harvest'],
    ['garden.WateringCanHolder', 'garden.tools.WateringCanHolder'],
    ['garden.core.tray.SeedTray.fill', 'garden.SeedTray.fill'],
    ['WateringCan', 'garden.tools.WateringCanHolder'],
    ['holder', 'garden.tools.WateringCanHolder'],
    ['garden.read_alamnac', 'garden.read_almanac'],
    ['read_almnac', 'garden.read_almanac'],
    ['read_allmanac', 'garden.read_almanac'],
    ['reed_almanak', 'garden.read_almanac'],
    ['SeedTary.close', 'garden.SeedTray.close'],
    ['gd.merge', 'garden.merge'],
    ['st.merge', 'garden.SeedTray.merge'],
    ['tray.water', 'garden.SeedTray.water'],
    ['app.route', 'garden.Garden.route'],
    ['Rack::<T>::push', 'shed::rack::Rack::push'],
    ['use shed::rack::Rack::push;', 'shed::rack::Rack::push'],
    ['Sundial::read', 'double Sundial::read(const Sky& sky, int hour) const'],
    ['--depth=3', 'sow.--depth'],
    ['sow --depth', 'sow.--depth'],
    ['garden -V', '-V'],
    ['$GARDEN_HOME', 'GARDEN_HOME'],
    ['Crop rotations', 'crop rotation'],
    ['>>>', '>>>'],
    ['protecting seedlings from frost', 'howto/frost'],
    ['protect seedling', 'howto/frost'],
    ['cafe au jardin', 'Café au jardin'],
    ['水やり', '庭の水やり'],
  ])('%s finds %s, confidently', async (term, name) => {
    const [best] = (await find(term)).matches;
    expect(best?.name).toBe(name);
    expect(best.score).toBeGreaterThanOrEqual(0.7);
  });

  it.each([
    ['rack!', 'macro'],
    ['rack module', 'module'],
    [':mod:`rack`', 'module'],
  ])('%s asks for the %s', async (term, role) => {
    expect((await find(term)).matches[0]).toMatchObject({ name: 'shed::rack', role });
  });
});

describe('among equal names', () => {
  it.each([
    ['the public one', 'harvest', 'garden.fields.harvest'],
    ["the site's own priority", 'compost', 'garden.soil.compost'],
    ['the class with members', 'Plot', 'garden.beds.Plot'],
    ['the function over the method', 'merge', 'garden.merge'],
    ['the member of the larger class', 'close', 'garden.SeedTray.close'],
    ['the capital that was typed', 'Garden', 'garden.Garden'],
    ['the object over a label', 'prune', 'garden.prune'],
  ])('%s wins', async (_, term, name) => {
    expect((await find(term)).names[0]).toBe(name);
  });
});

describe('places', () => {
  it('shows an object without the page and label that repeat it', async () => {
    expect((await find('almanac')).names).toEqual(['garden.read_almanac']);
    expect((await find('almanac', { mode: 'regex' })).names).toEqual(['garden.read_almanac']);
  });

  it('shows a page without the label of its heading, unless that is asked for by name', async () => {
    expect((await find('seedlings')).names).toEqual(['howto/frost']);
    expect((await find('frost-top')).names).toEqual(['frost-top']);
  });

  it('shows the page when a filter refuses the object', async () => {
    const { names } = await find('read_almanac', { accept: ({ role }) => role === 'doc' });
    expect(names).toEqual(['reference/garden.read_almanac']);
  });

  it('prefers an object to the heading that another inventory has for it', async () => {
    const index = await indexOf([
      section('level', undefined, 'api.html#a.Log.level'),
      api('a.Log.level', 'attribute'),
    ]);
    expect((await index.find('level')).names).toEqual(['a.Log.level']);
  });

  it('keeps two sections of one title', async () => {
    expect((await find('Example')).total).toBe(2);
  });

  it('keeps two objects of one place apart only in the literal modes', async () => {
    const index = await indexOf([api('hoe', 'class'), api('hoe', 'function')]);
    expect((await index.find('hoe')).total).toBe(1);
    expect((await index.find('hoe', { mode: 'exact' })).total).toBe(2);
    expect((await index.find('^hoe$', { mode: 'regex' })).total).toBe(2);
  });
});

describe('scores and reasons', () => {
  it('fall from the whole name through its tail, its segments and its start to its words', async () => {
    const terms = [
      'garden.tools.WateringCanHolder',
      'WateringCanHolder',
      'garden.WateringCanHolder',
      'WateringCanHo',
      'holder',
    ];
    const best = await Promise.all(terms.map(async (term) => (await find(term)).matches[0]));
    expect(best.map(({ reasons }) => reasons)).toEqual([
      ['exact name'],
      ['last segments of the name'],
      ['segments of the name, with some left out'],
      ['start of the name'],
      ['all the words'],
    ]);
    expect(best[0].score).toBe(1);
    for (let at = 1; at < best.length; at++) expect(best[at].score).toBeLessThan(best[at - 1].score);
  });

  it('list what carries a full name on after it', async () => {
    expect((await find('garden.SeedTray.fill')).names).toEqual([
      'garden.SeedTray.fill',
      'garden.SeedTray.fill_evenly',
    ]);
  });

  it.each(['how do I water a seed tray', 'Plot.water'])('are not confident about "%s"', async (term) => {
    const [best] = (await find(term)).matches;
    expect(best.name).toMatch(/\.water$/);
    expect(best.score).toBeLessThan(0.7);
  });

  it('give nonsense nothing', async () => {
    expect(await find('xqzjv.kwyfp')).toMatchObject({ matches: [], total: 0, suggestions: [] });
  });

  it('give a near miss suggestions, and a match once the minimum is lowered', async () => {
    const missed = await find('garden.read_calendar');
    expect(missed.matches).toEqual([]);
    expect(missed.suggestions[0]).toBe('garden.read_almanac');
    expect((await find('garden.read_calendar', { scoreMin: 0.3 })).names[0]).toBe('garden.read_almanac');
  });

  it('do not depend on the minimum', async () => {
    const label = async (scoreMin) =>
      (await find('prune', { scoreMin })).matches.find(({ name }) => name === 'prune');
    expect((await label(0.5)).score).toBeLessThan(0.98);
    expect(await label(0.98)).toBeUndefined();
  });

  it('refuse another case when asked to', async () => {
    expect((await find('seedtray', { caseSensitive: true })).matches).toEqual([]);
    expect((await find('SeedTray', { caseSensitive: true })).names[0]).toBe('garden.SeedTray');
  });
});

describe('the last tier', () => {
  it.each([
    ['mistyped and unfinished', 'watringcanh', 'garden.tools.WateringCanHolder'],
    ['the mistyped end of a name', 'canholdr', 'garden.tools.WateringCanHolder'],
    ['three slips away', 'wateringkanhouldar', 'garden.tools.WateringCanHolder'],
    ['qualified, mistyped and unfinished', 'SeedTray.fileven', 'garden.SeedTray.fill_evenly'],
  ])('finds a term that is %s, but is not confident', async (_, term, name) => {
    const [best] = (await find(term)).matches;
    expect(best).toMatchObject({ name, reasons: expect.arrayContaining(['similar spelling']) });
    expect(best.score).toBeLessThan(0.7);
  });

  it('goes by the order of the letters, and not by how many they share', async () => {
    const site = await indexOf([api('a.traymoverseed'), api('a.largeseedtraymoverwithwheels')]);
    expect((await site.find('sedtraymovr')).names[0]).toBe('a.largeseedtraymoverwithwheels');
  });
});

describe('checking a name', () => {
  it('suggests the real name for a slip', async () => {
    expect(await nearest('garden.purne', 1)).toEqual(['garden.prune']);
  });

  it('takes whole segments as a tail, best first', () => {
    expect(endingIn('harvest').map((position) => GARDEN[position].name)).toEqual([
      'garden.fields.harvest',
      'garden._impl.harvest',
    ]);
    expect(endingIn('Tray.fill')).toEqual([]);
  });
});

it('prefers the name spelt as typed to a better-known one beside it', async () => {
  const members = ['path', 'body', 'close'].map((name) => api(`web.Request.${name}`, 'method'));
  const site = await indexOf([api('web.Request', 'class'), ...members, api('web.request', 'data')]);
  expect((await site.find('request')).names.slice(0, 2)).toEqual(['web.request', 'web.Request']);
});

it('prefers a class to a setting in capitals', async () => {
  const site = await indexOf([api('USER', 'setting'), api('web.auth.models.User', 'class')]);
  expect((await site.find('User')).names[0]).toBe('web.auth.models.User');
});

it('shows an object in place of the page that bears its last segment', async () => {
  const command = api('command:install', 'command', { uri: 'install.html#command:install' });
  const site = await indexOf([page('commands/install', 'install', 'install.html'), command]);
  expect((await site.find('install')).names).toEqual(['command:install']);
});
