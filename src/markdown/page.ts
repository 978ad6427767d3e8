import type { CheerioAPI } from 'cheerio';

/** A fetched page, with the means to take parts of it as Markdown. One `Page` serves all its objects. */
export interface Page {
  /** Where it was found, after redirects. Links resolve against this. */
  readonly url: string;
  readonly mediaType: string;
  /** The page as it came: HTML, Markdown or whatever the site serves. */
  readonly source: string;
  /** The whole page, parsed once. */
  dom(): CheerioAPI;
}
