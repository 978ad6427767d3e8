import { elementsAt, textAt } from '../../formats/xml.js';
import type { Dependency } from '../lookup.js';
import { readBuildScripts } from '../maven/gradle.js';
import { localRepositoryOf, type MavenContext } from '../maven/local-repository.js';
import { PomReader } from '../maven/pom.js';
import type { ProjectFolder } from '../project-folder.js';
import { featureReleaseOf } from './feature-release.js';

const POM_PROPERTIES = ['maven.compiler.release', 'maven.compiler.source', 'java.version'];
/** In Gradle's order of precedence. */
const GRADLE_SETTINGS = [
  /^[^/\n]*\brelease(?:\.set\(|\s*=\s*)(\d+)\b(?!\.)/m,
  /^[^/\n]*\bsourceCompatibility[\s=]+["']?(?:JavaVersion\.VERSION_)?([\d._]+)/m,
  /^[^/\n]*\b(?:JavaLanguageVersion\.of|jvmToolchain)\(["']?(\d+)/m,
];

async function releasesInPom(project: ProjectFolder, context: MavenContext): Promise<string[]> {
  const { sections, fill } = await new PomReader(project, await localRepositoryOf(context)).read('pom.xml');
  const compilers = sections
    .flatMap((section) => [
      ...elementsAt(section, 'build', 'plugins', 'plugin'),
      ...elementsAt(section, 'build', 'pluginManagement', 'plugins', 'plugin'),
    ])
    .filter((plugin) => textAt(plugin, 'artifactId') === 'maven-compiler-plugin');
  const configured = (key: string): string[] => compilers.map((it) => textAt(it, 'configuration', key));
  const [release = '', ...others] = POM_PROPERTIES.map((key) => `\${${key}}`);
  return [...configured('release'), release, ...configured('source'), ...others].map(fill);
}

/** The release of Java that a project compiles for, else the one that its version manager selects. */
export async function readProjectRelease(
  project: ProjectFolder,
  context: MavenContext,
): Promise<Dependency[]> {
  const stated: { file: string; versions: string[] }[] = [];
  if (project.files.includes('pom.xml'))
    stated.push({ file: 'pom.xml', versions: await releasesInPom(project, context) });
  for (const { file, script } of await readBuildScripts(project))
    stated.push({
      file,
      versions: GRADLE_SETTINGS.map((it) => it.exec(script)?.[1]?.replace('_', '.') ?? ''),
    });
  if (project.files.includes('.java-version')) {
    // The version may follow a vendor's name: `temurin64-21.0.2`.
    const version = (await project.read('.java-version')).trim().replace(/^[a-z]\w*-/i, '');
    stated.push({ file: '.java-version', versions: [version] });
  }
  return stated
    .map(({ file, versions }) => ({
      name: 'java',
      version: versions.map(featureReleaseOf).find(Boolean),
      file,
      isDirect: false,
    }))
    .filter(({ version }) => version)
    .slice(0, 1);
}
