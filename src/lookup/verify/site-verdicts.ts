import type { Item } from '../../sites/catalog.js';
import type { Context } from '../context.js';
import { listHits } from '../find-by-name.js';
import { type ApiItem, ApiNames, distinctObjects, isModule } from '../inheritance/api-names.js';
import { isWeak, type Trace, traceName } from '../inheritance/trace-name.js';
import { TypeEntries } from '../inheritance/type-entries.js';
import type { OpenSite } from '../locator.js';
import { memberCatalogs } from '../members.js';
import type { Status, Verdict } from './verdict.js';

const SUGGESTIONS_MAX = 5;
/** A bare name such as `get` is the tail of hundreds. */
const CHOICES_MAX = 20;

const namesIn = (items: readonly Item[]): string[] => [...new Set(items.map(({ entry }) => entry.name))];

/** What one site's inventory and pages show of a name. */
export class SiteVerdicts {
  readonly hasApi: boolean;
  private readonly entries: TypeEntries;

  private constructor(
    context: Context,
    readonly site: OpenSite,
    readonly names: ApiNames,
    private readonly warnings: string[],
  ) {
    this.hasApi = site.catalog.entries.some(({ kind }) => kind === 'api');
    this.entries = new TypeEntries(context, site, names);
  }

  static async of(context: Context, site: OpenSite, warnings: string[]): Promise<SiteVerdicts> {
    return new SiteVerdicts(context, site, await ApiNames.of(site.catalog), warnings);
  }

  /** For a name that the inventory lists, whole or as a tail. It reads no page. */
  async listed(typed: string): Promise<Verdict | undefined> {
    if (this.hasApi) return this.listedIn([this.names], typed);
    // Only where a site lists no API does a page or heading of that name count.
    const { index } = this.names;
    const [hit] = await listHits(this.site, index.writtenAs(typed), 'exact name');
    return hit && { status: 'documented', hit, documentedAs: [hit.entry.name] };
  }

  /** For any other name: a member that only its owner's page lists, an inherited one, or a re-export. */
  async unlisted(typed: string): Promise<Verdict> {
    const member = this.listedIn(await this.membersNear(typed), typed);
    if (member) return member;
    const { traces, warnings } = await traceName(this.entries, typed);
    this.warnings.push(...warnings);
    return this.verdictOn(traces);
  }

  /** The real names that look most like one that is not documented. */
  async nearest(name: string): Promise<string[]> {
    const lists = [...(await this.membersNear(name)), this.names];
    return (await Promise.all(lists.map(({ index }) => index.nearest(name, SUGGESTIONS_MAX)))).flat();
  }

  found(status: Status, item: ApiItem, reason: string, note?: string): Verdict {
    const hit = { ...item, site: this.site, score: 1, reasons: [reason] };
    return { status, hit, documentedAs: namesIn(this.names.aliasesOf(item)), note };
  }

  private async membersNear(name: string): Promise<ApiNames[]> {
    const { catalogs, warnings } = await memberCatalogs(this.site.catalog, name);
    this.warnings.push(...warnings);
    return Promise.all(catalogs.map((catalog) => ApiNames.of(catalog)));
  }

  /** Only a whole name, or the tail of exactly one object's, counts. */
  private listedIn(lists: readonly ApiNames[], typed: string): Verdict | undefined {
    const [whole] = lists.flatMap((names) => names.at(names.index.writtenAs(typed)));
    if (whole) return this.asListed(whole, 'exact name');
    const { bare, owner } = this.names.index.split(typed);
    const endingSo = lists.flatMap((names) =>
      names.at([...new Set([typed, bare].flatMap(names.index.endingIn))]),
    );
    // In Java and C++ a constructor has its type's name, and that name alone means the type.
    const others = endingSo.filter(({ entry }) => entry.role !== 'constructor');
    const tails = others.length > 0 ? others : endingSo;
    const [only, other] = distinctObjects(tails);
    if (!only) return undefined;
    const choices = namesIn(tails).slice(0, CHOICES_MAX);
    if (other) return { status: 'ambiguous', documentedAs: choices, suggestions: choices };
    // `datetime.now` ends `datetime.datetime.now`, but it also reads as a name that the module lacks.
    if (!this.names.named(this.names.divide(owner)).some(isModule))
      return this.asListed(only, 'the only name that ends so');
    const note = `The module ${owner} has no such name. It works only where ${owner} means ${this.names.index.split(only.entry.name).owner}.`;
    return { status: 'elsewhere', documentedAs: choices, suggestions: choices, note };
  }

  /** An inventory may list an inherited member under the type that inherits it, and name its origin. */
  private asListed(item: ApiItem, reason: string): Verdict {
    const base = item.entry.specifics?.inherited_from;
    if (!base) return this.found('documented', item, reason);
    const { owner, member } = this.names.index.split(item.entry.name);
    const verdict = this.found('inherited', item, reason, `${owner} has ${member} from ${base}.`);
    const origins = this.names.endingIn([...this.names.divide(base), item.leaf]);
    return {
      ...verdict,
      documentedAs: [...new Set([...namesIn(origins.slice(0, 1)), ...verdict.documentedAs])],
    };
  }

  private verdictOn(traces: readonly Trace[]): Verdict {
    const [best] = traces;
    const item = best?.items[0];
    if (!best || !item || isWeak(best)) return { status: 'undocumented', documentedAs: [], note: best?.note };
    const leads = traces.filter((trace) => !isWeak(trace)).flatMap(({ items }) => items);
    const suggestions = namesIn(leads);
    if (!best.isConfirmed)
      return {
        status: 'elsewhere',
        documentedAs: namesIn(this.names.aliasesOf(item)),
        suggestions,
        note: best.note,
      };
    const confirmed = distinctObjects(traces.flatMap(({ isConfirmed, items }) => (isConfirmed ? items : [])));
    if (confirmed.length > 1) return { status: 'ambiguous', documentedAs: namesIn(confirmed), suggestions };
    return best.way === 'alias'
      ? this.found('documented', item, 'its owner under another name', best.note)
      : this.found('inherited', item, 'inherited', best.note);
  }
}
