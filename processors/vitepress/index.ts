import { guideProcessor } from '../shared/guides/processor.js';

export const vitepress = guideProcessor({
  name: 'vitepress',
  // Early versions have no generator tag, but their head links the page's script by this name.
  mark: /content=["']?VitePress\b|\.md\.[\w-]+\.lean\.js"/,
  basePath: /src=["']?(\/(?:[^"'\s<>]{0,200}?\/)?)[\w-]+\/app\.[\w-]+\.js/,
  indexFiles: ['hashmap.json', 'sitemap.xml'],
  ownFile: /^hashmap\.json$/,
  list: async (guide, site) => (await import('./list.js')).list(guide, site),
  layout: async () => (await import('./layout.js')).LAYOUT,
});
