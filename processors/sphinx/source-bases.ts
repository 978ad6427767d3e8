/** Sphinx's viewcode extension publishes each module's source, which has the bases that an entry leaves unsaid. */

import { type Base, type Entry, type Site, splitUri } from '../../src/plugins/api.js';
import { readSourceModule, type SourceModule } from './source-module.js';

/** The most pages of source that one class may cost. */
const MODULES_MAX = 4;
const CLASSES_MAX = 64;
const SOURCE_LINK = /href="((?:[^"]*\/)?_modules\/)([\w/]+?)(\.html|\/)#(\w+)"/;

const parentOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('.')));
const topOf = (name: string): string => name.split('.', 1)[0] as string;

/** A class that a module neither defines nor imports by name comes from its star import, unless it is built in. */
const starImport = ({ imports }: SourceModule, name: string): string | undefined =>
  /^[a-z]|(?:Error|Exception|Warning)$/.test(name) ? undefined : imports.get('*')?.replace('*', name);

/** The walk from one class up to its nearest documented ancestors, through any that the site leaves out. */
class SourceWalk {
  private readonly modules = new Map<string, SourceModule | undefined>();
  private readonly seen = new Set<string>();

  constructor(
    private readonly site: Site,
    private readonly entries: readonly Entry[],
    private readonly urlOf: (module: string) => string,
  ) {}

  async basesOf(module: string, name: string): Promise<Base[] | undefined> {
    const source = await this.read(module);
    const written = source?.classes.get(name);
    if (!source || !written) return undefined;
    const bases: Base[] = [];
    for (const base of written) {
      const head = topOf(base);
      const imported = source.imports.get(head) ?? starImport(source, head);
      if (head !== name && source.classes.has(head)) bases.push(...(await this.follow(`${module}.${base}`)));
      else if (imported)
        bases.push(...(await this.follow(this.absolute(imported, module) + base.slice(head.length), module)));
      // What is neither defined nor imported is built in.
      else bases.push({ name: base });
    }
    return bases;
  }

  /** The class itself if it is documented or cannot be read, and otherwise its own bases. */
  private async follow(fullName: string, from = fullName): Promise<Base[]> {
    if (this.seen.has(fullName) || this.seen.size >= CLASSES_MAX) return [];
    this.seen.add(fullName);
    const module = parentOf(fullName);
    if (!module || topOf(module) !== topOf(from) || this.entries.some(({ name }) => name === fullName))
      return [{ name: fullName }];
    const name = fullName.slice(module.length + 1);
    const source = await this.read(module);
    const href = source?.entries.get(name);
    if (href) return [{ name: fullName, url: URL.parse(href, this.urlOf(module))?.href }];
    const imported = !source?.classes.has(name) && source?.imports.get(name);
    if (imported) return this.follow(this.absolute(imported, module), module);
    return (await this.basesOf(module, name)) ?? [{ name: fullName }];
  }

  private absolute(imported: string, module: string): string {
    const dots = imported.search(/[^.]/);
    if (dots === 0) return imported;
    // One dot means the module itself if that is a package. Its page does not say, but a module below it does.
    const below = `${module}.${topOf(imported.slice(dots))}.`;
    const isPackage = !module.includes('.') || this.entries.some(({ name }) => name.startsWith(below));
    const segments = module.split('.');
    return [...segments.slice(0, segments.length - dots + Number(isPackage)), imported.slice(dots)].join('.');
  }

  private async read(module: string): Promise<SourceModule | undefined> {
    if (!this.modules.has(module) && this.modules.size < MODULES_MAX) {
      const page = await this.site.find(this.urlOf(module));
      this.modules.set(module, page && readSourceModule(page.text()));
    }
    return this.modules.get(module);
  }
}

interface SourceLink {
  /** The URL of the folder of all source pages. */
  folder: string;
  module: string;
  /** What follows a module's path in the address of its page. */
  ending: string;
  name: string;
}

async function sourceLinkOf({ uri }: Entry, site: Site): Promise<SourceLink | undefined> {
  const { path, anchor } = splitUri(uri);
  const page = anchor ? await site.find(path) : undefined;
  const html = page?.text() ?? '';
  const start = html.indexOf(` id="${anchor}"`);
  const link = start < 0 ? null : SOURCE_LINK.exec(html.slice(start, html.indexOf('</dt>', start)));
  if (!page || !link) return undefined;
  const [, href = '', modulePath = '', ending = '', name = ''] = link;
  const folder = URL.parse(href, page.url)?.href;
  return folder?.startsWith(site.root)
    ? { folder, module: modulePath.replaceAll('/', '.'), ending, name }
    : undefined;
}

/** A class's bases in the source that its entry links to. `undefined` without such a link. */
export async function readSourceBases(
  type: Entry,
  entries: readonly Entry[],
  site: Site,
): Promise<Base[] | undefined> {
  const link = type.domain === 'py' ? await sourceLinkOf(type, site) : undefined;
  if (!link) return undefined;
  const walk = new SourceWalk(
    site,
    entries,
    (module) => link.folder + module.replaceAll('.', '/') + link.ending,
  );
  return walk.basesOf(link.module, link.name);
}
