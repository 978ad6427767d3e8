/** A file in an archive is addressed as Java does it: `https://host/lib-javadoc.jar!/org/Box.html`. */

const ENDINGS = String.raw`\.(?:zip|jar|whl|tar|tgz|tar\.gz)`;
const ARCHIVE = new RegExp(`${ENDINGS}$`, 'i');
const INSIDE_ARCHIVE = new RegExp(`^([^?#]*?${ENDINGS})!/([^?#]*)`, 'i');

export const isArchiveName = (path: string): boolean => ARCHIVE.test(path);

/** The archive's own URL and the path inside it, still percent-encoded, if the URL leads into one. */
export function splitArchiveUrl(url: string): { archive: string; path: string } | undefined {
  const [, archive, path = ''] = (url.includes('!/') && INSIDE_ARCHIVE.exec(url)) || [];
  return archive === undefined ? undefined : { archive, path };
}

/** What must be fetched or opened to read a URL: its archive, or else the URL itself. */
export const containerOf = (url: string): string => splitArchiveUrl(url)?.archive ?? url;
