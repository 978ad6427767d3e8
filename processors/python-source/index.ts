import type { Processor, Site } from '../../src/plugins/api.js';
import { derive } from '../shared/derive.js';
import { python } from '../shared/names/python.js';
import type { Layout } from './distribution.js';

/** Goes by listings alone, which cost a web site no request. */
async function layoutOf(site: Site): Promise<Layout | undefined> {
  const names = site.file ? undefined : await site.list?.('');
  if (!names) return undefined;
  if (/\.(?:dist|egg)-info\/$/.test(site.root)) {
    const metadata = ['METADATA', 'PKG-INFO'].find((name) => names.includes(name));
    return metadata ? { kind: 'installed', metadata } : undefined;
  }
  const folders = names.filter((name) => name.endsWith('.dist-info/'));
  if (folders.length === 1) return { kind: 'wheel', metadata: `${encodeURI(folders[0] as string)}METADATA` };
  if (names.includes('PKG-INFO')) return { kind: 'sdist', metadata: 'PKG-INFO' };
  // A built site, or a folder above the one that was named, may have a stray `__init__.py`.
  const isAbove = 'isAbove' in site && site.isAbove;
  const isPackage = names.includes('__init__.py') && !names.includes('index.html') && !isAbove;
  return isPackage ? { kind: 'package', metadata: '__init__.py' } : undefined;
}

/** Reads a Python distribution's modules and stubs as data. None of its code is run. */
export const pythonSource: Processor = {
  name: 'python_source',
  inventory: {
    type: 'python_source',
    filters: ['domain', 'role', 'priority'],
    names: { '*': python },
    async detect(site) {
      const layout = await layoutOf(site);
      const found = layout && (await (await import('./distribution.js')).findDistribution(site, layout));
      if (!layout || !found) return undefined;
      return {
        confidence: 0.95,
        source: new URL(layout.metadata, site.root).href,
        metadata: { layout: layout.kind, files: found.files.length },
        async load() {
          const read = async () => (await import('./read-package.js')).readPackage(site, found);
          const data = await derive(site, 'python-source', read);
          return (await import('./inventory.js')).inventoryOf(data);
        },
      };
    },
  },
};
