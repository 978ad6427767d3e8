import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { isPublicAddress } from '../../../src/sources/web/address-guard.js';
import { objectsInv, tinySite } from '../../support/inventories.js';
import { createRig, PAST_THE_TTL, redirectTo } from '../../support/rig.js';

const rig = createRig();
const FORBIDDEN = { type: 'location_forbidden', status: 403 };
const refreshTo = (url) => `<!doctype html><meta http-equiv="refresh" content="0; url=${url}">`;
const linkTo = (url) => objectsInv([`demo.run py:function 1 ${url}#$ -`]);

describe('an address', () => {
  it.each(
    `0.0.0.0 0.1.2.3 10.1.2.3 100.64.0.1 127.0.0.1 127.9.9.9 169.254.1.1 172.16.0.1 172.31.255.255 192.0.0.8 192.0.2.1
    192.168.1.1 198.18.0.1 203.0.113.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 ::7f00:1 ::ffff:127.0.0.1
    ::ffff:a00:1 64:ff9b::a00:1 64:ff9b:1::1 100::1 2001::1 2001:db8::1 2002:7f00:1:: fc00::1 fd12::1 fe80::1
    fe80::1%eth0 fec0::1 ff02::1 nonsense`.split(/\s+/),
  )('%s is not public', (address) => expect(isPublicAddress(address)).toBe(false));

  it.each(['11.0.0.1', '172.32.0.1', '::ffff:11.0.0.1', '64:ff9b::b00:1', '2600::1'])(
    '%s is public',
    (address) => expect(isPublicAddress(address)).toBe(true),
  );
});

describe('a server', () => {
  const PUBLIC = '11.0.0.1';

  /** Its connector notes the address that it is asked for, and only ever connects to the test's own site. */
  async function serverFor(site, names, settings = {}) {
    const dialled = new Set();
    const wiring = {
      trustsCaller: false,
      resolve: async (name) => [names[name]].flat().map((address) => ({ address, family: 4 })),
      connect({ hostname }, done) {
        dialled.add(hostname);
        const socket = connect(Number(new URL(site.url).port), '127.0.0.1', () => done(null, socket));
      },
    };
    return { ...(await rig.open(settings, wiring)), dialled };
  }

  it.each(
    `127.0.0.1 localhost LOCALHOST. docs.localhost [::1] [::ffff:127.0.0.1] 2130706433 0x7f.1 0177.0.0.1 127.1 0
    10.0.0.1 inside.test both.test`.split(/\s+/),
  )('does not dial %s', async (host) => {
    const server = await serverFor(await rig.site(), {
      'inside.test': '10.0.0.1',
      'both.test': [PUBLIC, '10.0.0.1'],
    });
    await expect(server.search(`http://${host}/`)).rejects.toMatchObject(FORBIDDEN);
    expect([...server.dialled]).toEqual([]);
  });

  it('dials the address that it checked, and checks each time', async () => {
    const [site, names] = [await rig.site(), { 'docs.test': PUBLIC }];
    const server = await serverFor(site, names);
    expect((await server.search('http://docs.test/')).objects).toHaveLength(1);
    names['docs.test'] = '10.0.0.1';
    await expect(server.read('http://docs.test/')).rejects.toMatchObject(FORBIDDEN);
    expect([...server.dialled]).toEqual([PUBLIC]);
  });

  it('is allowed an origin, not its other ports', async () => {
    const allow = ['http://inside.test:8000'];
    const server = await serverFor(await rig.site(), { 'inside.test': '10.0.0.1' }, { allow });
    expect(await server.text('http://inside.test:8000/')).toBe('Runs the demo.');
    await expect(server.search('http://inside.test:8001/')).rejects.toMatchObject(FORBIDDEN);
  });

  it('does not serve what a process that was allowed more left in the cache', async () => {
    const [site, names, cacheDir] = [await rig.site(), { 'inside.test': '10.0.0.1' }, rig.cleanup.folder()];
    await (await serverFor(site, names, { cacheDir, allow: ['http://inside.test'] })).read(
      'http://inside.test/',
    );
    const server = await serverFor(site, names, { cacheDir });
    await expect(server.search('http://inside.test/')).rejects.toMatchObject(FORBIDDEN);
  });

  it('refuses a loopback site without --allow, which sees no request', async () => {
    const [site, server] = [await rig.site(), await rig.open({}, { trustsCaller: false })];
    await expect(server.search(site.url)).rejects.toMatchObject({
      ...FORBIDDEN,
      suggestion: expect.stringContaining(`--allow ${site.origin}`),
    });
    expect(site.requests).toEqual([]);
  });
});

function writeSite(folder, files = tinySite()) {
  mkdirSync(folder, { recursive: true });
  for (const [path, content] of Object.entries(files)) writeFileSync(join(folder, path), content);
  return folder;
}

