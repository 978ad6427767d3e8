import {
  type Finding,
  isRecord,
  type Processor,
  type Site,
  type StructureProcessor,
} from '../../src/plugins/api.js';
import { derive } from '../shared/derive.js';
import { javascript } from '../shared/names/javascript.js';

const TYPE = 'typescript';
const ENTRY_FIELDS = ['types', 'typings', 'exports', 'main', 'module'];

function manifestIn(text: string): Record<string, unknown> | undefined {
  try {
    const manifest: unknown = JSON.parse(text);
    return isRecord(manifest) && typeof manifest.name === 'string' ? manifest : undefined;
  } catch {
    return undefined;
  }
}

async function detect(site: Site): Promise<Finding | undefined> {
  // A folder on the web is never a package, so it is not asked.
  const isWebFolder = /^https?:/.test(site.root) && !site.root.includes('!/');
  if (isWebFolder || (site.file && !/^package\.json$|\.[cm]?[jt]s$/.test(site.file))) return undefined;
  const file = await site.find('package.json');
  const isInstalled = /^npm:|\/node_modules\/(?:@[^/]+\/)?[^/]+\/$|\.tgz!\/[^/]+\/$/.test(site.root);
  const manifest = file && manifestIn(file.text());
  if (!file || !(isInstalled || ENTRY_FIELDS.some((field) => manifest?.[field]))) return undefined;
  // A site's folder may have a package.json that only builds the site.
  if (!isInstalled && !site.file && (await site.find('index.html')) && !manifest?.types && !manifest?.exports)
    return undefined;
  return {
    confidence: isInstalled ? 0.98 : 0.6,
    source: file.url,
    async load() {
      const read = async () => (await import('./read-package.js')).readPackage(site);
      const [api, { inventoryOf }] = await Promise.all([
        derive(site, 'typescript', read),
        import('./inventory.js'),
      ]);
      return inventoryOf(api);
    },
  };
}

/** An npm package, read from its declarations or its JavaScript. `markdown` reads the README's sections. */
export function createTypeScript(markdown: StructureProcessor): Processor {
  return {
    name: 'typescript',
    inventory: {
      type: TYPE,
      filters: ['domain', 'role', 'priority'],
      names: { '*': javascript },
      // Any folder of a JavaScript project has a package.json somewhere above it.
      namedFolderOnly: true,
      detect,
    },
    structure: {
      ...markdown,
      inventoryTypes: [TYPE],
      recognise: (_page, inventoryType) => (inventoryType === TYPE ? { confidence: 1 } : undefined),
    },
  };
}
