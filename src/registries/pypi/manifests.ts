import type { Dependency } from '../lookup.js';
import type { ProjectFolder } from '../project-folder.js';
import { listOf, readManifest, type Table, tableOf, textOf } from '../toml-lock.js';
import { normaliseName } from './names.js';
import { parseRequirement } from './requirements.js';

/** The keys by which Poetry, uv and Pipenv take a package from somewhere other than an index. */
const OTHER_SOURCES = ['git', 'path', 'url', 'file', 'workspace'];
const PIPFILE_SETTINGS = ['source', 'requires', 'scripts', 'pipenv'];

const valuesOf = (table: unknown): unknown[] => Object.values(tableOf(table));

/** The URL of the index of that name in a list of them, or else the name. */
const indexNamed = (name: unknown, indexes: unknown): string | undefined =>
  name === undefined
    ? undefined
    : (textOf(
        listOf(indexes)
          .map(tableOf)
          .find((index) => index.name === name)?.url,
      ) ?? textOf(name));

/** What `pyproject.toml` and `Pipfile` ask for. */
export async function readManifests(project: ProjectFolder): Promise<Dependency[]> {
  const pyproject = await readManifest(project, 'pyproject.toml');
  const poetry = tableOf(tableOf(pyproject.tool).poetry);
  const poetryTables = [poetry, ...valuesOf(poetry.group)].map((group) => tableOf(group).dependencies);
  const pipfile = await readManifest(project, 'Pipfile');
  const categories = Object.keys(pipfile).filter((key) => !PIPFILE_SETTINGS.includes(key));
  const firstSource = textOf(tableOf(listOf(pipfile.source)[0]).url);
  return [
    ...fromTables([...poetryTables, poetry['dev-dependencies']], 'pyproject.toml', ({ source }) =>
      indexNamed(source, poetry.source),
    ),
    ...fromRequirementLists(pyproject, project),
    ...fromTables(
      categories.map((key) => pipfile[key]),
      'Pipfile',
      ({ index }) => indexNamed(index, pipfile.source) ?? firstSource,
    ),
  ];
}

/** The standard lists (PEP 621 and PEP 735), and the older ones of uv and PDM for development. */
function fromRequirementLists(pyproject: Table, folder: ProjectFolder): Dependency[] {
  const project = tableOf(pyproject.project);
  const [uv, pdm] = [tableOf(tableOf(pyproject.tool).uv), tableOf(tableOf(pyproject.tool).pdm)];
  const texts = [
    project.dependencies,
    ...[project['optional-dependencies'], pyproject['dependency-groups'], pdm['dev-dependencies']].flatMap(
      valuesOf,
    ),
    uv['dev-dependencies'],
  ].flatMap(listOf);
  const uvSources = new Map(
    Object.entries(tableOf(uv.sources)).map(([name, it]) => [normaliseName(name), it]),
  );
  const pdmSources = listOf(pdm.source).map(tableOf);
  const defaultIndex =
    listOf(uv.index)
      .map(tableOf)
      .find((index) => index.default)?.url ??
    uv['index-url'] ??
    pdmSources.find(({ name }) => name === 'pypi')?.url;

  return texts.flatMap((text) => {
    if (typeof text !== 'string' || text.startsWith('-e ')) return [];
    const { requirement, isOdd } = parseRequirement(text);
    if (isOdd) {
      folder.warn(
        `A dependency${requirement ? ` on ${requirement.name}` : ''} in pyproject.toml was skipped: it is not written like flask==3.0.2.`,
      );
    }
    const name = normaliseName(requirement?.name ?? '');
    const source = tableOf([uvSources.get(name)].flat()[0]);
    // An extra may name the project itself: `all = ["mine[a,b]"]`.
    const isOwn = name === normaliseName(textOf(project.name) ?? '');
    if (!requirement || isOwn || OTHER_SOURCES.some((key) => key in source)) return [];
    const bound = pdmSources.find((it) =>
      listOf(it.include_packages).some((glob) => matchesGlob(name, glob)),
    );
    const index = indexNamed(source.index, uv.index) ?? textOf(bound?.url ?? defaultIndex);
    return { ...requirement, file: 'pyproject.toml', isDirect: true, index };
  });
}

/** PDM binds packages to an index by patterns such as `acme-*`. */
function matchesGlob(name: string, glob: unknown): boolean {
  const [start = '', ...rest] = normaliseName(String(glob)).split('*');
  return rest.length === 0 ? name === start : name.startsWith(start) && name.endsWith(rest.at(-1) ?? '');
}

/** Tables of `name = "version"` or `name = { version = ... }`, as Poetry and Pipenv write them. */
function fromTables(
  tables: unknown[],
  file: string,
  indexOf: (entry: Table) => string | undefined,
): Dependency[] {
  return tables
    .flatMap((table) => Object.entries(tableOf(table)))
    .flatMap(([name, value]) => {
      const entry = typeof value === 'string' ? { version: value } : tableOf([value].flat()[0]);
      if (name === 'python' || OTHER_SOURCES.some((key) => key in entry)) return [];
      // To Poetry a bare version is an exact one.
      const version = /^(?:={2,3}\s*)?(\d[\w.+!-]*)$/.exec(textOf(entry.version)?.trim() ?? '')?.[1];
      return { name, version, file, isDirect: true, index: indexOf(entry) };
    });
}