describe.each([
  ['a redirect of the inventory', (to) => ({ '/objects.inv': redirectTo(`${to}objects.inv`) })],
  ['a redirect of a page', (to) => ({ '/api.html': redirectTo(`${to}api.html`) })],
  ['a meta refresh', (to) => ({ '/api.html': refreshTo(`${to}api.html`) })],
  ['a link in the inventory', (to) => ({ '/objects.inv': linkTo(`${to}api.html`) })],
])('%s', (_name, leadingTo) => {
  it.each([false, true])('does not lead to another loopback origin (own user: %s)', async (trustsCaller) => {
    const other = await rig.site();
    const site = await rig.site({ ...tinySite(), ...leadingTo(other.url) });
    const docvore = await rig.open({ allow: [site.origin] }, { trustsCaller });
    await expect(docvore.read(site.url)).rejects.toMatchObject(FORBIDDEN);
    expect(other.requests).toEqual([]);
    const allowedBoth = await rig.open({ allow: [site.origin, other.origin] }, { trustsCaller });
    expect(await allowedBoth.text(site.url)).toBe('Runs the demo.');
  });

  it('does not lead to a local file, even an allowed one', async () => {
    const folder = writeSite(rig.cleanup.folder());
    const site = await rig.site({ ...tinySite(), ...leadingTo(`${pathToFileURL(folder)}/`) });
    await expect((await rig.open({ allow: [folder] })).read(site.url)).rejects.toMatchObject(FORBIDDEN);
  });
});

describe('a folder', () => {
  async function layOut(files) {
    const top = rig.cleanup.folder();
    const [docs, secret] = [writeSite(join(top, 'docs'), files), writeSite(join(top, 'docs-secret'))];
    return { top, docs, secret, server: await rig.open({ allow: [docs] }, { trustsCaller: false }) };
  }

  it('is read if allowed, and its neighbours are not', async () => {
    const { docs, secret, server } = await layOut();
    expect(await server.text(docs)).toBe('Runs the demo.');
    for (const location of [secret, `${docs}/../docs-secret`, `${pathToFileURL(docs)}/%2e%2e/docs-secret/`]) {
      await expect(server.search(location)).rejects.toMatchObject(FORBIDDEN);
    }
  });

  it.each(['../docs-secret/api.html', 'out/api.html', 'out/missing.html', 'linked.html'])(
    'is not left by way of %s',
    async (uri) => {
      const { docs, secret, server } = await layOut({ '/objects.inv': linkTo(uri) });
      symlinkSync(secret, join(docs, 'out'));
      symlinkSync(join(secret, 'api.html'), join(docs, 'linked.html'));
      await expect(server.read(docs)).rejects.toMatchObject(FORBIDDEN);
      await expect(server.search(join(docs, 'out'))).rejects.toMatchObject(FORBIDDEN);
    },
  );

  it('may hold links that stay inside it, and be named through a link', async () => {
    const { top, docs, server } = await layOut({});
    symlinkSync(writeSite(join(docs, 'v2')), join(docs, 'current'));
    symlinkSync(docs, join(top, 'alias'));
    for (const location of [join(docs, 'current'), join(top, 'alias', 'v2')]) {
      expect(await server.text(location)).toBe('Runs the demo.');
    }
  });

  it('is seen at once when it is built, rebuilt, swapped or removed', async () => {
    const { top, docs, server } = await layOut({});
    await expect(server.search(docs)).rejects.toMatchObject({ type: 'processor_unavailable' });
    writeSite(docs, tinySite({ 'demo.one': 'First.' }));
    expect(await server.text(docs, 'demo.one')).toBe('First.');
    writeSite(docs, tinySite({ 'demo.one': 'Changed.', 'demo.two': 'Second.' }));
    expect([await server.text(docs, 'demo.one'), await server.text(docs, 'demo.two')]).toEqual([
      'Changed.',
      'Second.',
    ]);
    rmSync(docs, { recursive: true });
    await expect(server.search(docs)).rejects.toMatchObject({ type: 'inventory_inaccessible' });
    renameSync(writeSite(join(top, 'next'), tinySite({ 'demo.one': 'Swapped.' })), docs);
    expect(await server.text(docs, 'demo.one')).toBe('Swapped.');
  });

  it('is seen at once when a redirect page becomes a real one', async () => {
    const moved = { '/api.html': refreshTo('moved.html'), '/moved.html': tinySite()['/api.html'] };
    const { docs, server } = await layOut({ ...tinySite(), ...moved });
    expect(await server.text(docs)).toBe('Runs the demo.');
    writeFileSync(join(docs, 'api.html'), tinySite({ 'demo.run': 'Back again.' })['/api.html']);
    expect(await server.text(docs)).toBe('Back again.');
  });

  it('is not read again while it is unchanged, however long that is', async () => {
    const { docs, server } = await layOut();
    const dateOf = async () => (await server.read(docs)).extraction_metadata.fetched_at;
    const first = await dateOf();
    rig.advance(PAST_THE_TTL);
    expect(await dateOf()).toBe(first);
  });
});
