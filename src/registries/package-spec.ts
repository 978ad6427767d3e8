import { DocvoreError } from '../model/errors.js';
import { unwrapLocation } from '../sources/location.js';
import { REGISTRIES } from './all.js';
import type { Registry } from './registry.js';

/** A package, or a language's standard library, named as a location. */
export interface PackageSpec {
  /** The registry's first prefix. */
  registry: string;
  /** In its registry's normal spelling. */
  name: string;
  /** A release, a series (`3.0`), `latest`, or whatever else the registry takes, such as `nightly`. */
  version: string | undefined;
}

const LENGTH_MAX = 256;

const registryWith = (prefix: string): Registry | undefined =>
  REGISTRIES.find(({ prefixes }) => prefixes.includes(prefix));

export const registryOf = ({ registry }: Pick<PackageSpec, 'registry'>): Registry =>
  registryWith(registry) as Registry;

/** The package as it is typed, without its version. */
export const packageLabel = (spec: Omit<PackageSpec, 'version'>): string =>
  registryOf(spec).isPrefixOnly ? spec.name : `${spec.registry}:${spec.name}`;

/** The package as it is typed, with its version: `pypi:flask@3.0.2`. */
export const locationOf = (spec: PackageSpec): string =>
  `${packageLabel(spec)}${spec.version ? `@${spec.version}` : ''}`;

/** The source of a regex for a package location up to its last colon: `pypi:`, or `maven:GROUP:`. */
export const PACKAGE_START = REGISTRIES.filter(({ isPrefixOnly }) => !isPrefixOnly)
  .map(({ prefixes, colonsInName = 0 }) => `(?:${prefixes.join('|')}):${'[^:]*:'.repeat(colonsInName)}`)
  .join('|');

/** For a suggestion: a bare name with the prefix of each package registry that could have it. */
export const spellingsOf = (name: string): string =>
  REGISTRIES.filter(
    (registry) => registry.readDependencies && registry.parseName?.(name.replace(/(?<=.)@.*/, '')),
  )
    .map(({ prefixes }) => `${prefixes[0]}:${name}`)
    .join(' or ');

/** A location as it may be shown: without the user name and password of a URL, but with a package's version. */
export function withoutCredentials(location: string): string {
  const prefix = /^\W*([a-z]+)(?:@|:(?!\/\/))/i.exec(location)?.[1] ?? '';
  return registryWith(prefix.toLowerCase())
    ? location
    : location.replace(/^(\W*[a-z][\w+.-]*:\/\/)?[^/]*@/i, '$1');
}

/** Reads a location such as `pypi:flask@3.0.2`. Gives `undefined` for any other kind of location. */
export function parsePackage(text: string): PackageSpec | undefined {
  const typed = unwrapLocation(text);
  const [, prefix = '', rest = ''] = /^([a-z]+)(.*)$/is.exec(typed) ?? [];
  const registry = registryWith(prefix.toLowerCase());
  if (registry?.isPrefixOnly) {
    return /^\s*(?:$|(?:@|==)[^/\\]*$)/.test(rest) ? readSpec(registry, typed, typed) : undefined;
  }
  // `pypi:8080/docs` is a host and its port, and `npm:/rxjs@7.8.1/` a URL of the registry's own source.
  const isUrl = /^:\d+\//.test(rest) || (registry?.createSource && rest.startsWith(':/'));
  return registry && rest.startsWith(':') && !isUrl ? readSpec(registry, rest.slice(1), typed) : undefined;
}

function readSpec(registry: Registry, body: string, typed: string): PackageSpec {
  const invalid = (cause: string): DocvoreError =>
    new DocvoreError('request_invalid', `The package "${typed.slice(0, LENGTH_MAX)}" ${cause}.`, {
      suggestion: `Write it like ${registry.example}.`,
    });
  if (body.length > LENGTH_MAX) throw invalid(`is longer than ${LENGTH_MAX} characters`);
  const refused = (cause: string): DocvoreError =>
    invalid(/[<>~^]|!=/.test(body) ? 'has a range, where one version or a series is needed' : cause);

  // Where a name has colons, one more may stand before the version: `GROUP:ARTIFACT:1.0`.
  const { colonsInName } = registry;
  const spelled = colonsInName
    ? body.replace(new RegExp(`^((?:[^:@]*:){${colonsInName}}[^:@]*):`), '$1@')
    : body;
  // A leading `@` belongs to the name, as in `@scope/name`.
  const [, head = '', tail] = /^(@?[^@=]*)(?:[@=]+(.*))?$/s.exec(spelled.trim()) ?? [];
  // Extras and features, as in `flask[async]`, do not change the documentation.
  const writtenName = head.trim().replace(/\s*\[[^[\]]*\]$/, '');
  const name = registry.isPrefixOnly
    ? registry.prefixes[0]
    : writtenName && registry.parseName?.(writtenName);
  if (!name) throw refused(writtenName ? 'has a name that is not valid' : 'has no name');

  const written = tail?.trim();
  const version = written && (/^latest$/i.test(written) ? 'latest' : registry.parseVersion(written));
  if (written !== undefined && !version) {
    throw refused(written ? 'has a version that is not valid' : 'has no version after its name');
  }
  return { registry: registry.prefixes[0], name, version };
}
