import { mapConcurrently } from '../async/map-concurrently.js';
import { readEntries } from '../content/documents.js';
import { listHits } from '../lookup/find-by-name.js';
import type { OpenSite } from '../lookup/locator.js';
import { memberCatalogs } from '../lookup/members.js';
import { type Hit, objectOf } from '../lookup/objects.js';
import { provenanceOf } from '../lookup/provenance.js';
import { checkTerm } from '../lookup/search-sites.js';
import { verifyAnswer } from '../model/answers.js';
import { placeOf } from '../model/entry.js';
import { DocvoreError } from '../model/errors.js';
import { verifyRequest } from '../model/requests.js';
import type { Catalog } from '../sites/catalog.js';
import { verifyView } from '../views/package-views.js';
import { defineOperation } from './operation.js';

const SUGGESTIONS_MAX = 5;

interface Verdict {
  hit?: Hit;
  suggestions: string[];
}

/** The API objects of that whole name, or else those whose names end in it. Case matters, as to a compiler. */
async function candidatesIn(
  site: OpenSite,
  catalog: Catalog,
  typed: string,
  hasApi: boolean,
): Promise<Hit[]> {
  const names = await catalog.names();
  const isApi = ({ entry }: Hit): boolean => entry.kind === 'api';
  // Where a site lists its API, a page or label of the same name proves nothing.
  const named = await listHits(site, names.writtenAs(typed), 'exact name', catalog);
  const whole = named.find((hit) => !hasApi || isApi(hit));
  if (whole) return [whole];
  const tails = new Set([...names.endingIn(typed), ...names.endingIn(names.split(typed).bare)]);
  return (await listHits(site, [...tails], 'the only name that ends so', catalog)).filter(isApi);
}

/** Only a whole name, or the tail of exactly one, counts. */
async function judge(site: OpenSite, typed: string, hasApi: boolean, warnings: string[]): Promise<Verdict> {
  const names = await site.catalog.names();
  const name = names.split(typed).bare;
  const catalogs = [site.catalog];
  let candidates = await candidatesIn(site, site.catalog, typed, hasApi);
  if (candidates.length === 0) {
    const members = await memberCatalogs(site.catalog, name);
    warnings.push(...members.warnings);
    catalogs.unshift(...members.catalogs);
    candidates = (
      await Promise.all(members.catalogs.map((it) => candidatesIn(site, it, typed, hasApi)))
    ).flat();
  }
  const [hit] = candidates;
  // Overloads may be listed under names that differ only in their parameters.
  const isSame = ({ entry }: Hit): boolean =>
    names.split(entry.name).bare === names.split(hit?.entry.name ?? '').bare ||
    placeOf(entry.uri) === placeOf(hit?.entry.uri ?? '');
  if (hit && candidates.every(isSame)) return { hit, suggestions: [] };
  const near = hit
    ? candidates.map(({ entry }) => entry.name)
    : (
        await Promise.all(catalogs.map(async (it) => (await it.names()).nearest(name, SUGGESTIONS_MAX)))
      ).flat();
  return { suggestions: [...new Set(near)].slice(0, SUGGESTIONS_MAX) };
}

export const verifySymbols = defineOperation({
  name: 'verify_symbols',
  route: '/v1/verify',
  command: 'verify',
  description:
    'Check that names are documented in this version and not deprecated, before using them. Suggests real names for the rest.',
  request: verifyRequest,
  answer: verifyAnswer,
  async run(context, { location, name: names, processor }) {
    for (const name of names) checkTerm(context, name);
    const site = await context.locator.open(location, processor);
    const hasApi = site.catalog.entries.some(({ kind }) => kind === 'api');
    const warnings = hasApi
      ? []
      : [`${site.location} lists only pages and headings, so only their titles count as documented.`];
    const verdicts = await mapConcurrently(names, 1, (name) => judge(site, name, hasApi, warnings));
    const hits = verdicts.flatMap(({ hit }) => hit ?? []);
    const reads = await readEntries(context, hits);
    const symbols = verdicts.map(({ hit, suggestions }, position) => {
      const name = names[position] as string;
      const read = hit && reads[hits.indexOf(hit)];
      if (read instanceof DocvoreError)
        warnings.push(`Whether ${name} is deprecated is not known: ${read.message}`);
      const deprecated = read instanceof DocvoreError ? null : (read?.deprecated ?? false);
      return { name, documented: !!hit, object: hit ? objectOf(hit) : null, deprecated, suggestions };
    });
    return { location: site.location, symbols, ...provenanceOf([site], warnings) };
  },
  markdown: verifyView,
  hasResults: ({ symbols }) => symbols.every(({ documented }) => documented),
});
