import { DocvoreError } from '../model/errors.js';
import { unwrapLocation } from '../sources/location.js';

/** A package, or a language's standard library, named as a location. */
export interface PackageSpec {
  registry: 'pypi' | 'crate' | 'python' | 'rust';
  /** Normalised as its registry does it. */
  name: string;
  /** A release, a series (`3.0`), `latest`, or a Rust channel. */
  version: string | undefined;
}

type Registry = PackageSpec['registry'];

const LENGTH_MAX = 256;

const GRAMMARS: Record<Registry, { name: RegExp; version: RegExp; example: string }> = {
  pypi: {
    name: /^[a-z\d](?:[\w.-]*[a-z\d])?$/,
    version:
      /^(?:\d+!)?\d+(?:\.\d+)*(?:[._-]?(?:a|b|c|rc|alpha|beta|pre|preview|post|rev|r|dev)[._-]?\d*|-\d+){0,3}(?:\+[\w.-]+)?$/i,
    example: 'pypi:flask or pypi:flask@3.0.2',
  },
  crate: {
    name: /^[a-z][\w-]{0,63}$/,
    version: /^\d+(?:\.\d+(?:\.\d+(?:-[a-z\d.-]+)?(?:\+[a-z\d.-]+)?)?)?$/i,
    example: 'crate:serde or crate:serde@1',
  },
  python: { name: /^python$/, version: /^\d(?:\.\d+(?:\.\d+)?(?:(?:a|b|rc)\d+)?)?$/, example: 'python@3.12' },
  rust: {
    name: /^[a-z][\w-]*$/,
    version: /^(?:\d+(?:\.\d+){0,2}|stable|beta|nightly)$/,
    example: 'rust:std or rust:std@1.85',
  },
};

const PREFIXES = new Map<string, Registry>([
  ['pypi', 'pypi'],
  ['crate', 'crate'],
  ['crates', 'crate'],
  ['rust', 'rust'],
]);

/** The one spelling of a PyPI name (PEP 503). It also makes the spellings of a crate's name equal. */
export const normaliseName = (name: string): string => name.toLowerCase().replace(/[-_.]+/g, '-');

/** The package as it is typed, without its version. */
export const packageLabel = ({ registry, name }: PackageSpec): string =>
  registry === 'python' ? name : `${registry}:${name}`;

/** Reads `pypi:flask@3.0.2` and its kin. Gives `undefined` for any other kind of location. */
export function parsePackage(text: string): PackageSpec | undefined {
  const typed = unwrapLocation(text);
  if (/^python\s*(?:$|@|==)/i.test(typed) && !/[/\\]/.test(typed)) return readSpec('python', typed, typed);
  const [, prefix = '', rest = ''] = /^([a-z]+):(.*)$/is.exec(typed) ?? [];
  const registry = PREFIXES.get(prefix.toLowerCase());
  // `pypi:8080/docs` is a host and its port.
  if (!registry || /^\d+\//.test(rest)) return undefined;
  return readSpec(registry, rest, typed);
}

function readSpec(registry: Registry, body: string, typed: string): PackageSpec {
  const grammar = GRAMMARS[registry];
  const invalid = (cause: string): DocvoreError =>
    new DocvoreError('request_invalid', `The package "${typed.slice(0, LENGTH_MAX)}" ${cause}.`, {
      suggestion: `Write it like ${grammar.example}.`,
    });
  if (body.length > LENGTH_MAX) throw invalid(`is longer than ${LENGTH_MAX} characters`);
  if (/[<>~^]|!=/.test(body)) throw invalid('has a range, where one version or a series is needed');

  const [, head = '', tail] = /^([^@=]*)(?:[@=]+(.*))?$/s.exec(body) ?? [];
  const name = head
    .trim()
    .replace(/\[[^[\]]*\]$/, '')
    .trim()
    .toLowerCase();
  if (!grammar.name.test(name)) throw invalid(name ? 'has a name that is not valid' : 'has no name');

  const written = tail
    ?.trim()
    .replace(/^v(?=\d)/i, '')
    .replace(/(?:\.[x*]){1,2}$/i, '');
  // A crate's pre-release tag is the one part of a version whose case matters.
  const version = registry === 'crate' && /^\d/.test(written ?? '') ? written : written?.toLowerCase();
  if (version !== undefined && version !== 'latest' && !grammar.version.test(version)) {
    throw invalid(version ? 'has a version that is not valid' : 'has no version after its name');
  }
  return { registry, name: registry === 'pypi' ? normaliseName(name) : name, version };
}
