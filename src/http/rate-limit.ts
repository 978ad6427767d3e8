import type { FastifyReply, FastifyRequest } from 'fastify';
import ipaddr from 'ipaddr.js';
import { LRUCache } from 'lru-cache';
import type { RedisStore } from '../cache/redis-store.js';
import { DocvoreError } from '../model/errors.js';

const WINDOW_MS = 60_000;
const CLIENTS_MAX = 100_000;

/** One IPv6 client has a whole /64 to pick addresses from. */
function clientOf(ip: string): string {
  const address = ipaddr.isValid(ip) ? ipaddr.process(ip) : undefined;
  return address instanceof ipaddr.IPv6 ? address.parts.slice(0, 4).join(':') : String(address);
}

/** Counts in Redis where there is one, and always here too, so that the limit holds while Redis is away. */
export function createRateLimit(
  perMinute: number,
  redis: RedisStore | undefined,
): (request: FastifyRequest, reply: FastifyReply) => Promise<void> {
  const windows = new LRUCache<string, { current: number }>({ max: CLIENTS_MAX, ttl: WINDOW_MS });
  return async (request, reply) => {
    const client = clientOf(request.ip);
    const own = windows.get(client) ?? { current: 0 };
    if (own.current++ === 0) windows.set(client, own);
    const local = { current: own.current, ttl: windows.getRemainingTTL(client) };
    const { current, ttl } = (await redis?.count(client, WINDOW_MS)) ?? local;
    if (current <= perMinute) return;
    const seconds = Math.max(1, Math.ceil(ttl / 1000));
    reply.header('retry-after', seconds);
    throw new DocvoreError(
      'rate_limited',
      `This client is past ${perMinute} requests a minute (--rate-limit).`,
      {
        suggestion: `Ask again in ${seconds} s.`,
      },
    );
  };
}
