import { once } from '../../async/once.js';
import { attempt, DocvoreError } from '../../model/errors.js';
import type { CodeVerdict } from '../../plugins/processor.js';
import type { Context } from '../context.js';
import { type ApiItem, isSameObject, segmentsOf } from '../inheritance/api-names.js';
import type { OpenSite } from '../locator.js';
import { SiteVerdicts } from './site-verdicts.js';
import { isReadFromCode, openSupplement } from './supplement.js';
import type { Verdict } from './verdict.js';

const SUGGESTIONS_MAX = 5;
/** The code is asked about this many of a site's objects, to find the one that it declares as an entry. */
const NAMESAKES_MAX = 64;

type CodeAnswer =
  | { status: 'documented' | 'inherited'; item: ApiItem }
  | { status: Exclude<CodeVerdict['status'], 'documented' | 'inherited'> };

const isCode = ({ site }: SiteVerdicts): boolean => isReadFromCode(site);

/** Judges the names of one request against a site and, where it is at hand, the package's code. */
export class Verifier {
  /** The site, and its supplement once a name has needed that. */
  readonly sites: OpenSite[];

  private constructor(
    private readonly context: Context,
    private readonly main: SiteVerdicts,
    private readonly warnings: string[],
  ) {
    this.sites = [main.site];
  }

  static async of(context: Context, site: OpenSite): Promise<Verifier> {
    const warnings: string[] = [];
    return new Verifier(context, await SiteVerdicts.of(context, site, warnings), warnings);
  }

  /** What the verdicts so far should be read with. */
  cautions(): string[] {
    const { hasApi, site } = this.main;
    if (hasApi || this.sites.some(isReadFromCode)) return this.warnings;
    return [
      `${site.location} lists only pages and headings, so only their titles count as documented.`,
      ...this.warnings,
    ];
  }

  async judge(typed: string): Promise<Verdict & { suggestions: string[] }> {
    const name = this.main.names.index.split(typed).bare;
    const verdict = await this.decide(typed, name);
    if (verdict.hit) return { ...verdict, suggestions: [] };
    const { suggestions = [] } = verdict;
    const near = verdict.status === 'ambiguous' ? [] : await this.main.nearest(name);
    return { ...verdict, suggestions: [...new Set([...suggestions, ...near])].slice(0, SUGGESTIONS_MAX) };
  }

  private readonly supplement = once(async (): Promise<SiteVerdicts | undefined> => {
    const second = await openSupplement(this.main.site, this.warnings);
    const verdicts = second && (await SiteVerdicts.of(this.context, second, this.warnings));
    // Beside the code, the headings of a README prove nothing.
    if (!verdicts?.hasApi) return undefined;
    this.sites.push(verdicts.site);
    return verdicts;
  });

  private async decide(typed: string, name: string): Promise<Verdict> {
    const { main } = this;
    const listed = await main.listed(typed);
    if (listed?.hit) return listed;

    const sources = [main, ...[(await this.supplement()) ?? []].flat()];
    const code = sources.find(isCode);
    const docs = sources.find((source) => !isCode(source));
    const answer = code && (await this.askCode(code, name));
    if (code && answer && 'item' in answer) return this.confirmed(code, docs, answer, name);

    const verdicts: Verdict[] = [];
    for (const source of sources) {
      const known = source === main ? listed : await source.listed(typed);
      verdicts.push(known ?? (await source.unlisted(typed)));
    }
    const suggestions = verdicts.flatMap((verdict) => verdict.suggestions ?? verdict.documentedAs);
    // The code is that of the version in use, so it overrules what the pages imply.
    if (answer?.status === 'absent') return { status: 'absent', documentedAs: [], suggestions };
    const passed = verdicts.find(({ hit }) => hit);
    if (passed) return passed;
    if (answer) {
      const note =
        'The code declares no such public name, but does not rule it out: it may be private, inherited from another package, or made at run time.';
      return { status: 'undocumented', documentedAs: [], suggestions, note };
    }
    return verdicts.find(({ status }) => status !== 'undocumented') ?? (verdicts[0] as Verdict);
  }

  /** The code has settled what the name is. The site's entry for that object is the better one to read. */
  private async confirmed(
    code: SiteVerdicts,
    docs: SiteVerdicts | undefined,
    { status, item }: Extract<CodeAnswer, { item: ApiItem }>,
    name: string,
  ): Promise<Verdict> {
    const onSite = docs && (await this.sameOnSite(code, docs, item, name));
    const [source, found] = docs && onSite ? [docs, docs.names.advertised(onSite)] : [code, item];
    return source.found(status, found, status === 'inherited' ? 'inherited' : 'confirmed by the code');
  }

  private async sameOnSite(
    code: SiteVerdicts,
    docs: SiteVerdicts,
    item: ApiItem,
    name: string,
  ): Promise<ApiItem | undefined> {
    const [sameName] = [docs.names.divide(name), segmentsOf(item)].flatMap((it) => docs.names.named(it));
    if (sameName) return sameName;
    const namesakes = docs.names.withLeaf(item.leaf).slice(0, NAMESAKES_MAX);
    let heir: ApiItem | undefined;
    for (const namesake of namesakes) {
      const answer = await this.askCode(code, namesake.entry.name);
      if (!answer || !('item' in answer) || !isSameObject(answer.item, item)) continue;
      if (answer.status === 'documented') return namesake;
      heir ??= namesake;
    }
    return heir;
  }

  private async askCode({ names }: SiteVerdicts, name: string): Promise<CodeAnswer | undefined> {
    const { catalog } = names;
    for (const inventory of catalog.inventories) {
      const verdict = await attempt(catalog.lookUp(name, inventory));
      if (verdict instanceof DocvoreError)
        this.warnings.push(`The code was not consulted about ${name}: ${verdict.message}`);
      else if (verdict && 'entry' in verdict)
        return { status: verdict.status, item: names.divided({ entry: verdict.entry, inventory, twin: 0 }) };
      else if (verdict) return verdict;
    }
    return undefined;
  }
}
