import { Counter, collectDefaultMetrics, Histogram, Registry } from 'prom-client';
import type { Observer } from '../model/observer.js';

export interface Metrics extends Pick<Observer, 'cache' | 'upstream'> {
  request(route: string, status: number, seconds: number): void;
  registry: Registry;
}

/** No label holds anything that a caller chose, so their number is bounded. */
export function createMetrics(): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  const requests = new Histogram({
    name: 'docvore_request_duration_seconds',
    help: 'Time to answer a request.',
    labelNames: ['route', 'status'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 30],
    registers,
  });
  const lookups = new Counter({
    name: 'docvore_cache_lookups_total',
    help: 'Cache hits and misses, by layer.',
    labelNames: ['layer', 'result'],
    registers,
  });
  const upstream = new Counter({
    name: 'docvore_upstream_requests_total',
    help: 'Requests to documentation sites, by class of status or "failed".',
    labelNames: ['outcome'],
    registers,
  });
  return {
    registry,
    request: (route, status, seconds) => requests.observe({ route, status }, seconds),
    cache: (layer, isHit) => lookups.inc({ layer, result: isHit ? 'hit' : 'miss' }),
    upstream: (outcome) => upstream.inc({ outcome }),
  };
}
