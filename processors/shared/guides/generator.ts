import type { Dialect, FullText, Resource, Site } from '../../../src/plugins/api.js';

/** A site of guides, as detection found it. */
export interface Guide {
  /** The URL of the folder that the generator wrote. */
  folder: string;
  /** The path at which that folder was meant to be published, such as `/project/`, if the page tells. */
  basePath: string | undefined;
  /** The page that bears the generator's mark. */
  page: Resource | undefined;
  /** The list of pages that was found in `folder`, such as a sitemap. */
  index: Resource | undefined;
  /** The location's path within `folder`. It chooses the language and version. */
  named: string;
}

export interface Heading {
  anchor: string;
  title: string;
}

export interface ListedPage {
  /** Relative to the guide's folder. */
  path: string;
  title?: string | undefined;
  headings?: Heading[] | undefined;
}

/** The inventory's uri for any spelling of a page's path, or `undefined` if the page is not listed. */
export type UriOfPage = (path: string) => string | undefined;

export interface PageList {
  pages: ListedPage[];
  warnings: string[];
  fullText?: ((site: Site, uriOf: UriOfPage) => Promise<FullText | undefined>) | undefined;
}

/** Where a generator puts a page's text, and what its markup means. */
export interface Layout {
  /** The element that holds the text: the first of these selectors that matches. */
  content: readonly string[];
  dialect: Dialect;
}

export interface Generator {
  name: string;
  /** What it leaves in the head of every page. */
  mark: RegExp;
  /** Finds the base path, as its first group, in a page's links to scripts and styles. */
  basePath: RegExp;
  /** The files that list its pages, best first, relative to the folder that it writes. */
  indexFiles: readonly string[];
  /** The one of them that no other generator writes, for a location that names it. */
  ownFile?: RegExp;
  list(guide: Guide, site: Site): Promise<PageList>;
  layout(): Promise<Layout>;
}
