import { decodeLeniently } from '../../model/entry.js';

/** The address of a published package's file: `npm:/rxjs@7.8.1/package.json`. */
export interface PackageUrl {
  name: string;
  /** A version, a range or a dist-tag. */
  version: string;
  /** `undefined` for the release itself, whose address has no slash after the version. */
  path: string | undefined;
}

/** Capitals are no longer accepted for new packages, but old ones have them. */
export const isPackageName = (text: string): boolean =>
  text.length <= 214 && /^(?:@[a-z\d~-][\w.~-]*\/[\w~-]|[a-z\d~-])[\w.~-]*$/i.test(text);

export const releaseUrl = (name: string, version: string): string =>
  `npm:/${name}@${encodeURIComponent(version)}`;

export function parsePackageUrl(url: string): PackageUrl | undefined {
  const [, name = '', version = '', path] =
    /^npm:\/((?:@[^/]+\/)?[^/@]+)@([^/]+)(?:\/(.*))?$/.exec(url) ?? [];
  if (!isPackageName(name)) return undefined;
  return { name, version: decodeLeniently(version), path: path && decodeLeniently(path) };
}

/** For an `@types` package, the package that it describes. */
export const describedBy = (name: string): string | undefined =>
  /^@types\/(.+)$/.exec(name)?.[1]?.replace(/^(.+)__/, '@$1/');
