import { isRecord } from '../../formats/script-data.js';
import { attempt, DocvoreError } from '../../model/errors.js';
import { type Documentation, type Lookup, under } from '../lookup.js';
import { listUrlOf } from './urls.js';

type SetLookup = Lookup<{ devdocsUrl: string }>;

interface ListedSet {
  slug: string;
  alias?: unknown;
  release?: unknown;
}

const SUGGESTIONS_MAX = 12;

const familyOf = (slug: string): string => slug.replace(/~.*/, '');

/** The list has each family's newest set first. A mirror need not have one. */
async function readList(lookup: SetLookup): Promise<ListedSet[]> {
  const url = listUrlOf(lookup.settings.devdocsUrl);
  const text = (await lookup.read(url))?.text() ?? '[]';
  try {
    return (JSON.parse(text) as unknown[]).filter(
      (it): it is ListedSet => isRecord(it) && typeof it.slug === 'string',
    );
  } catch (cause) {
    throw new DocvoreError('inventory_invalid', `${url} is not a list of DevDocs' sets.`, { cause });
  }
}

async function open(slug: string, lookup: SetLookup): Promise<Documentation | undefined> {
  const index = under(lookup.settings.devdocsUrl, `${slug}/index.json`);
  if (!(await lookup.read(index))) return undefined;
  const { location, version } = await lookup.inspect(index);
  lookup.evidence.push(`DevDocs' set ${slug} is at ${location}.`);
  return { location: index, version };
}

/** Whether a set is of the version: `17.2` is in the set `~17`, and `2` is the release `2.54.0`. */
const holds = ({ slug, release }: ListedSet, version: string): boolean =>
  `${version}.`.startsWith(`${slug.split('~')[1]}.`) || `${release}.`.startsWith(`${version}.`);

/** Opens a set by its slug, or else by its family's name or alias and a version. */
export async function findSet(name: string, lookup: SetLookup): Promise<Documentation> {
  const slug = lookup.version && !name.includes('~') ? `${name}~${lookup.version}` : name;
  const direct = await attempt(open(slug, lookup));
  if (direct && !(direct instanceof DocvoreError)) return direct;

  const sets = await attempt(readList(lookup));
  if (sets instanceof DocvoreError) throw direct ?? sets;
  const [family = '', version] = slug.split('~');
  const relatives = sets.filter((set) => familyOf(set.slug) === family || set.alias === family);
  const chosen = relatives.find((set) => !version || holds(set, version));
  const found = chosen && chosen.slug !== slug && (await open(chosen.slug, lookup));
  if (found) return found;
  if (direct && (chosen || sets.length === 0)) throw direct;

  const similar =
    relatives.length > 0 ? relatives : sets.filter((set) => set.slug.includes(family.slice(0, 4)));
  const slugs = similar
    .map((set) => set.slug)
    .filter((it) => it !== slug)
    .slice(0, SUGGESTIONS_MAX);
  throw new DocvoreError('package_not_found', `There is no set ${slug} at ${lookup.settings.devdocsUrl}.`, {
    suggestion:
      slugs.length > 0
        ? `Try one of these: ${slugs.join(', ')}.`
        : `The sets are listed in ${listUrlOf(lookup.settings.devdocsUrl)}.`,
  });
}
