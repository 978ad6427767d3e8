import type { Resource } from '../model/site.js';

/** What detection found for a URL. It may have climbed, or fallen to another version folder. */
export interface InspectedSite {
  location: string;
  project?: string | undefined;
  version?: string | undefined;
  objectCount: number;
}

/** The registries' base URLs, and all the I/O that resolving a package does. */
export interface ResolveContext {
  pypiUrl: string;
  docsRsUrl: string;
  pythonDocsUrl: string;
  rustDocsUrl: string;
  /** Guarded and cached. Gives `undefined` on a 404, and throws a `DocvoreError` on any other failure. */
  read(url: string): Promise<Resource | undefined>;
  /** Full detection and root-finding. Throws a `DocvoreError`. */
  inspect(url: string): Promise<InspectedSite>;
  /** The version that the project's lock file has, for a package that is named without one. */
  pinned?: { version: string; file: string } | undefined;
}

/** One resolution under way. */
export interface Lookup extends ResolveContext {
  /** The release or series to look for. */
  version: string | undefined;
  /** Each step and its outcome, in words, for the answer. */
  evidence: string[];
}

/** Where a package is documented, and for which version if that is known. */
export interface Documentation {
  location: string;
  version: string | undefined;
}

/** Joins a path to a base URL that may lack its last slash. */
export const under = (base: string, path: string): string => `${base}${base.endsWith('/') ? '' : '/'}${path}`;
