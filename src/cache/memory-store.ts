import { LRUCache } from 'lru-cache';
import type { Download, Store } from './store.js';

const RECORD_OVERHEAD_BYTES = 512;

export function createMemoryStore(bytesMax: number): Store {
  const downloads = new LRUCache<string, Download>({
    maxSize: bytesMax,
    sizeCalculation: ({ body }, key) => body.length + key.length + RECORD_OVERHEAD_BYTES,
  });
  return {
    layer: 'memory',
    get: async (key) => downloads.get(key),
    set: async (key, download) => void downloads.set(key, download),
    delete: async (key) => void downloads.delete(key),
  };
}
