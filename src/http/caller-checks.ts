import { createHash, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';
import type { FastifyRequest } from 'fastify';
import { DocvoreError } from '../model/errors.js';
import type { Settings } from '../settings/settings.js';

export const isLoopback = (host: string): boolean => /^(?:localhost|127(?:\.\d+){3}|\[?::1\]?)$/i.test(host);

const hostnameOf = (host: string): string =>
  host
    .toLowerCase()
    .replace(/:\d*$/, '')
    .replace(/^\[|\]$|\.$/g, '');

/**
 * Keeps web pages from using the server: by a name of theirs that resolves to it (`Host`), or by calling it
 * across origins (`Origin`).
 */
export function createSiteCheck({
  host,
  token,
  allowHost,
  corsOrigin,
}: Settings): (request: FastifyRequest) => void {
  const names = new Set(['localhost', host, ...allowHost].map(hostnameOf));
  // A page that borrowed a name would still lack the token, and a shared server's names cannot be guessed.
  const takesAnyName = names.has('*') || (!isLoopback(host) && token !== undefined && allowHost.length === 0);
  return ({ headers, socket }) => {
    const name = hostnameOf(headers.host ?? 'localhost');
    if (!takesAnyName && !names.has(name) && !isIP(name)) {
      throw new DocvoreError(
        'request_forbidden',
        `This server does not answer to the host name "${name.slice(0, 100)}".`,
        {
          suggestion: 'Use localhost or its address, or start it with --allow-host NAME.',
        },
      );
    }
    const { origin } = headers;
    if (origin === undefined || corsOrigin.includes('*') || corsOrigin.includes(origin)) return;
    const from = URL.parse(origin);
    const isOwnPage =
      from &&
      (from.host === headers.host || (isLoopback(from.hostname) && from.port === String(socket.localPort)));
    if (isOwnPage || allowHost.includes(from?.host ?? '')) return;
    throw new DocvoreError(
      'request_forbidden',
      `Pages of ${origin.slice(0, 100)} may not call this server.`,
      {
        suggestion: 'Start it with --cors-origin ORIGIN.',
      },
    );
  };
}

const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();

export function createTokenCheck(token: string): (request: FastifyRequest) => void {
  // Digests are of one length, so the comparison takes the same time whatever was sent.
  const expected = digestOf(token);
  return ({ headers }) => {
    const sent = /^bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];
    if (sent !== undefined && timingSafeEqual(digestOf(sent), expected)) return;
    throw new DocvoreError(
      'unauthorized',
      sent ? 'The bearer token is wrong.' : 'This server needs a bearer token.',
    );
  };
}
