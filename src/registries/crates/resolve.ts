import { decodeLeniently } from '../../model/entry.js';
import { DocvoreError } from '../../model/errors.js';
import { type Documentation, type Lookup, under } from '../lookup.js';
import { fromPrivateIndex } from '../private-index.js';
import { documentationOf } from '../version-folders.js';

const CRATES_IO =
  /^(?:crates-io|https:\/\/(?:github\.com\/rust-lang\/crates\.io-index|index\.crates\.io)\/?)$/;

type CratesLookup = Lookup<{ docsRsUrl: string }>;

/** docs.rs redirects `NAME/REQUIREMENT/` to the crate's real name, version and library. */
export async function findCrate(name: string, lookup: CratesLookup): Promise<Documentation> {
  const { version, evidence, dependency, settings } = lookup;
  const { index = 'crates-io' } = dependency ?? {};
  if (
    dependency &&
    !CRATES_IO.test(index) &&
    URL.parse(index)?.origin !== new URL(settings.docsRsUrl).origin
  ) {
    throw fromPrivateIndex(dependency, 'Run cargo doc, and give target/doc as the location.');
  }
  let landing = await follow(name, version ?? 'latest', lookup);
  if (!landing) throw await notFound(name, lookup);
  if (version && isUnbuilt(landing, lookup)) {
    evidence.push(`docs.rs has ${name} ${version}, but no documentation was built for it.`);
    landing = (await follow(name, 'latest', lookup)) ?? landing;
  }
  if (isUnbuilt(landing, lookup)) {
    throw new DocvoreError(
      'processor_unavailable',
      `docs.rs has no documentation of the crate ${name}: it has no library, or its build failed.`,
      {
        suggestion: `See ${landing} for versions that were built, or run cargo doc and give target/doc as the location.`,
      },
    );
  }
  evidence.push(`docs.rs leads to ${landing}.`);
  const site = await lookup.inspect(landing);
  return documentationOf(site, pathOf(site.location, lookup)?.[1]);
}

/** Where docs.rs sends a request for the version, or `undefined` if it knows no such release. */
async function follow(name: string, version: string, lookup: CratesLookup): Promise<string | undefined> {
  // A bare `1.2` would be a caret requirement, which 1.9 meets too. robots.txt disallows `~1.2`.
  const series = /^\d+\.\d+$/.test(version) ? [`${version}.*/`] : [];
  // A mirror of plain files has no redirects, only the library's own folder.
  for (const path of [...series, `${version}/`, `${version}/${name.replaceAll('-', '_')}/`]) {
    const page = await lookup.read(under(lookup.settings.docsRsUrl, `${name}/${path}`));
    if (page) return page.url;
  }
  return undefined;
}

function pathOf(url: string, lookup: CratesLookup): string[] | undefined {
  const root = new URL(under(lookup.settings.docsRsUrl, '')).href;
  return url.startsWith(root) ? url.slice(root.length).split('/').map(decodeLeniently) : undefined;
}

/** A release without documentation is redirected to its page of details. */
const isUnbuilt = (landing: string, lookup: CratesLookup): boolean =>
  pathOf(landing, lookup)?.[0] === 'crate';

async function notFound(name: string, lookup: CratesLookup): Promise<DocvoreError> {
  if (lookup.version && (await follow(name, 'latest', lookup))) {
    return new DocvoreError(
      'package_not_found',
      `The crate ${name} has no version ${lookup.version} on docs.rs.`,
      {
        suggestion: `Check the version, or ask for crate:${name}@latest.`,
      },
    );
  }
  return new DocvoreError('package_not_found', `docs.rs has no crate named ${name}.`);
}
