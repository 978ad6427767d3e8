import { attempt, DocvoreError } from '../../model/errors.js';
import type { OpenSite } from '../locator.js';

export const isReadFromCode = ({ catalog }: OpenSite): boolean =>
  catalog.inventories.some(({ lookUp }) => lookUp);

/** A package's second location, if it has one. One that cannot be opened is a warning. */
export async function openSupplement(site: OpenSite, warnings: string[]): Promise<OpenSite | undefined> {
  const second = site.supplement && (await attempt(site.supplement()));
  if (!(second instanceof DocvoreError)) return second;
  const what = isReadFromCode(site) ? 'site' : 'code';
  warnings.push(
    `The ${what} of ${site.resolution?.package ?? site.location} was not consulted: ${second.message}`,
  );
  return undefined;
}

/** The site itself if it is read from code, or else the package's code beside it. */
export async function codeOf(site: OpenSite, warnings: string[]): Promise<OpenSite | undefined> {
  const code = isReadFromCode(site) ? site : await openSupplement(site, warnings);
  return code && isReadFromCode(code) ? code : undefined;
}
