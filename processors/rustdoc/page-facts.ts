/** What a page says of the documentation that it belongs to. */
export interface PageFacts {
  /** From the page to the folder that holds the crates. */
  rootPath: string;
  crate: string;
  /** What follows the stem in the names of the index files: `1.85.0` in `search-index1.85.0.js`. */
  suffix: string;
  /** The version of rustdoc, where it says. */
  generatorVersion: string | undefined;
  /** The version of the crate, which only its front page and newer sidebars state. */
  version: string | undefined;
}

const HEAD_LENGTH = 4096;
const VERSION = /(?:class=["']?version["']?>(?:Version )?|<p>Version )(\d{1,9}\.\d[^\s<]{0,80})(?=<|\s\()/;

export function isRustdocPage(html: string): boolean {
  return /content=["']?rustdoc\b/.test(html.slice(0, HEAD_LENGTH));
}

/** The facts are attributes of `rustdoc-vars`; before Rust 1.51, assignments in a script. */
export function readPageFacts(html: string): PageFacts | undefined {
  if (!isRustdocPage(html)) return undefined;
  const attribute = (name: string): string | undefined => {
    const found = new RegExp(` data-${name}=(?:"([^"<>]{0,200})"|([^\\s"<>]{1,200}))`).exec(html);
    return found?.[1] ?? found?.[2];
  };
  const assigned = (name: string): string | undefined =>
    new RegExp(`window\\.${name} ?= ?"([^"<>]{1,200})"`).exec(html)?.[1];
  const rootPath = attribute('root-path') ?? assigned('rootPath');
  if (rootPath === undefined || !/^(\.\.?\/)*$/.test(rootPath)) return undefined;
  return {
    rootPath,
    crate: attribute('current-crate') ?? assigned('currentCrate') ?? '',
    suffix: attribute('resource-suffix') ?? /\/search-index([\w.+-]{0,200})\.js["' >]/.exec(html)?.[1] ?? '',
    generatorVersion: attribute('rustdoc-version')?.split(' ', 1)[0],
    version: VERSION.exec(html)?.[1],
  };
}
