import { malformed } from '../../project-folder.js';
import { fieldsOf } from '../manifest.js';

/** What the lock files of npm, pnpm, Yarn and Bun have in common. */
export interface Lock {
  /** The folders of its workspaces, from the lock file's own, which is `''`. Not all formats list them. */
  workspaces: string[] | undefined;
  /** The version that a workspace gets for a dependency, given what its `package.json` asks for. */
  versionFor(workspace: string, name: string, spec: string): string | undefined;
  /** Every package, with the version to prefer first. */
  packages: { name: string; version: string }[];
}

/** Splits `@scope/name@1.2.3`. */
export function splitAtVersion(text: string): [name: string, version: string] {
  const at = text.indexOf('@', 1);
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at + 1)];
}

export const lineAt = (text: string, position: number): number => text.slice(0, position).split('\n').length;

/** Throws for a lock file in the middle of a merge, which has two versions of some packages. */
export function checkMerged(text: string, file: string): void {
  const position = text.search(/^<{7} /m);
  if (position >= 0) throw malformed(file, lineAt(text, position), 'it has a merge conflict');
}

export function parseJson(text: string, file: string): Record<string, unknown> {
  try {
    return fieldsOf(JSON.parse(text));
  } catch (error) {
    const position = Number(/position (\d+)/.exec(String(error))?.[1] ?? text.length);
    throw malformed(file, lineAt(text, position), 'it is not valid JSON');
  }
}
