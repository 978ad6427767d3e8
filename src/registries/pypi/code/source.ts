import { once } from '../../../async/once.js';
import type { Source, SourceTools } from '../../../sources/source.js';
import type { RegistryContext } from '../../lookup.js';

/** The source of `pypi:/` URLs. Every command makes one, so its code is loaded only when one is read. */
export function createReleaseSource(tools: SourceTools & RegistryContext<{ pypiUrl: string }>): Source {
  const reader = once(async () => new (await import('./release-reader.js')).ReleaseReader(tools));
  return {
    claims: ({ protocol }) => protocol === 'pypi:',
    read: async (url, request) => (await reader()).read(url, request),
    stamp: async (url, request) => (await reader()).stamp(url, request),
    list: async (url, request) => (await reader()).list(url, request),
  };
}
