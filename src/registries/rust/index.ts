import { webUrl } from '../../settings/web-url.js';
import { bareVersion, defineRegistry, matching } from '../registry.js';

export const rust = defineRegistry({
  prefixes: ['rust'],
  example: 'rust:std or rust:std@1.85',
  parseName: (text) => matching(/^[a-z][\w-]*$/, text.toLowerCase()),
  parseVersion: (text) =>
    matching(/^(?:\d+(?:\.\d+){0,2}|stable|beta|nightly)$/, bareVersion(text).toLowerCase()),
  settings: {
    rustDocsUrl: webUrl.default('https://doc.rust-lang.org/').describe("Where Rust's documentation is."),
  },
  urls: ({ rustDocsUrl }) => [{ url: rustDocsUrl }],
  folders: async ({ environment }) => (await import('./toolchains.js')).toolchainDocsFolders(environment),
  resolve: async (name, lookup) => (await import('./resolve.js')).findRustLibrary(name, lookup),
});
