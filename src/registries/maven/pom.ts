import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { elementsAt, parseXml, textAt, type XmlElement } from '../../formats/xml.js';
import { malformed, type ProjectFolder } from '../project-folder.js';
import { artifactOf, folderOf, NAME, VERSION } from './coordinates.js';

/** A dependency as a POM lists it, with its properties filled in. */
export interface Listed {
  name: string;
  version: string;
}

/** A POM together with its parents, and the bills of materials that it imports. */
export interface EffectivePom {
  name: string;
  dependencies: Listed[];
  /** The versions of `dependencyManagement`, by name. */
  managed: Map<string, string>;
  /** The POM files of its modules, relative to the project's folder. */
  modules: string[];
  /** Its sections: the file's own first, and those of its parents after. */
  sections: XmlElement[];
  fill(text: string): string;
}

const PARENTS_MAX = 20;
const EXPANSIONS_MAX = 10;
const VALUE_LENGTH_MAX = 1000;

const groupOf = (pom: XmlElement): string => textAt(pom, 'groupId') || textAt(pom, 'parent', 'groupId');
const nameOf = (pom: XmlElement): string => `${groupOf(pom)}:${textAt(pom, 'artifactId')}`;
const pomFileIn = (path: string): string => (path.endsWith('.xml') ? path : join(path, 'pom.xml'));

/** The profiles that are on by default, which override the POM around them, and then the POM. */
const sectionsOf = (pom: XmlElement): XmlElement[] => [
  ...elementsAt(pom, 'profiles', 'profile').filter(
    (it) => textAt(it, 'activation', 'activeByDefault') === 'true',
  ),
  pom,
];

function createFiller(pom: XmlElement, sections: readonly XmlElement[]): (text: string) => string {
  const declared = sections
    .flatMap((section) => elementsAt(section, 'properties'))
    .flatMap((it) => it.children);
  const properties = new Map(declared.reverse().map(({ name, text }) => [name, text]));
  const valueFor = (key: string): string | undefined => {
    const path = /^(?:project|pom)\.(.+)$/.exec(key)?.[1]?.split('.');
    return (path && (textAt(pom, ...path) || textAt(pom, 'parent', ...path))) || properties.get(key);
  };
  return (text) => {
    let filled = text;
    // The bounds end properties that refer to themselves.
    for (let pass = 0; pass < EXPANSIONS_MAX && filled.length < VALUE_LENGTH_MAX; pass++)
      filled = filled.replace(/\$\{([^{}]+)\}/g, (whole, key: string) => valueFor(key) ?? whole);
    return filled;
  };
}

/** Reads a project's POMs. Parents and imports come from the project or the local repository, never the network. */
export class PomReader {
  /** The parents and imports that were in neither place. */
  readonly missing = new Set<string>();
  private readonly parsed = new Map<string, Promise<XmlElement>>();
  private readonly imports = new Map<string, ReadonlyMap<string, string>>();

  constructor(
    private readonly project: ProjectFolder,
    private readonly repository: string,
  ) {}

  async read(file: string): Promise<EffectivePom> {
    const lineage = await this.lineageOf(file);
    const pom = lineage[0] as XmlElement;
    const sections = lineage.flatMap(sectionsOf);
    const fill = createFiller(pom, sections);
    const listedAt = (...path: string[]): (Listed & { scope: string })[] =>
      sections
        .flatMap((section) => elementsAt(section, ...path, 'dependencies', 'dependency'))
        .map((it) => ({
          name: fill(nameOf(it)),
          version: fill(textAt(it, 'version')),
          scope: textAt(it, 'scope'),
        }));
    const management = listedAt('dependencyManagement');
    // What the POMs state themselves wins over any import, and an earlier import over a later one.
    const versions = management
      .filter(({ scope }) => scope !== 'import')
      .map((it) => [it.name, it.version] as const);
    for (const bill of management.filter(({ scope }) => scope === 'import'))
      versions.push(...(await this.import(bill)));
    return {
      name: fill(nameOf(pom)),
      dependencies: listedAt().filter(({ scope }) => scope !== 'system'),
      managed: new Map(versions.reverse()),
      modules: sectionsOf(pom)
        .flatMap((it) => [
          ...elementsAt(it, 'modules', 'module'),
          ...elementsAt(it, 'subprojects', 'subproject'),
        ])
        .map(({ text }) => pomFileIn(join(dirname(file), fill(text)))),
      sections,
      fill,
    };
  }

  exists(file: string): boolean {
    return existsSync(resolve(this.project.path, file));
  }

  private async import(bill: Listed): Promise<ReadonlyMap<string, string>> {
    const file = this.inRepository(bill);
    if (!file) return new Map();
    if (!this.imports.has(file)) {
      // Set first, so that bills which import each other come to an end.
      this.imports.set(file, new Map());
      this.imports.set(file, (await this.read(file)).managed);
    }
    return this.imports.get(file) as ReadonlyMap<string, string>;
  }

  private inRepository({ name, version }: Listed): string | undefined {
    const isValid = NAME.test(name) && VERSION.test(version);
    const file =
      isValid && join(this.repository, folderOf(name), version, `${artifactOf(name)}-${version}.pom`);
    if (file && existsSync(file)) return file;
    this.missing.add(`${name}:${version}`);
    return undefined;
  }

  private async lineageOf(start: string): Promise<XmlElement[]> {
    const lineage: XmlElement[] = [];
    for (let file: string | undefined = start; file && lineage.length < PARENTS_MAX; ) {
      const pom = await this.parse(file);
      lineage.push(pom);
      const [parent] = elementsAt(pom, 'parent');
      file = parent && (await this.findParent(parent, file));
    }
    return lineage;
  }

  private async findParent(parent: XmlElement, child: string): Promise<string | undefined> {
    const name = nameOf(parent);
    // An empty `<relativePath/>` says that the parent is not in the project.
    const path = elementsAt(parent, 'relativePath')[0]?.text ?? '..';
    const beside = path && pomFileIn(join(dirname(child), path));
    if (beside && this.exists(beside) && nameOf(await this.parse(beside)) === name) return beside;
    return this.inRepository({ name, version: textAt(parent, 'version') });
  }

  private parse(file: string): Promise<XmlElement> {
    const fail = (line: number, cause: string): Error => malformed(file, line, cause);
    const parsed =
      this.parsed.get(file) ??
      this.project.read(file).then(async (text) => {
        const root = await parseXml(text, { fail });
        if (root.name !== 'project') throw fail(1, `its root is <${root.name}>, and not <project>`);
        return root;
      });
    this.parsed.set(file, parsed);
    return parsed;
  }
}
