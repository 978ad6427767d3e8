import { DocvoreError } from '../model/errors.js';
import type { Resource } from '../model/site.js';
import type { RegistryApi } from '../sources/source.js';
import type { Environment } from '../sources/web/proxy-rules.js';

/** The settings and the environment, as a registry sees them. `Own` are the settings that it declared. */
export interface RegistryContext<Own = unknown> {
  settings: Own & { project?: string | undefined; offline: boolean };
  environment: Environment;
  /** Set where the caller is docvore's own user, as in the CLI, and not a server's client. */
  trustsCaller?: boolean;
  /** Set where `settings` names another project than docvore was started with: the settings that the sources use. */
  startedWith?: RegistryContext<Own>['settings'] | undefined;
}

/** A package that a project depends on. */
export interface Dependency {
  name: string;
  /** `undefined` if the project names the package but pins no version of it. */
  version: string | undefined;
  /** The project's file that says so, relative to the project's folder. */
  file: string;
  /** Whether the project itself asks for it, rather than one of its dependencies. */
  isDirect: boolean;
  /** The URL or name of the index that the project takes it from, if its files say. */
  index?: string | undefined;
}

/** What detection found for a URL. That may be a folder above it, or another version's folder. */
export interface InspectedSite {
  location: string;
  project?: string | undefined;
  version?: string | undefined;
  objectCount: number;
}

/** All the I/O that resolving a package does. Both functions take any URL that a source reads. */
export interface LookupTools {
  /** Guarded and cached, and follows a meta refresh. Gives `undefined` on a 404, and throws a `DocvoreError` on any other failure. */
  read(url: string, api?: RegistryApi): Promise<Resource | undefined>;
  /** Detects the site at a URL and loads its inventory. Throws a `DocvoreError`. */
  inspect(url: string): Promise<InspectedSite>;
}

/** One resolution under way. */
export interface Lookup<Own = unknown> extends RegistryContext<Own>, LookupTools {
  /** The release or series to look for, as typed or as pinned. `undefined` means the latest release. */
  version: string | undefined;
  /** Set if `latest` was typed, so that a copy which the project has installed will not do. */
  wantsLatest?: boolean;
  /** The project's dependency on the package, if it pins `version`. */
  pinned: Dependency | undefined;
  /** The project's dependency on the package, also if it has no pin. */
  dependency: Dependency | undefined;
  /** Each step and its outcome, in words, for the answer. */
  evidence: string[];
  /** What every answer from this package should warn of. */
  warnings: string[];
}

/** Where a package is documented. */
export interface Documentation {
  /** Any URL that a source reads. A `file:` URL must be in one of the registry's `folders`. */
  location: string;
  /** The version that is documented there, if that is known. */
  version: string | undefined;
  /** Finds a second location, such as the package's code beside its site. Called only on demand. */
  supplement?: (() => Promise<Documentation | undefined>) | undefined;
}

/** Joins a path to a base URL that may lack its last slash. */
export const under = (base: string, path: string): string => `${base}${base.endsWith('/') ? '' : '/'}${path}`;

/** The same failure, with a remedy that only the resolution knows. */
export const withSuggestion = (error: DocvoreError, suggestion: string): DocvoreError =>
  new DocvoreError(error.type, error.message, {
    status: error.status,
    suggestion: `${suggestion} ${error.suggestion}`,
    cause: error,
  });
