import type { Dependency } from '../lookup.js';
import type { ProjectFolder } from '../project-folder.js';

const VERSION_FILES = [
  ['.nvmrc', /^\s*v?(\d+(?:\.\d+){0,2})\b/m],
  ['.node-version', /^\s*v?(\d+(?:\.\d+){0,2})\b/m],
  ['.tool-versions', /^node(?:js)?[ \t]+(\d+(?:\.\d+){0,2})\b/m],
] as const;

/** The release of Node.js that the project's version manager selects. */
export async function readProjectRelease(project: ProjectFolder): Promise<Dependency[]> {
  for (const [file, pattern] of VERSION_FILES) {
    const version = project.files.includes(file) && pattern.exec(await project.read(file))?.[1];
    if (version) return [{ name: 'node', version, file, isDirect: false }];
  }
  return [];
}
