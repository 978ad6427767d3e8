import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, request as send } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { connect } from 'node:net';
import { describe, expect, it } from 'vitest';
import { proxyFor } from '../../../src/sources/web/proxy-rules.js';
import { fixturePath } from '../../support/fixtures.js';
import { tinySite } from '../../support/inventories.js';
import { serve } from '../../support/loopback.js';
import { answer, createRig, filesUnder, redirectTo } from '../../support/rig.js';
import { startService } from '../../support/service.js';

const rig = createRig();
const CERTIFICATE = fixturePath('../tls/test-certificate.pem');
const PUBLIC = '11.0.0.1';

async function listen(server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    for (const socket of sockets) socket.destroy();
    server.close();
  };
  return rig.cleanup.add({ port: server.address().port, close });
}

const tinyHandler = (request, response) => {
  const file = tinySite()[request.url];
  answer(file ? 200 : 404, {}, file)(request, response);
};

const plainSite = () => listen(createServer(tinyHandler));
const tlsSite = () =>
  listen(
    createTlsServer(
      { cert: readFileSync(CERTIFICATE), key: readFileSync(fixturePath('../tls/test-key.pem')) },
      tinyHandler,
    ),
  );

/** A proxy that notes the host it is asked for, and passes everything to the test's own site instead. */
async function proxyTo({ port }, credentials) {
  const asked = new Set();
  const isRefused = ({ headers }) =>
    credentials && headers['proxy-authorization'] !== `Basic ${btoa(credentials)}`;
  const server = createServer((request, response) => {
    if (isRefused(request)) return response.writeHead(407).end();
    const { host, pathname } = new URL(request.url);
    asked.add(`GET ${host}`);
    send({ host: '127.0.0.1', port, path: pathname }, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode)),
    ).end();
  }).on('connect', (request, socket) => {
    if (isRefused(request)) return socket.end('HTTP/1.1 407 No\r\n\r\n');
    asked.add(`CONNECT ${request.url}`);
    const upstream = connect(port, '127.0.0.1').on('error', () => {});
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    socket.pipe(upstream).pipe(socket);
  });
  return { host: `127.0.0.1:${(await listen(server)).port}`, asked };
}

/** A server that can reach nothing but its proxy. */
const behind = (environment, address, settings = {}) =>
  rig.open(
    { caFile: [CERTIFICATE], ...settings },
    {
      environment,
      trustsCaller: false,
      resolve: async () => (address ? [{ address, family: 4 }] : Promise.reject(new Error('no such name'))),
      connect: (_options, done) => done(new Error('it went round the proxy'), null),
    },
  );

describe.each([
  ['http', 'HTTP_PROXY', plainSite, 80, 'GET docs.test'],
  ['https', 'https_proxy', tlsSite, 443, 'CONNECT docs.test:443'],
])('%s through %s', (scheme, variable, startSite, port, byName) => {
  const location = `${scheme}://docs.test/`;

  it('goes to the address that was checked', async () => {
    const proxy = await proxyTo(await startSite());
    expect(await (await behind({ [variable]: proxy.host }, PUBLIC)).text(location)).toBe('Runs the demo.');
    expect([...proxy.asked]).toEqual([`CONNECT ${PUBLIC}:${port}`]);
  });

  it('goes by name to an allowed origin, which only the proxy need know', async () => {
    const proxy = await proxyTo(await startSite());
    const server = await behind({ [variable]: proxy.host }, undefined, { allow: [location] });
    expect(await server.text(location)).toBe('Runs the demo.');
    expect([...proxy.asked]).toEqual([byName]);
  });

  it.each([
    ['10.0.0.1', 'location_forbidden'],
    [undefined, 'inventory_inaccessible'],
  ])('is still guarded, where the name resolves to %s', async (address, type) => {
    const proxy = await proxyTo(await startSite());
    const server = await behind({ [variable]: proxy.host }, address);
    await expect(server.search(location)).rejects.toMatchObject({
      type,
      suggestion: expect.stringContaining('--allow'),
    });
    expect([...proxy.asked]).toEqual([]);
  });

  it("sends the proxy's password, and never shows it", async () => {
    const proxy = await proxyTo(await startSite(), 'me:s@fe');
    const through = (login) =>
      behind({ [variable]: `http://${login}@${proxy.host}` }, PUBLIC, { allow: [location] });
    expect(await (await through('me:s%40fe')).text(location)).toBe('Runs the demo.');
    const refusal = await (await through('me:wrong')).search(location).catch(JSON.stringify);
    expect(refusal).toContain('407');
    expect(refusal).not.toContain('wrong');
  });
});

