import type { Resource, Site } from '../model/site.js';

/**
 * Looks for all the paths at once and gives the first, in their order, that is there. A failure counts only
 * if none is, since many hosts answer for a missing file with an error of their own.
 */
export async function findFirst(site: Site, paths: readonly string[]): Promise<Resource | undefined> {
  const probes = paths.map((path) => site.find(path));
  const everyProbe = Promise.allSettled(probes);
  for (const probe of probes) {
    const file = await probe.catch(() => undefined);
    if (file) return file;
  }
  const failure = (await everyProbe).find((outcome) => outcome.status === 'rejected');
  if (failure) throw failure.reason;
  return undefined;
}
