import { guideProcessor } from '../shared/guides/processor.js';

export const starlight = guideProcessor({
  name: 'starlight',
  mark: /content=["']?Starlight v\d|\bStarlightThemeProvider\b/,
  basePath: /(?:href|src)=["']?(\/(?:[^"'\s<>]{0,200}?\/)?)_astro\//,
  indexFiles: ['sitemap-index.xml', 'pagefind/pagefind-entry.json'],
  list: async (guide, site) => (await import('./list.js')).list(guide, site),
  layout: async () => (await import('./layout.js')).LAYOUT,
});
