import { once } from '../../async/once.js';
import { attempt, DocvoreError } from '../../model/errors.js';
import { locationOf } from '../../registries/package-spec.js';
import type { Context } from '../context.js';
import type { OpenSite } from '../locator.js';
import type { Hit } from '../objects.js';
import { codeOf, isReadFromCode } from '../verify/supplement.js';
import { Verifier } from '../verify/verifier.js';
import { createImportFinder } from './imported-from.js';
import { notSearched } from './project.js';

export type Judgement = Awaited<ReturnType<Verifier['judge']>>;

/** Ends a cycle among bases, and bounds the packages that one name may open. */
const TYPES_MAX = 24;

async function hitIn(site: OpenSite, name: string): Promise<Hit | undefined> {
  const inventory = site.catalog.primary;
  const verdict = await attempt(site.catalog.lookUp(name, inventory));
  if (!verdict || !('entry' in verdict)) return undefined;
  return { entry: verdict.entry, inventory, twin: 0, site, score: 1, reasons: ['inherited'] };
}

/** Judges names in one package, and follows its classes to their bases in the project's other packages. */
export class PackageVerifier {
  private readonly others = new Set<OpenSite>();
  private readonly warnings: string[] = [];

  private constructor(
    private readonly context: Context,
    private readonly own: Verifier,
  ) {}

  static async of(context: Context, site: OpenSite): Promise<PackageVerifier> {
    return new PackageVerifier(context, await Verifier.of(context, site));
  }

  get sites(): OpenSite[] {
    return [...this.own.sites, ...this.others];
  }

  cautions(): string[] {
    return [...this.own.cautions(), ...this.warnings];
  }

  async judge(name: string): Promise<Judgement> {
    const judgement = await this.own.judge(name);
    const code = this.own.sites.find(isReadFromCode);
    const [, owner, member] = /^(.+)\.(\w+)$/.exec(name) ?? [];
    if (judgement.status !== 'undocumented' || !this.context.settings.project || !code || !owner || !member)
      return judgement;
    const hit = await this.inBases(await hitIn(code, owner), member);
    if (!hit) return judgement;
    if (hit.site !== code) this.others.add(hit.site);
    return { status: 'inherited', hit, documentedAs: [hit.entry.name], suggestions: [] };
  }

  private async inBases(start: Hit | undefined, member: string): Promise<Hit | undefined> {
    const types = start ? [start] : [];
    for (const type of types) {
      const read = await attempt(type.site.catalog.extract(type));
      for (const { name } of read instanceof DocvoreError ? [] : (read?.bases ?? [])) {
        const base = (await hitIn(type.site, name)) ?? (await this.inOtherPackage(name));
        const found = base && (await hitIn(base.site, `${name}.${member}`));
        if (found) return found;
        if (base && types.length < TYPES_MAX) types.push(base);
      }
    }
    return undefined;
  }

  /** A base is often in a package that the project needs only indirectly. */
  private readonly finder = once(async () => {
    const { context } = this;
    const read = await attempt(context.locator.dependencies());
    const prefix = this.own.sites[0]?.resolution?.package.split(':')[0];
    const dependencies = (read instanceof DocvoreError ? [] : read.dependencies)
      .filter(({ registry }) => registry === prefix)
      .map((it) => ({ ...it, location: locationOf(it) }));
    return createImportFinder({ context, dependencies, warnings: [] });
  });

  private async inOtherPackage(name: string): Promise<Hit | undefined> {
    for (const { location } of (await this.finder())(name)) {
      const site = await attempt(this.context.locator.open(location));
      if (site instanceof DocvoreError) this.warnings.push(notSearched(location, site));
      const code = site instanceof DocvoreError ? undefined : await codeOf(site, this.warnings);
      const hit = code && (await hitIn(code, name));
      if (hit) return hit;
    }
    return undefined;
  }
}
