/** A release's files are at `pypi:/flask@3.0.0/`, so that a content id opens on any machine and any mirror. */

export const releaseUrl = (name: string, version: string): string => `pypi:/${name}@${version}/`;

export function splitReleaseUrl(url: string): { name: string; version: string; path: string } | undefined {
  const [, name, version, path = ''] = /^pypi:\/([a-z\d][a-z\d-]*)@(\w[\w.!+-]*)\/(.*)$/.exec(url) ?? [];
  return name && version ? { name, version, path } : undefined;
}
