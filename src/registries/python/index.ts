import { webUrl } from '../../settings/web-url.js';
import { under } from '../lookup.js';
import { bareVersion, defineRegistry, matching } from '../registry.js';

export const python = defineRegistry({
  prefixes: ['python'],
  isPrefixOnly: true,
  example: 'python@3.12',
  parseVersion: (text) =>
    matching(/^\d(?:\.\d+(?:\.\d+)?(?:(?:a|b|rc)\d+)?)?$/, bareVersion(text).toLowerCase()),
  settings: {
    pythonDocsUrl: webUrl.default('https://docs.python.org/').describe("Where Python's documentation is."),
  },
  urls: ({ pythonDocsUrl }) => [{ url: pythonDocsUrl }],
  async resolve(_name, lookup) {
    const { findRelease } = await import('../standard-library.js');
    // Python publishes one folder for each series, and `3/` for the newest.
    const series = /^\d+(?:\.\d+)?/.exec(lookup.version ?? '')?.[0];
    const url = (folder: string): string => under(lookup.settings.pythonDocsUrl, `${folder}/`);
    // Its robots.txt closes the series that are past their end of life. The next one up is the most alike.
    const minor = series?.startsWith('3.') ? Number(series.slice(2)) : -1;
    const later = Array.from({ length: 20 }, (_, step) => url(`3.${minor + 1 + step}`));
    return findRelease('Python', url(series ?? '3'), url('3'), lookup, later);
  },
});
