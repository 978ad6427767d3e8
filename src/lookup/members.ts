import { DocvoreError } from '../model/errors.js';
import { SCORE_CONFIDENT } from '../search/rank/weights.js';
import type { Catalog } from '../sites/catalog.js';

export interface Members {
  catalogs: readonly Catalog[];
  warnings: readonly string[];
}

const NO_MEMBERS: Members = { catalogs: [], warnings: [] };

const OWNERS_MAX = 3;

/** Where an inventory leaves out members: those of the objects that the term's first part names. */
export async function memberCatalogs(catalog: Catalog, term: string): Promise<Members> {
  if (!catalog.inventories.some(({ members }) => members)) return NO_MEMBERS;
  const names = await catalog.names();
  const { owner } = names.split(term);
  if (!owner) return NO_MEMBERS;
  const { matches } = await names.search({
    term: owner,
    mode: 'fuzzy',
    caseSensitive: false,
    containsTerm: false,
    scoreMin: SCORE_CONFIDENT,
    limit: OWNERS_MAX,
  });
  // In `res.json`, `res` is a variable, even if some class has a property of that name.
  const isVariable = names.split(owner).segments.length === 1;
  const owners = matches.filter(
    ({ position }) =>
      !(
        isVariable &&
        catalog.entries[position]?.role === 'property' &&
        names.segmentsAt(position).length > 1
      ),
  );
  const warnings: string[] = [];
  const loaded = await Promise.all(
    owners.map(({ position }) =>
      catalog.membersOf(catalog.itemAt(position, names))?.catch((error: unknown) => {
        if (!(error instanceof DocvoreError)) throw error;
        warnings.push(
          `The members of ${catalog.entries[position]?.name} were not searched: ${error.message}`,
        );
        return undefined;
      }),
    ),
  );
  return { catalogs: loaded.filter((members) => members !== undefined), warnings };
}
