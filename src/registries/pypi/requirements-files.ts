import { posix } from 'node:path';
import { attempt, DocvoreError } from '../../model/errors.js';
import type { Dependency } from '../lookup.js';
import type { ProjectFolder } from '../project-folder.js';
import { parseRequirement } from './requirements.js';

const FILE_NAME = /^(?:requirements.*|.*[-_.]requirements)\.(?:txt|in)$/i;
const INCLUDE = /^(?:(-r|--requirement)|-c|--constraint)[\s=]*["']?([^"']+)/;
const INDEX = /^(?:-i|--index-url)[\s=]*["']?([^\s"']+)/;
const INCLUDES_MAX = 200;

/** Reads pip's requirements files, and those that they include with `-r` or `-c`. */
export async function readRequirementsFiles(project: ProjectFolder): Promise<Dependency[]> {
  const inFolder = (await project.list('requirements')).filter((name) => /\.(?:txt|in)$/i.test(name));
  // So that requirements.txt comes before requirements-dev.txt, and both before the `.in` they are compiled from.
  const rank = (name: string): number => name.length + (/\.in$/i.test(name) ? 1000 : 0);
  const ranked = (names: string[]): string[] => names.sort().sort((left, right) => rank(left) - rank(right));
  const files = [
    ...ranked(project.files.filter((name) => FILE_NAME.test(name))),
    ...ranked(inFolder).map((name) => `requirements/${name}`),
  ];
  const found: Dependency[] = [];
  for (const file of files) {
    const install: Install = { dependencies: [], files: new Set([file]), index: undefined };
    await readInto(install, file, await project.read(file), true, project);
    found.push(...install.dependencies.map((dependency) => ({ ...dependency, index: install.index })));
  }
  return found;
}

/** One file with all that it includes. As in pip, an `--index-url` in any of them applies to them all. */
interface Install {
  dependencies: Dependency[];
  files: Set<string>;
  index: string | undefined;
}

async function readInto(
  install: Install,
  file: string,
  text: string,
  isRequired: boolean,
  project: ProjectFolder,
): Promise<void> {
  for (const { number, content, comments } of logicalLines(text)) {
    // The line itself is not quoted, since it may hold a password.
    const skip = (cause: string): void => project.warn(`Line ${number} of ${file} was skipped: ${cause}`);
    const [, requires, path] = INCLUDE.exec(content) ?? [];
    if (path) {
      const included = posix.join(
        posix.isAbsolute(path) ? '' : posix.dirname(file),
        path.replaceAll('\\', '/'),
      );
      if (install.files.has(included) || install.files.size > INCLUDES_MAX) continue;
      install.files.add(included);
      const includedText = path.includes('://') ? undefined : await attempt(project.read(included));
      if (includedText === undefined) skip('a file at a URL is not read.');
      else if (includedText instanceof DocvoreError) skip(includedText.message);
      else await readInto(install, included, includedText, isRequired && !!requires, project);
    } else if (content.startsWith('-')) install.index = INDEX.exec(content)?.[1] ?? install.index;
    else {
      const { requirement, isOdd } = parseRequirement(content);
      if (isOdd)
        skip(
          `${requirement ? `the version of ${requirement.name}` : 'it'} is not written like flask==3.0.2.`,
        );
      if (requirement)
        install.dependencies.push({ ...requirement, file, isDirect: isRequired && !isIndirect(comments) });
    }
  }
}

/** pip-compile and uv note who asks for each package: `# via flask`, `-r requirements.in` or `mine (setup.py)`. */
function isIndirect(comments: string): boolean {
  const via = /\bvia\s(.*)/.exec(comments)?.[1] ?? '';
  // `-r base.txt` tells nothing, since that may itself be a compiled file.
  const askers = via.replace(/-c\s\S+|-r\s\S+\.txt/g, '');
  return /\w/.test(askers) && !/-r\s|\(\S+\.(?:toml|py|cfg)(?::\S*)?\)/.test(askers);
}

interface LogicalLine {
  number: number;
  content: string;
  /** Those on the line, and those indented below it. */
  comments: string;
}

/** Lines without their comments, joined where one ends in a backslash, with the number of the first. */
function logicalLines(text: string): LogicalLine[] {
  const lines: LogicalLine[] = [];
  let isContinued = false;
  for (const [at, line] of text.split('\n').entries()) {
    const start = line.search(/(?:^|\s)#/);
    const code = (start < 0 ? line : line.slice(0, start)).trimEnd();
    if (!isContinued && code) lines.push({ number: at + 1, content: '', comments: '' });
    isContinued = code.endsWith('\\');
    const current = lines.at(-1);
    if (!current) continue;
    current.content += isContinued ? code.slice(0, -1) : code;
    if (start >= 0 && !line.startsWith('#')) current.comments += `${line.slice(start)} `;
  }
  return lines.map((line) => ({ ...line, content: line.content.trim() })).filter(({ content }) => content);
}
