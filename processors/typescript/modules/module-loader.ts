import { DocvoreError, limitExceeded, type Site } from '../../../src/plugins/api.js';
import { offload } from '../../shared/offload.js';
import { isTypeScriptFile } from '../syntax/file-kinds.js';
import { type Block, emptyBlock, type Outline } from '../syntax/outline.js';
import { parseTypeScriptTask } from '../syntax/parse-task.js';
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
/** Less than this parses in less time than a worker takes to start. */
const OFFLOAD_CHARS_MIN = 256 * 1024;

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
      const fresh = new Map(
        batch.flatMap((it) => (it && !this.files.has(it.file.url) ? [[it.file.url, it] as const] : [])),
      );
      for (const file of await this.parse([...fresh.values()])) {
        this.files.set(file.url, file);
        this.packageNames.add(describedBy(nameOfPackage(file.owner)));
        added.push(file);
        for (const it of new Set(neededBy(file.outline, isTypeScriptFile(file.url)))) wanted.push([it, file]);
      }
      await this.site.pause();
      batch = await Promise.all(wanted.splice(0, READS_AT_ONCE).map((it) => this.locate(...it)));
    }
    return added;
  }

  private async parse(batch: readonly Located[]): Promise<SourceFile[]> {
    const { limits, root } = this.site;
    this.bytes += batch.reduce((sum, { file }) => sum + file.bytes.length, 0);
    if (this.bytes > limits.inflatedBytesMax) throw limitExceeded(root, 'inflatedBytesMax', limits);
    const small = batch.filter(({ file }) => file.bytes.length <= limits.pageBytesMax);
    const texts = small.map(({ file }) => ({ url: file.url, text: file.text() }));
    const isLarge = texts.reduce((sum, { text }) => sum + text.length, 0) >= OFFLOAD_CHARS_MIN;
    const outlines = await (isLarge
      ? offload(this.site, parseTypeScriptTask, texts)
      : (await parseTypeScriptTask.load())(texts));
    return batch.map((located) => {
      const {
        file: { url },
        owner,
      } = located;
      const outline = outlines[small.indexOf(located)] ?? limitExceeded('It', 'pageBytesMax', limits).message;
      if (typeof outline !== 'string') return { url, owner, outline, isBroken: false };
      this.warnings.push(
        `${nameOfPackage(owner)}/${url.slice(owner.root.length)} does not parse, and was skipped: ${outline}`,
      );
      return { url, owner, outline: { ...emptyBlock(), format: 'module', includes: [] }, isBroken: true };
    });
  }
}
