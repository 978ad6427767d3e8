import { mapConcurrently } from '../async/map-concurrently.js';
import { readEntries } from '../content/documents.js';
import { objectOf } from '../lookup/objects.js';
import { PackageVerifier } from '../lookup/project/package-verifier.js';
import { openProject, PROJECT_LOCATION, projectFolderIn } from '../lookup/project/project.js';
import { ProjectVerifier } from '../lookup/project/project-verifier.js';
import { provenanceOf } from '../lookup/provenance.js';
import { checkTerm } from '../lookup/search-sites.js';
import { DocvoreError } from '../model/errors.js';
import { verifyRequest } from '../model/requests.js';
import { verifyView } from '../views/package-views.js';
import { defineOperation } from './operation.js';

export const verifySymbols = defineOperation({
  name: 'verify_symbols',
  route: '/v1/verify',
  command: 'verify',
  description:
    'Check that names are documented in this version and not deprecated, before using them. Suggests real names for the rest.',
  request: verifyRequest,
  answer: (schemas) => schemas.verifyAnswer,
  async run(context, { location, name: names, processor }) {
    for (const name of names) checkTerm(context, name);
    const folder = projectFolderIn(context, location);
    const verifier =
      folder === undefined
        ? await PackageVerifier.of(context, await context.locator.open(location, processor))
        : new ProjectVerifier(await openProject(context, folder));
    const verdicts = await mapConcurrently(names, 1, (name) => verifier.judge(name));
    const warnings = verifier.cautions();
    const hits = verdicts.flatMap(({ hit }) => hit ?? []);
    const reads = await readEntries(context, hits);
    const symbols = verdicts.map(({ status, hit, documentedAs, suggestions, note }, position) => {
      const name = names[position] as string;
      const read = hit && reads[hits.indexOf(hit)];
      if (read instanceof DocvoreError)
        warnings.push(`Whether ${name} is deprecated is not known: ${read.message}`);
      const deprecated = read instanceof DocvoreError ? null : (read?.deprecated ?? false);
      return {
        name,
        documented: !!hit,
        status,
        documented_as: documentedAs,
        object: hit ? objectOf(hit) : null,
        deprecated,
        suggestions,
        ...(note && { note }),
      };
    });
    return {
      location: folder === undefined ? (verifier.sites[0]?.location ?? '') : PROJECT_LOCATION + folder,
      symbols,
      ...provenanceOf(verifier.sites, warnings),
    };
  },
  markdown: verifyView,
  hasResults: ({ symbols }) => symbols.every(({ documented }) => documented),
});