it.each([
  ['*', 'https://docs.test/', true],
  ['other.test, docs.test', 'https://docs.test/', true],
  ['.docs.test', 'https://api.docs.test/', true],
  ['docs.test', 'https://notdocs.test/', false],
  ['docs.test:443', 'https://docs.test/', true],
  ['docs.test:8443', 'https://docs.test/', false],
  ['::1', 'http://[::1]:8000/', true],
  ['10.0.0.0/8', 'http://10.1.2.3/', true],
  ['10.0.0.0/8,fc00::/7', 'http://11.1.2.3/', false],
])('NO_PROXY=%s for %s goes direct: %s', (NO_PROXY, url, isDirect) => {
  expect(proxyFor(new URL(url), { HTTP_PROXY: 'proxy.test:3128', NO_PROXY })).toBe(
    isDirect ? undefined : 'http://proxy.test:3128',
  );
});

describe('a certificate', () => {
  it('of an unknown authority is refused, until --ca-file names it', async () => {
    const location = `https://127.0.0.1:${(await tlsSite()).port}/`;
    await expect((await rig.open()).search(location)).rejects.toMatchObject({
      type: 'inventory_inaccessible',
      suggestion: expect.stringContaining('--ca-file'),
    });
    expect(await (await rig.open({ caFile: [CERTIFICATE] })).text(location)).toBe('Runs the demo.');
  });

  it('is checked against the name, though an address is dialled', async () => {
    const { port } = await tlsSite();
    const resolve = async () => [{ address: '127.0.0.1', family: 4 }];
    const docvore = await rig.open({ caFile: [CERTIFICATE] }, { resolve });
    expect(await docvore.text(`https://docs.test:${port}/`)).toBe('Runs the demo.');
    await expect(docvore.search(`https://other.test:${port}/`)).rejects.toThrow(/altnames/);
  });
});

describe('private headers', () => {
  const SECRET = 'Bearer open-sesame';
  const privateSite = (handler = tinyHandler) =>
    rig.cleanup.add(
      serve((request, response) =>
        (request.headers.authorization === SECRET ? handler : answer(401))(request, response),
      ),
    );

  it('go to their origin alone, and show in no answer, error, log or cached file', async () => {
    const seenElsewhere = [];
    const elsewhere = await rig.cleanup.add(
      serve((request, response) => {
        seenElsewhere.push(request.headers);
        tinyHandler(request, response);
      }),
    );
    const handlers = {
      '/api.html': redirectTo(`${elsewhere.url}api.html`),
      '/down/objects.inv': answer(500),
    };
    const site = await privateSite((request, response) =>
      (handlers[request.url] ?? tinyHandler)(request, response),
    );
    const cacheDir = rig.cleanup.folder();
    const service = await rig.cleanup.add(
      startService([
        ...['--allow', site.origin, '--allow', elsewhere.origin, '--disk-cache', '--cache-dir', cacheDir],
        ...['--header', `${site.origin} Authorization: ${SECRET}`, '--log-level', 'debug', '--retries', '0'],
      ]),
    );
    const { body } = await service.get('/v1/content', { location: site.url, term: 'demo.run' });
    const failure = await service.get('/v1/inventory', { location: `${site.url}down/`, term: 'demo.run' });
    const metrics = await service.get('/metrics');
    await service.close();
    expect([body.documents[0].description.trim(), failure.status]).toEqual(['Runs the demo.', 502]);

    const cached = filesUnder(cacheDir).map((path) => readFileSync(path, 'latin1'));
    const id = Buffer.from(body.documents[0].content_id, 'base64url').toString();
    const everything = JSON.stringify([
      seenElsewhere,
      body,
      id,
      failure.body,
      metrics.body,
      service.output,
      cached,
    ]);
    expect(cached.join()).toContain('Sphinx inventory');
    expect(everything).not.toContain('sesame');
  });

  it('take effect once corrected, and what they fetched is not for those without them', async () => {
    const [site, cacheDir] = [await privateSite(), rig.cleanup.folder()];
    const withToken = (authorization) =>
      rig.open({ cacheDir, headers: { [site.origin]: { authorization } } });
    await expect((await withToken('Bearer expired')).search(site.url)).rejects.toThrow(/HTTP 401/);
    rig.advance(5);
    expect(await (await withToken(SECRET)).text(site.url)).toBe('Runs the demo.');
    await expect((await rig.open({ cacheDir })).search(site.url)).rejects.toThrow(/HTTP 401/);
  });
});
