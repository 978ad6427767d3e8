import { DocvoreError, messageOf } from '../../model/errors.js';
import { type Limits, limitExceeded } from '../../model/limits.js';

export interface ArchivedFile {
  /** As the archive spells it. */
  path: string;
  size: number;
  read(): Promise<Uint8Array>;
}

/** The files of a tar or zip archive, held in memory. Nothing is written to disk. */
export class Archive {
  private readonly files = new Map<string, ArchivedFile>();
  private readonly folders = new Map<string, Set<string>>([['', new Set()]]);

  /** `bytesHeld` is the memory that it keeps alive. */
  constructor(readonly bytesHeld: number) {}

  /** A file whose path would lead out of the archive is left out. Of two with one path the later wins, as in tar. */
  add(file: ArchivedFile): void {
    const segments = file.path.split(/[\\/]/).filter((segment) => segment && segment !== '.');
    if (segments.length === 0 || segments.length > DEPTH_MAX || segments.includes('..')) return;
    let folder = '';
    for (const [depth, segment] of segments.entries()) {
      const name = depth < segments.length - 1 ? `${segment}/` : segment;
      if (!this.folders.get(folder)?.add(name)) this.folders.set(folder, new Set([name]));
      folder += name;
    }
    this.files.set(folder, file);
  }

  file(path: string): ArchivedFile | undefined {
    return this.files.get(path);
  }

  /** The names in a folder, whose path is empty or ends in a slash. */
  list(folder: string): string[] | undefined {
    const names = this.folders.get(folder);
    return names && [...names].sort();
  }
}

/** Each level of a path is kept as a folder, so a path of thousands of levels would cost far more than its length. */
const DEPTH_MAX = 64;

export const tooManyFiles = (url: string, limits: Limits): DocvoreError =>
  limitExceeded(`The list of files in ${url}`, 'objectsMax', limits);

export const damaged = (url: string, cause: unknown): DocvoreError =>
  cause instanceof DocvoreError
    ? cause
    : new DocvoreError(
        'inventory_invalid',
        `The archive ${url} is damaged or cut short (${messageOf(cause)}).`,
        {
          suggestion: 'Check that the file is a whole zip or tar archive, and fetch it again.',
        },
      );
