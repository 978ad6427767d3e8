import { expect, test } from 'vitest';
import { objectsInv } from '../../support/inventories.js';
import { namesOf, useLibrary } from '../../support/library.js';

const { open, host } = useLibrary();

const SOURCES = {
  'mill/wheels': `import queue
from ._parts import (
    Geared as _Geared,
)
<span class="sd">class Idler(Axle): is only text</span>
class _Wet(_Geared[int], metaclass=Meta):
    pass
class Paddle(_Wet):
    pass
class Idler:
    pass
class Hopper(queue.Queue):
    pass
class Sluice(_Geared):
    pass
class Sluice:
    pass`,
  'mill/_parts': 'from mill.core import Axle\nclass Geared(Axle):\n    pass',
};
const TYPES = ['Paddle', 'Idler', 'Hopper', 'Sluice'];

const entryOf = (name, link = '') =>
  `<dl class="py class"><dt class="sig" id="${name}">class ${name}${link}</dt><dd><p>A part.</p></dd></dl>`;

/** A Sphinx site with viewcode's pages, whose entries state no bases. */
const hostMill = () =>
  host({
    '/objects.inv': objectsInv(
      [
        ...TYPES.map((type) => `mill.${type} py:class`),
        ...['mill.core.Axle py:class', 'mill.core.Axle.turn py:method'],
        ...['mill.queue.Queue py:class', 'mill.queue.Queue.drain py:method'],
      ].map((line) => `${line} 1 api.html#$ -`),
    ),
    '/api.html': `<div class="body" role="main">${[
      ...TYPES.map((type) =>
        entryOf(`mill.${type}`, `<a href="_modules/mill/wheels.html#${type}">[source]</a>`),
      ),
      ...['mill.core.Axle', 'mill.core.Axle.turn', 'mill.queue.Queue'].map((name) => entryOf(name)),
    ].join('')}</div>`,
    ...Object.fromEntries(
      Object.entries(SOURCES).map(([path, code]) => [`/_modules/${path}.html`, `<pre>\n${code}</pre>`]),
    ),
  });

test('bases in the published source lead through private classes and imports', async () => {
  const [{ url }, docvore] = [await hostMill(), await open()];
  const { symbols } = await docvore.verifySymbols({ location: url, name: 'mill.Paddle.turn' });
  expect(symbols[0]).toMatchObject({ status: 'inherited', documented_as: ['mill.core.Axle.turn'] });
  const found = await docvore.queryInventory({ location: url, term: 'Paddle.turn' });
  expect(namesOf(found)[0]).toBe('mill.core.Axle.turn');
});

test.each([
  ['text in a string', 'mill.Idler.turn'],
  ["another package's class of the same name", 'mill.Hopper.drain'],
  ['a class that is defined again', 'mill.Sluice.turn'],
])('%s confirms no base', async (_, name) => {
  const { symbols } = await (await open()).verifySymbols({ location: (await hostMill()).url, name });
  expect(symbols[0].documented).toBe(false);
});

test('no source is read for a listed name, or for a member that no type has', async () => {
  const site = await hostMill();
  await (await open()).verifySymbols({ location: site.url, name: ['mill.Paddle', 'mill.Paddle.fly'] });
  expect(site.requests.filter((path) => path.includes('_modules'))).toEqual([]);
});

test.each([
  ['Stream.collect', ['IntStream', 'LongStream', 'Stream']],
  ['Stream.collect', ['Stream', 'LongStream', 'IntStream']],
])('a site without evidence of use gives %s of %s', async (first, types) => {
  const lines = types.map((type) => `flow.${type}.collect py:method 1 api.html#$ -`);
  const { url } = await host({ '/objects.inv': objectsInv(lines) });
  const found = await (await open()).queryInventory({ location: url, term: 'collect' });
  expect(namesOf(found)[0]).toBe(`flow.${first}`);
});
