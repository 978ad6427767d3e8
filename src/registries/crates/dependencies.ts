import type { Dependency } from '../lookup.js';
import type { ProjectFolder } from '../project-folder.js';
import { listOf, readManifest, readTomlLock, tableOf, textOf } from '../toml-lock.js';

const FROM_REGISTRY = /^(?:registry|sparse)\+/;
const DEPENDENCY_TABLES = ['dependencies', 'dev-dependencies', 'build-dependencies'];

/** A Rust project's dependencies: those in `Cargo.lock`, then any in `Cargo.toml` that are not locked yet. */
export async function readDependencies(project: ProjectFolder): Promise<Dependency[]> {
  const locked = await readLock(project, 'Cargo.lock');
  const declared = await readCargoToml(project, 'Cargo.toml');
  return [...locked, ...declared.filter(({ name }) => !locked.some((it) => it.name === name))];
}

async function readLock(project: ProjectFolder, file: string): Promise<Dependency[]> {
  if (!project.files.includes(file)) return [];
  const { packages, others } = await readTomlLock(project, file, ({ source }) =>
    FROM_REGISTRY.test(textOf(source) ?? ''),
  );
  // The project's own packages have no source. They list `name version` where the lock has several versions.
  const direct = new Set(
    others
      .flatMap(({ source, dependencies }) => (source ? [] : listOf(dependencies)))
      .map((text) => textOf(text)?.replace(/ \(.*/, '')),
  );
  return packages
    .map(({ name, version, source }) => ({
      name,
      version,
      file,
      isDirect: direct.has(name) || direct.has(`${name} ${version}`),
      index: textOf(source)?.replace(FROM_REGISTRY, ''),
    }))
    .sort((left, right) => left.name.localeCompare(right.name, 'en') || +right.isDirect - +left.isDirect);
}

async function readCargoToml(project: ProjectFolder, file: string): Promise<Dependency[]> {
  const manifest = await readManifest(project, file);
  return [manifest.workspace, manifest, ...Object.values(tableOf(manifest.target))]
    .flatMap((section) => DEPENDENCY_TABLES.flatMap((key) => Object.entries(tableOf(tableOf(section)[key]))))
    .flatMap(([key, value]) => {
      const entry = typeof value === 'string' ? { version: value } : tableOf(value);
      if (entry.git || entry.path || entry.workspace) return [];
      // To Cargo, only a version after `=` is an exact one.
      const version = /^=\s*(\d+\.\d+\.\d+\S*)$/.exec(textOf(entry.version)?.trim() ?? '')?.[1];
      return {
        name: textOf(entry.package) ?? key,
        version,
        file,
        isDirect: true,
        index: textOf(entry.registry),
      };
    });
}
