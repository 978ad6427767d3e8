import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { DocvoreError } from '../model/errors.js';

function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** A path that is not there is judged by the nearest folder that is, so a refusal tells nothing of what exists. */
function realPathOf(path: string): string {
  const absolute = resolve(path);
  for (let known = absolute; known !== dirname(known); known = dirname(known)) {
    if (!existsSync(known)) continue;
    try {
      return join(realpathSync.native(known), relative(known, absolute));
    } catch {
      // It went away, or cannot be looked into: the folder above will do.
    }
  }
  return absolute;
}

/** What may be read beyond the public internet: some origins, and some folders. */
export class Access {
  constructor(
    private readonly origins: readonly string[] = [],
    private readonly folders: readonly string[] = [],
  ) {}

  withOrigin(origin: string): Access {
    return new Access([...this.origins, origin], this.folders);
  }

  withFolder(folder: string): Access {
    return new Access(this.origins, [...this.folders, resolve(folder)]);
  }

  /** For a remote site, which never leads to a local file. */
  withoutFolders(): Access {
    return new Access(this.origins);
  }

  /** Equal for two that allow the same of the web. */
  get originsKey(): string {
    return this.origins.join(' ');
  }

  allowsOrigin(origin: string): boolean {
    return this.origins.includes(origin);
  }

  /** By its spelling alone. An allowed folder may itself be a link, which a rebuild can point elsewhere. */
  allowsPath(path: string): boolean {
    return (
      this.folders.some((folder) => isInside(folder, path)) ||
      this.folders.some((folder) => isInside(realPathOf(folder), path))
    );
  }

  /** Throws unless `path` is in an allowed folder, both as it is spelled and where its links lead. */
  checkPath(path: string): void {
    // A remote site's path is not even looked at: on Windows, looking at a share dials its host.
    if (this.folders.length > 0 && this.allowsPath(realPathOf(path))) return;
    throw new DocvoreError(
      'location_forbidden',
      this.allowsPath(path)
        ? `${path} is a link that leads out of the allowed folders.`
        : `${path} is a local path outside the allowed folders.`,
      { suggestion: 'Allow it with --allow FOLDER, naming a folder above it.' },
    );
  }
}
