import { resolve } from 'node:path';
import { DocvoreError } from '../../model/errors.js';
import type { ProjectDependencies, ProjectDependency } from '../../registries/dependencies.js';
import { locationOf } from '../../registries/package-spec.js';
import { expandHome, unwrapLocation } from '../../sources/location.js';
import { type Context, inProject } from '../context.js';

export const PROJECT_LOCATION = 'project:';

export interface Dependency extends ProjectDependency {
  /** The package at its pinned version, such as `npm:rxjs@7.8.1`. */
  location: string;
}

/** A project's direct dependencies, with the context in which they are read from its own installation. */
export interface Project extends ProjectDependencies {
  context: Context;
  dependencies: Dependency[];
}

/** The folder in `project:DIR`, which is empty for `project:`. `undefined` for any other location. */
export function projectFolderIn({ locator }: Context, location: string): string | undefined {
  // `project:8080/docs` is a host and its port.
  return /^project:(?!\d+\/)(.*)$/is.exec(locator.expand(unwrapLocation(location)))?.[1]?.trim();
}

/** Reads the project in `folder`, else that of the settings, else the one in the working folder. */
export async function readProject(context: Context, folder: string): Promise<Project> {
  const { project } = context.settings;
  const path = resolve(expandHome(folder || project || '.'));
  if (!project || path !== resolve(project)) {
    try {
      context.checkFolder(path);
    } catch {
      throw new DocvoreError(
        'location_forbidden',
        folder ? `This server may not read the project ${folder}.` : 'This server has no project.',
        {
          suggestion: 'Start it with --project FOLDER, or name a package such as npm:rxjs@7.',
        },
      );
    }
  }
  const own = inProject(context, path);
  const [read, { directDependencies }] = await Promise.all([
    own.locator.dependencies(),
    import('../../registries/dependencies.js'),
  ]);
  return {
    ...read,
    context: own,
    dependencies: directDependencies(read.dependencies).map((it) => ({ ...it, location: locationOf(it) })),
  };
}

/** Like `readProject`, for a request that makes no sense without dependencies. */
export async function openProject(context: Context, folder: string): Promise<Project> {
  const project = await readProject(context, folder);
  if (project.dependencies.length > 0) return project;
  throw new DocvoreError(
    'request_invalid',
    [`No dependencies were found in ${folder || "the project's folder"}.`, ...project.warnings].join(' '),
    {
      suggestion:
        'Write project:FOLDER, naming the folder that holds the manifest or lock file, or name a package such as npm:rxjs@7.',
    },
  );
}

export const notSearched = (name: string, { type, message }: DocvoreError): string =>
  `${name} was not searched (${type}): ${message}`;
