import { guideProcessor } from '../shared/guides/processor.js';

export const docusaurus = guideProcessor({
  name: 'docusaurus',
  mark: /content=["']?Docusaurus\b/,
  basePath: /(?:href|src)=["']?(\/(?:[^"'\s<>]{0,200}?\/)?)assets\/(?:css\/styles|js\/(?:runtime~)?main)\./,
  indexFiles: ['sitemap.xml'],
  list: async (guide, site) => (await import('./list.js')).list(guide, site),
  layout: async () => (await import('./layout.js')).LAYOUT,
});
