import { once } from '../../async/once.js';
import { attempt, DocvoreError } from '../../model/errors.js';
import type { OpenSite } from '../locator.js';
import { createImportFinder } from './imported-from.js';
import { type Judgement, PackageVerifier } from './package-verifier.js';
import { type Dependency, notSearched, type Project } from './project.js';

/** Judges each name by the dependency that it is imported from, or else by all of them. */
export class ProjectVerifier {
  private readonly verifiers = new Map<Dependency, PackageVerifier | DocvoreError>();
  private readonly consulted = new Set<PackageVerifier>();
  private readonly finder = once(() => createImportFinder(this.project));

  constructor(private readonly project: Project) {}

  /** The packages that a verdict came from. */
  get sites(): OpenSite[] {
    return [...this.consulted].flatMap(({ sites }) => sites);
  }

  cautions(): string[] {
    const failures = [...this.verifiers].flatMap(([{ location }, it]) =>
      it instanceof DocvoreError ? notSearched(location, it) : [],
    );
    return [...this.project.warnings, ...failures, ...[...this.consulted].flatMap((it) => it.cautions())];
  }

  async judge(name: string): Promise<Judgement> {
    const imported = (await this.finder())(name);
    const unread: { location: string; error: DocvoreError }[] = [];
    const judged: { verifier: PackageVerifier; judgement: Judgement }[] = [];
    for (const dependency of imported.length > 0 ? imported : this.project.dependencies) {
      const verifier = await this.verifierOf(dependency);
      if (verifier instanceof DocvoreError) unread.push({ location: dependency.location, error: verifier });
      else judged.push({ verifier, judgement: await verifier.judge(name) });
    }
    if (unread[0] && unread.length === this.project.dependencies.length) throw unread[0].error;
    const passed = judged.filter(({ judgement }) => judgement.hit);
    // Distributions may share an import name, so one of them cannot rule out a name while another is unread.
    const refusal = unread.length === 0 ? judged[0] : undefined;
    const decisive = imported.length > 0 ? [passed[0] ?? refusal ?? []].flat() : passed;
    for (const { verifier } of decisive) this.consulted.add(verifier);
    const [first] = decisive;
    if (first && decisive.length === 1) return first.judgement;
    if (!first)
      return {
        status: 'undocumented',
        documentedAs: [],
        suggestions: [],
        note:
          unread.length > 0
            ? `It may exist: ${unread.map(({ location }) => location).join(', ')} could not be read.`
            : 'No direct dependency has this name.',
      };
    const packages = decisive.map(({ verifier: { sites } }) => sites[0]?.resolution?.package).join(', ');
    const documentedAs = [...new Set(decisive.flatMap(({ judgement }) => judgement.documentedAs))];
    return {
      status: 'ambiguous',
      documentedAs,
      suggestions: [],
      note: `Several dependencies have it: ${packages}.`,
    };
  }

  private async verifierOf(dependency: Dependency): Promise<PackageVerifier | DocvoreError> {
    const { context } = this.project;
    const known = this.verifiers.get(dependency);
    if (known) return known;
    const verifier = await attempt(
      context.locator.open(dependency.location).then((site) => PackageVerifier.of(context, site)),
    );
    this.verifiers.set(dependency, verifier);
    return verifier;
  }
}
