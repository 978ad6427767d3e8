import { REGISTRIES } from './all.js';
import { under } from './lookup.js';

/** The starts of the URLs that the registries' settings name, each ending in a slash. */
export const registryUrls = (settings: Record<string, unknown>): { url: string; isApi?: boolean }[] =>
  REGISTRIES.flatMap((registry) => registry.urls?.(settings) ?? []).map(({ url, isApi = false }) => ({
    url: new URL(under(url, '')).href,
    isApi,
  }));
