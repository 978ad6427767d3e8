import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Access } from '../sources/access.js';
import { containerOf, splitArchiveUrl } from '../sources/archive/archive-url.js';
import { pathOf, statOf } from '../sources/folder.js';

/** What one request may read. */
export class RequestAccess {
  /** Requests with the same scope get the same results for a folder, and so may share them. */
  readonly scope: string;
  private readonly access: Access;
  private readonly isOwnFolder: boolean;
  private readonly namesPage: boolean;
  private readonly archive: string | undefined;

  /** `isOwn` is set where the user who named the location runs docvore, so that it counts as allowed. */
  constructor(allowed: Access, start: URL, isOwn: boolean) {
    const isLocal = start.protocol === 'file:';
    this.isOwnFolder = isLocal && isOwn;
    this.archive = splitArchiveUrl(start.href)?.archive;
    this.namesPage =
      this.isOwnFolder && !!(statOf(pathOf(start))?.isFile() || statOf(`${pathOf(start)}/index.html`));
    this.scope = isOwn ? `own:${isLocal ? '' : start.origin}` : '';
    if (isLocal) this.access = allowed;
    else this.access = isOwn ? allowed.withoutFolders().withOrigin(start.origin) : allowed.withoutFolders();
  }

  /** For the pages of the site at `root`, and the links in its inventory. */
  within(root: string): Access {
    if (!root.startsWith('file:')) return this.access.withoutFolders();
    return this.isOwnFolder ? this.access.withFolder(pathOf(containerOf(root))) : this.access;
  }

  /** For a processor's reads from `root`. Some generators keep a site's index in the folder above it. */
  forProbe(root: string, url: string): Access {
    if (!this.isOwnFolder || this.archive || url.startsWith(root)) return this.within(root);
    // An installed package's declarations go on in its dependencies, anywhere in the same `node_modules`.
    return this.within(/^.*?\/node_modules\//.exec(root)?.[0] ?? pathToFileURL(dirname(pathOf(root))).href);
  }

  /** A user who names a local page means its site too. Otherwise climbing stays inside what is allowed. */
  mayClimbTo(root: string): boolean {
    if (this.archive) return containerOf(root) === this.archive;
    // A registry's own URL, such as `pypi:/flask@3.0.0/`, has no site above it.
    if (!/^(?:https?|file):/.test(root)) return false;
    return !root.startsWith('file:') || this.namesPage || this.access.allowsPath(pathOf(root));
  }
}
