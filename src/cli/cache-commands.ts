import type { Command } from 'commander';
import { storedSites } from '../cache/stored-sites.js';
import type { Core } from '../core.js';
import type { Context } from '../lookup/context.js';
import { openProject, projectFolderIn } from '../lookup/project/project.js';
import { escapeText } from '../markdown/escape.js';
import { DocvoreError } from '../model/errors.js';
import { type Warmed, warmSite } from '../operations/warm.js';
import type { ProjectDependencies } from '../registries/dependencies.js';
import { locationOf, parsePackage, registryOf } from '../registries/package-spec.js';
import { parseLocation } from '../sources/location.js';
import { address, answerOf, table } from '../views/parts.js';
import { examplesHelp } from './query-commands.js';
import type { Session } from './session.js';
import { printableJson, readableSize } from './terminal.js';

export function addCacheCommands(program: Command, session: Session): void {
  program
    .command('warm')
    .description('Store sites for offline use, safe from eviction.')
    .argument('[location...]', "The sites. With none: --project's packages, else the config's warm list.")
    .option('--pages', 'Store every page that the inventory lists, and the full-text index.')
    .addHelpText('after', examplesHelp(['warm python@3.12 --pages', 'warm --project .']))
    .action((locations: string[], { pages = false }) =>
      session.withCore((core) => warm(session, core, locations, pages)),
    );

  const cache = program.command('cache').description('List or clear the disk cache.');
  cache
    .command('list')
    .description('Show what is stored, by site.')
    .action(() => session.withCore((core) => list(session, core)));
  cache
    .command('clear')
    .description('Remove everything, or one site, warmed or not.')
    .argument('[location]')
    .action((location?: string) => session.withCore((core) => clear(session, core, location)));
}

function report(session: Session, { warnings, isIncomplete }: ProjectDependencies): void {
  for (const warning of warnings) session.status.warn(warning);
  if (isIncomplete) process.exitCode = 2;
}

async function locationsToWarm(
  session: Session,
  { context: { settings, locator } }: Core,
  given: string[],
): Promise<string[]> {
  if (given.length > 0) return given;
  if (settings.project) {
    const read = await locator.dependencies();
    report(session, read);
    // A language's own library is always in direct use, though no file lists it as a dependency.
    const wanted = read.dependencies.filter(
      (it) => it.isDirect || registryOf(it).warmsIndirect || registryOf(it).isPrefixOnly,
    );
    if (wanted.length > 0) return wanted.map(locationOf);
  } else if (settings.warm.length > 0) return settings.warm;
  throw new DocvoreError('request_invalid', 'There is nothing to warm.', {
    suggestion: 'Name a location, or give --project a folder whose lock files pin packages.',
  });
}

/** Puts a project's direct dependencies in the place of `project:`, each to be read from that project. */
async function expandProjects(
  session: Session,
  context: Context,
  locations: readonly string[],
): Promise<{ context: Context; location: string }[]> {
  const expand = async (location: string): Promise<{ context: Context; location: string }[]> => {
    const folder = projectFolderIn(context, location);
    if (folder === undefined) return [{ context, location }];
    const project = await openProject(context, folder);
    report(session, project);
    return project.dependencies.map((it) => ({ context: project.context, location: it.location }));
  };
  return (await Promise.all(locations.map(expand))).flat();
}

async function warm(session: Session, core: Core, given: string[], withPages: boolean): Promise<void> {
  const { diskCache, offline } = core.context.settings;
  if (!diskCache || offline) {
    throw new DocvoreError(
      'request_invalid',
      `Nothing can be warmed ${offline ? 'offline' : 'with the disk cache off'}.`,
      {
        suggestion: offline ? 'Pass --no-offline.' : 'Pass --disk-cache.',
      },
    );
  }
  const locations = await expandProjects(
    session,
    core.warmingContext(),
    await locationsToWarm(session, core, given),
  );
  const sites: (Warmed | { location: string; error: DocvoreError })[] = [];
  for (const { context, location } of locations) {
    session.status.show(sites.length, locations.length, location);
    try {
      const showPages = (done: number, total: number): void =>
        session.status.show(done, total, `${done}/${total} pages of ${location}`);
      const warmed = await warmSite(context, location, withPages, showPages);
      sites.push(warmed);
      for (const part of warmed.supplement ? [warmed, warmed.supplement] : [warmed]) {
        for (const warning of part.warnings) session.status.warn(warning);
        if (part.pages_failed > 0) process.exitCode = 2;
        if (!session.wantsJson) session.writeMarkdown(warmedView(part, withPages));
      }
    } catch (error) {
      if (!(error instanceof DocvoreError) || locations.length === 1) throw error;
      sites.push({ location, error });
      session.status.warn(`${location} was not warmed (${error.type}): ${error.message}`);
      process.exitCode = 2;
    }
  }
  if (session.wantsJson) session.write(printableJson({ sites }));
}

function warmedView(
  { location, objects, pages_stored, pages_skipped, pages_failed }: Warmed,
  withPages: boolean,
): string {
  const counts = [
    `${objects} objects`,
    location.startsWith('file:') && 'read in place',
    withPages && pages_stored + pages_skipped + pages_failed > 0 && `${pages_stored} pages stored`,
    pages_skipped > 0 && `${pages_skipped} listed but not to be had`,
    pages_failed > 0 && `${pages_failed} failed (warm again to fetch only those)`,
  ];
  return `${address(location)}: ${counts.filter(Boolean).join(', ')}\n`;
}

async function list(session: Session, core: Core): Promise<void> {
  const disk = await core.disk();
  const sites = storedSites(await disk.list());
  if (session.wantsJson) return session.write(printableJson({ folder: disk.folder, sites }));
  const rows = sites.map((site) => [
    site.location,
    site.warmed ? 'yes' : 'no',
    site.files,
    readableSize(site.bytes),
    site.stored_at,
  ]);
  session.writeMarkdown(
    answerOf(
      escapeText(`The cache in ${disk.folder}${rows.length > 0 ? ':' : ' is empty.'}`),
      rows.length > 0 && table(['site', 'warmed', 'files', 'size', 'last stored'], rows),
    ),
  );
}

/** The start that the URLs of a location's site have in common. A page or a file stands for its site. */
async function prefixOf(core: Core, location: string): Promise<string> {
  const { locator } = core.context;
  const text = locator.expand(location);
  const spec = parsePackage(text);
  const url = (spec ? (await locator.resolve(spec)).location : parseLocation(text).href).replace(/#.*/, '');
  if (url.endsWith('/')) return url;
  const entries = await (await core.disk()).list();
  const isStoredFile = entries.some(({ key, status }) => key.split(' ')[0] === url && status < 300);
  if (!isStoredFile && !/\.(?:x?html?|inv|json|md|txt)$/i.test(url)) return `${url}/`;
  return storedSites(entries).find((site) => url.startsWith(site.location))?.location ?? url;
}

async function clear(session: Session, core: Core, location: string | undefined): Promise<void> {
  const prefix = location === undefined ? '' : await prefixOf(core, location);
  const removed = await (await core.disk()).clear(prefix);
  // What was parsed from the removed files cannot be told apart from the rest, and is cheap to make again.
  await core.derived.clear();
  session.write(session.wantsJson ? printableJson({ removed }) : `Removed ${removed} files.\n`);
}
