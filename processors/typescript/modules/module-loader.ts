import { DocvoreError, limitExceeded, type Site } from '../../../src/plugins/api.js';
import { type Block, emptyBlock, type Outline } from '../syntax/outline.js';
import { isTypeScriptFile, parseFile } from '../syntax/parse-file.js';
import { describedBy } from './manifest.js';
import { isRelative, type Located, nameOfPackage, type Package, type Resolver } from './resolver.js';

export interface SourceFile {
  url: string;
  owner: Package;
  outline: Outline;
  /** Set if it did not parse, so that nothing is known of what it exports. */
  isBroken: boolean;
}

const READS_AT_ONCE = 32;

/** The modules that a file cannot be understood without. Other packages' types are read only on demand. */
function neededBy(outline: Outline, isTypeScript: boolean): string[] {
  const inBlock = ({ stars, exports, imports, ambient }: Block): string[] => [
    ...stars,
    ...exports.flatMap(({ from }) => from ?? []),
    ...imports.flatMap(({ from }) => (isTypeScript && from && isRelative(from) ? from : [])),
    ...ambient.flatMap(({ name }) => (name && isRelative(name) ? name : [])),
  ];
  return [...(isTypeScript ? outline.includes : []), ...inBlock(outline)];
}

/** Reads and parses each file once. */
export class ModuleLoader {
  readonly files = new Map<string, SourceFile>();
  readonly warnings: string[] = [];
  private readonly located = new Map<string, Promise<Located | undefined>>();
  private readonly packageNames = new Set<string>();
  private bytes = 0;

  constructor(
    private readonly site: Site,
    private readonly resolver: Resolver,
  ) {}

  /** Whether any of a package's declarations have been read. */
  hasLoaded(name: string): boolean {
    return this.packageNames.has(name);
  }

  locate(specifier: string, { url, owner }: SourceFile): Promise<Located | undefined> {
    const language = isTypeScriptFile(url) ? 'typescript' : 'javascript';
    const key = `${language} ${isRelative(specifier) ? url.slice(0, url.lastIndexOf('/')) : owner.root} ${specifier}`;
    let located = this.located.get(key);
    if (!located) {
      located = this.resolver.resolve(specifier, url, owner, language).catch((error: unknown) => {
        if (!(error instanceof DocvoreError)) throw error;
        this.warnings.push(`${specifier} was skipped: ${error.message}`);
        return undefined;
      });
      this.located.set(key, located);
    }
    return located;
  }

  /** Loads a file and all that it needs. Gives those that had not been loaded before. */
  async load(start: Located): Promise<SourceFile[]> {
    const added: SourceFile[] = [];
    const wanted: [string, SourceFile][] = [];
    for (let batch: (Located | undefined)[] = [start]; batch.length > 0; ) {
      for (const located of batch) {
        if (!located || this.files.has(located.file.url)) continue;
        const file = this.parse(located);
        this.files.set(file.url, file);
        this.packageNames.add(describedBy(nameOfPackage(file.owner)));
        added.push(file);
        for (const it of new Set(neededBy(file.outline, isTypeScriptFile(file.url)))) wanted.push([it, file]);
        await this.site.pause();
      }
      batch = await Promise.all(wanted.splice(0, READS_AT_ONCE).map((it) => this.locate(...it)));
    }
    return added;
  }

  private parse({ file, owner }: Located): SourceFile {
    const { url } = file;
    const { limits } = this.site;
    this.bytes += file.bytes.length;
    if (this.bytes > limits.inflatedBytesMax) throw limitExceeded(this.site.root, 'inflatedBytesMax', limits);
    try {
      if (file.bytes.length > limits.pageBytesMax) throw limitExceeded('It', 'pageBytesMax', limits);
      return { url, owner, outline: parseFile(file.text(), url), isBroken: false };
    } catch (error) {
      const path = `${nameOfPackage(owner)}/${url.slice(owner.root.length)}`;
      this.warnings.push(`${path} does not parse, and was skipped: ${(error as Error).message}`);
      return { url, owner, outline: { ...emptyBlock(), format: 'module', includes: [] }, isBroken: true };
    }
  }
}
