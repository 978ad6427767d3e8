import { readdir, readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { DocvoreError, messageOf } from '../model/errors.js';
import { decodeText } from '../sources/charset.js';

/** A project's folder, as a registry reads its manifests and lock files from it. */
export interface ProjectFolder {
  path: string;
  /** The names in the folder itself. */
  files: readonly string[];
  /** The names in a folder below, or none if there is no such folder. */
  list(folder: string): Promise<string[]>;
  /** A file's text, in whatever encoding it was saved, with `\n` line ends. `file` is relative to `path`. */
  read(file: string): Promise<string>;
  /** Tells the user of something that was skipped. */
  warn(message: string): void;
}

export async function openProjectFolder(path: string, warn: ProjectFolder['warn']): Promise<ProjectFolder> {
  return {
    path,
    files: await readdir(path).catch(unreadable(`The project folder ${path}`)),
    list: (folder) => readdir(resolve(path, folder)).catch(() => []),
    read: async (file) =>
      decodeText(await readFile(resolve(path, file)).catch(unreadable(file))).replace(/\r\n?/g, '\n'),
    warn,
  };
}

/** The error for a project's file that its own tool would refuse too. */
export const malformed = (file: string, line: number | undefined, cause: string): DocvoreError =>
  new DocvoreError('request_invalid', `${file} is malformed${line ? ` at line ${line}` : ''}: ${cause}.`, {
    suggestion: 'Correct it, or write the file again with the tool that made it.',
  });

const unreadable =
  (subject: string) =>
  (cause: NodeJS.ErrnoException): never => {
    throw new DocvoreError(
      'request_invalid',
      `${subject} cannot be read (${cause.code ?? messageOf(cause)}).`,
      {
        suggestion: 'Give --project the folder that holds the lock files.',
        cause,
      },
    );
  };
