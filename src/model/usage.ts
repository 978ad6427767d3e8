import type { Entry } from './entry.js';

/** How much a site itself uses its objects. Only how the counts compare within one site matters. */
export interface Usage {
  /** How often the site's text links to the object or writes its name. */
  mentions(entry: Entry): number;
  /** How many of its pages have all the words of the object's name. */
  pages?(entry: Entry): number;
}
