import type { Dependency } from '../lookup.js';
import { malformed, type ProjectFolder } from '../project-folder.js';
import { listOf, readTomlLock, type Table, tableOf, textOf } from '../toml-lock.js';

interface TomlFormat {
  file: RegExp;
  /** The name of the list of packages. */
  key?: string;
  /** False for the project's own packages, and for those from a path, a URL or git. */
  isFromIndex(table: Table): boolean;
  indexOf(table: Table): string | undefined;
}

/** The host of a package's files, where the lock file does not name its index. */
function hostOfFiles(...files: unknown[]): string | undefined {
  const url = files.map((file) => textOf(tableOf(file).url)).find(Boolean);
  return URL.parse(url ?? '')?.origin;
}

const hasNone = (table: Table, ...keys: string[]): boolean => !keys.some((key) => key in table);

/** In order of precedence. */
const TOML_FORMATS: readonly TomlFormat[] = [
  {
    file: /^uv\.lock$/,
    isFromIndex: ({ source }) => 'registry' in tableOf(source),
    indexOf: ({ source }) => textOf(tableOf(source).registry),
  },
  {
    file: /^poetry\.lock$/,
    isFromIndex: ({ source }) => source === undefined || tableOf(source).type === 'legacy',
    indexOf: ({ source }) => textOf(tableOf(source).url),
  },
  {
    file: /^pdm\.lock$/,
    isFromIndex: (table) => hasNone(table, 'git', 'hg', 'svn', 'bzr', 'path', 'url'),
    indexOf: ({ files }) => hostOfFiles(...listOf(files)),
  },
  {
    // PEP 751, in which a version is optional.
    file: /^pylock\.(?:[^.]+\.)?toml$/,
    key: 'packages',
    isFromIndex: (table) => 'version' in table && hasNone(table, 'vcs', 'directory', 'archive'),
    indexOf: ({ index, sdist, wheels }) => textOf(index) ?? hostOfFiles(sdist, ...listOf(wheels)),
  },
];

export async function readLockFiles(project: ProjectFolder): Promise<Dependency[]> {
  const found: Dependency[] = [];
  const files = project.files.toSorted().sort((left, right) => left.length - right.length);
  for (const format of TOML_FORMATS) {
    for (const file of files.filter((name) => format.file.test(name))) {
      const { packages, others } = await readTomlLock(project, file, format.isFromIndex, format.key);
      const direct = new Set(others.flatMap(askedForInUv));
      for (const table of packages) {
        const { name, version } = table;
        found.push({ name, version, file, isDirect: direct.has(name), index: format.indexOf(table) });
      }
    }
  }
  return project.files.includes('Pipfile.lock') ? [...found, ...(await readPipfileLock(project))] : found;
}

/** The names that one of a uv workspace's own packages depends on. */
function askedForInUv(table: Table): unknown[] {
  if (hasNone(tableOf(table.source), 'editable', 'virtual')) return [];
  const groups = [table['optional-dependencies'], table['dev-dependencies']].flatMap((it) =>
    Object.values(tableOf(it)),
  );
  return [table.dependencies, ...groups].flatMap(listOf).map((dependency) => tableOf(dependency).name);
}

async function readPipfileLock(project: ProjectFolder): Promise<Dependency[]> {
  const file = 'Pipfile.lock';
  const text = await project.read(file);
  let lock: Table;
  try {
    lock = tableOf(JSON.parse(text));
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    const line = position ? text.slice(0, Number(position)).split('\n').length : undefined;
    throw malformed(file, line, 'this is not valid JSON');
  }
  const { _meta, ...categories } = lock;
  const sources = listOf(tableOf(_meta).sources).map(tableOf);
  return Object.values(categories)
    .flatMap((category) => Object.entries(tableOf(category)))
    .flatMap(([name, entry]) => {
      const { version, index } = tableOf(entry);
      const pinned = /^={2,3}([^*\s]+)$/.exec(textOf(version) ?? '')?.[1];
      if (!pinned || !hasNone(tableOf(entry), 'git', 'hg', 'svn', 'bzr', 'path', 'file')) return [];
      const source = index ? sources.find((it) => it.name === index) : sources[0];
      return { name, version: pinned, file, isDirect: false, index: textOf(source?.url) ?? textOf(index) };
    });
}
