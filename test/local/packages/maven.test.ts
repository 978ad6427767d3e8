import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { readDependencies } from '../../../src/registries/dependencies.js';
import { java } from '../../../src/registries/java/index.js';
import { maven } from '../../../src/registries/maven/index.js';
import { filesOf, zipOf } from '../../support/archives.js';
import { fixturePath } from '../../support/fixtures.js';
import { failureOf, useLibrary } from '../../support/library.js';

const { open, host } = useLibrary();
const JAR = zipOf(filesOf(fixturePath('javadoc')));
const PANTRY = 'maven:org.example:pantry';
const AT = '/org/example/pantry';
const VERSIONS = ['1.9', '2.0', '2.1.0', '2.1.10', '2.1.9', '2.2', '3.0-M1'];
const REPOSITORY = {
  [`${AT}/maven-metadata.xml`]: `<metadata><versioning><release>3.0-M1</release><versions>${VERSIONS.map(
    (version) => `<version>${version}</version>`,
  ).join('')}</versions></versioning></metadata>`,
  ...Object.fromEntries(VERSIONS.slice(2).map((it) => [`${AT}/${it}/pantry-${it}-javadoc.jar`, JAR])),
  [`${AT}/1.9/pantry-1.9-javadoc.jar`]: zipOf({ 'META-INF/MANIFEST.MF': '' }),
  [`${AT}/4.0-SNAPSHOT/maven-metadata.xml`]:
    '<metadata><versioning><snapshotVersions><snapshotVersion><value>4.0-20240101.1-2</value></snapshotVersion><snapshotVersion><classifier>javadoc</classifier><value>4.0-20240101.1-1</value></snapshotVersion></snapshotVersions></versioning></metadata>',
  [`${AT}/4.0-SNAPSHOT/pantry-4.0-20240101.1-1-javadoc.jar`]: JAR,
};

function folderOf(files) {
  const folder = mkdtempSync(join(tmpdir(), 'docvore-maven-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, content] of Object.entries<string | Buffer>(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

beforeEach(() => {
  vi.stubEnv('HOME', folderOf({}));
  vi.stubEnv('GRADLE_USER_HOME', undefined);
});
afterEach(() => vi.unstubAllEnvs());

async function withRepository(options = {}, files = REPOSITORY) {
  const server = await host(files);
  const docvore = await open({ mavenUrl: server.url, javaDocsUrl: server.url, ...options });
  return { server, docvore, resolve: (text) => docvore.resolvePackage({ package: text }) };
}

describe('an artifact', () => {
  test('answers from its javadoc jar, which is downloaded once', async () => {
    const { server, docvore } = await withRepository();
    const [found] = (await docvore.queryContent({ location: `${PANTRY}@2.1.0`, term: 'Shelf.dust' }))
      .documents;
    expect(found.signature).toBe('public void dust()');
    expect(server.requests).toEqual([`${AT}/2.1.0/pantry-2.1.0-javadoc.jar`]);
    expect((await docvore.queryContent({ content_id: found.content_id })).documents[0].signature).toBe(
      found.signature,
    );
  });

  test.each([
    ['', '2.2'],
    ['@latest', '2.2'],
    ['@2.1', '2.1.10'],
    ['@2.1.+', '2.1.10'],
    [':2.1.9', '2.1.9'],
    ['@3', '3.0-M1'],
    ['@4.0-SNAPSHOT', '4.0-SNAPSHOT'],
  ])('asked for as "%s" is %s', async (asked, version) => {
    const { resolve } = await withRepository();
    expect(await resolve(PANTRY + asked)).toMatchObject({
      version_found: version,
      location: expect.stringMatching(new RegExp(`/${version}/pantry-.*-javadoc.jar!/$`)),
    });
  });

  test.each([
    [`${PANTRY}@2.0`, 'processor_unavailable', '2.0 was released with no javadoc jar'],
    [`${PANTRY}@1.9`, 'processor_unavailable', 'holds no Javadoc'],
    [`${PANTRY}@9.9`, 'package_not_found', 'no version 9.9'],
    ['maven:org.example:absent', 'package_not_found', 'no artifact org.example:absent'],
    ['maven:pantry', 'request_invalid', 'not valid'],
    ['maven:org..example:pantry', 'request_invalid', 'not valid'],
    [`${PANTRY}@../2.0`, 'request_invalid', 'not valid'],
  ])('%s is %s', async (text, type, cause) => {
    const { resolve } = await withRepository();
    expect(await failureOf(resolve(text))).toMatchObject({ type, message: expect.stringContaining(cause) });
  });

  test.each([
    [`.m2/repository${AT}/2.0`, {}],
    [
      `elsewhere${AT}/2.0`,
      {
        '.m2/settings.xml': `<settings><localRepository>\${user.home}/elsewhere</localRepository></settings>`,
      },
    ],
    ['.gradle/caches/modules-2/files-2.1/org.example/pantry/2.0/3fa9', {}],
  ])('is read offline from ~/%s', async (folder, others) => {
    const home = folderOf({ [`${folder}/pantry-2.0-javadoc.jar`]: JAR, ...others });
    vi.stubEnv('HOME', home);
    const { server, docvore, resolve } = await withRepository({ offline: true });
    const { location, documents } = await docvore.queryContent({
      location: `${PANTRY}@2.0`,
      term: 'Shelf.dust',
    });
    expect(location).toBe(`${pathToFileURL(join(home, folder))}/pantry-2.0-javadoc.jar!/`);
    expect(documents[0].description).toMatch(/^Dusts/);
    expect((await resolve(PANTRY)).warnings).toEqual([expect.stringContaining('2.0 is the newest')]);
    expect(server.requests).toEqual([]);
  });

  test('is not read from the local repository for a server’s caller, unless a setting asks for that', async () => {
    const context = { settings: { mavenUrl: '', offline: false }, environment: { HOME: '/home/a' } };
    expect(await maven.folders(context)).toEqual([]);
    const settings = { ...context.settings, mavenLocalRepository: '~/jars' };
    expect(await maven.folders({ ...context, settings })).toEqual(['/home/a/jars']);
  });
});

const dependency = (artifact, version = '', more = '') =>
  `<dependency><groupId>g</groupId><artifactId>${artifact}</artifactId>${version && `<version>${version}</version>`}${more}</dependency>`;
const pom = (artifact, body) =>
  `<?xml version="1.0"?>\n<project><groupId>own</groupId><artifactId>${artifact}</artifactId><version>7</version>\n${body}</project>`;
const managing = (...listed) =>
  `<dependencyManagement><dependencies>${listed.join('')}</dependencies></dependencyManagement>`;
const using = (...listed) => `<dependencies>${listed.join('')}</dependencies>`;
const childOf = (artifact) =>
  `<parent><groupId>own</groupId><artifactId>${artifact}</artifactId><version>7</version></parent>`;

async function pinsOf(files, registry: typeof maven | typeof java = maven) {
  const folder = folderOf(files);
  const context = {
    settings: { offline: true, mavenLocalRepository: join(folder, 'local') },
    environment: {},
  };
  const { dependencies, warnings } = await readDependencies(folder, context, [registry]);
  return {
    pins: dependencies.map((it) => `${it.name} ${it.version} ${it.file}${it.isDirect ? '' : ' indirect'}`),
    warnings,
  };
}

describe('pins', () => {
  test('choose the version of a package that is named without one', async () => {
    const listed = dependency('pantry', '2.1.9').replace('>g<', '>org.example<');
    const { resolve } = await withRepository({ project: folderOf({ 'pom.xml': pom('app', using(listed)) }) });
    expect(await resolve(PANTRY)).toMatchObject({ version_found: '2.1.9', pinned_in: 'pom.xml' });
  });

  test('come from a POM with its properties, modules, parents and imports', async () => {
    const { pins, warnings } = await pinsOf({
      'pom.xml': pom(
        'root',
        childOf('company') +
          '<modules><module>core</module></modules><properties><a.version>1.1</a.version></properties>' +
          managing(dependency('bill', '5', '<scope>import</scope>'), dependency('b', '2.0')) +
          using(dependency('a'), `<!-- ${dependency('commented', '1')} -->`, dependency('exact', '[3.1]')),
      ),
      'core/pom.xml': pom(
        'core',
        childOf('root') +
          using(
            dependency('b'),
            dependency('c'),
            dependency('d', `\${project.version}`),
            dependency('range', '[1,2)'),
          ),
      ),
      'local/own/company/7/company-7.pom': pom(
        'company',
        `<properties><a.version>1.0</a.version></properties>${managing(dependency('a', `\${a.version}`))}`,
      ),
      'local/g/bill/5/bill-5.pom': pom(
        'bill',
        managing(dependency('b', '9'), dependency('c', '3'), dependency('e', '4')),
      ),
    });
    expect(pins.sort()).toEqual([
      'g:a 1.1 pom.xml',
      'g:b 2.0 core/pom.xml',
      'g:c 3 core/pom.xml',
      'g:d 7 core/pom.xml',
      'g:e 4 pom.xml indirect',
      'g:exact 3.1 pom.xml',
      'g:range undefined core/pom.xml',
    ]);
    expect(warnings).toEqual([]);
  });

  test('that a missing parent holds are warned of', async () => {
    const { pins, warnings } = await pinsOf({
      'pom.xml': pom('app', childOf('company') + using(dependency('a'))),
    });
    expect(pins).toEqual(['g:a undefined pom.xml']);
    expect(warnings).toEqual([expect.stringMatching(/g:a.*lacks own:company:7/)]);
  });

  test('come from Gradle’s lock file first, then its catalog and its scripts', async () => {
    const { pins } = await pinsOf({
      'settings.gradle.kts': 'include(":app", "lib")',
      'app/gradle.lockfile':
        '# A comment\r\ng:a:0.9=testRuntimeClasspath\r\ng:a:1.5=compileClasspath\r\ng:z:2=runtimeClasspath\r\nempty=\r\n',
      'gradle/libs.versions.toml': `[versions]\nb = "2.0"\nc = { strictly = "[3,4)", prefer = "3.1" }\n[libraries]\na = "g:a:1.0"\nb = { module = "g:b", version.ref = "b" }\nc = { group = "g", name = "c", version.ref = "c" }\nd = { module = "g:d" }\n`,
      'lib/build.gradle': `dependencies {\n  api 'g:e:5.+'\n  // api 'g:old:1'\n  /*\n  api 'g:older:1'\n  */\n  testImplementation("g:f:$version")\n}`,
    });
    expect(pins).toEqual([
      'g:a 1.5 app/gradle.lockfile',
      'g:a 0.9 app/gradle.lockfile',
      'g:z 2 app/gradle.lockfile indirect',
      'g:a 1.0 gradle/libs.versions.toml',
      'g:b 2.0 gradle/libs.versions.toml',
      'g:c 3.1 gradle/libs.versions.toml',
      'g:d undefined gradle/libs.versions.toml',
      'g:e 5 lib/build.gradle',
      'g:f undefined lib/build.gradle',
    ]);
  });

  test.each([
    ['pom.xml', '<project>\n<dependencies>\n</project>', 'line 2: <dependencies> is never closed'],
    ['pom.xml', '', 'holds no XML'],
    ['gradle.lockfile', 'g:a:1=x\n<<<<<<< HEAD', 'line 2'],
    [
      'gradle/libs.versions.toml',
      '[libraries]\na = { module = "g:a", version.ref = "x" }',
      'line 2: [versions] has no "x"',
    ],
  ])('in a malformed %s are an error', async (file, text, cause) => {
    const { type, message } = await failureOf(pinsOf({ [file]: text }));
    expect(type).toBe('request_invalid');
    expect(message).toContain(file);
    expect(message).toContain(cause);
  });
});

describe('Java', () => {
  const siteAt = (path) => ({
    ...filesOf(fixturePath('javadoc'), path),
    [path]: filesOf(fixturePath('javadoc'))['index.html'],
  });

  test.each([
    ['java@21', '/en/java/javase/21/docs/api/'],
    ['java@17.0.2', '/en/java/javase/17/docs/api/'],
    ['java@1.8', '/javase/8/docs/api/'],
    ['java', '/en/java/javase/25/docs/api/'],
    ['jdk@11', '/11/docs/api/'],
  ])('%s is at %s', async (text, path) => {
    const { server, resolve } = await withRepository({}, siteAt(path));
    expect((await resolve(text)).location).toBe(server.origin + path);
  });

  test('has no release 99', async () => {
    const { resolve } = await withRepository();
    expect(await failureOf(resolve('java@99'))).toMatchObject({ type: 'package_not_found' });
  });

  test.each([
    [
      'pom.xml',
      pom('app', `<properties><v>1.8</v><maven.compiler.source>\${v}</maven.compiler.source></properties>`),
      '8',
    ],
    ['build.gradle.kts', 'java { toolchain { languageVersion = JavaLanguageVersion.of(21) } }', '21'],
    ['build.gradle', 'sourceCompatibility = JavaVersion.VERSION_1_8', '8'],
    ['.java-version', 'temurin64-17.0.9\n', '17'],
  ])('is pinned in %s', async (file, text, release) => {
    expect((await pinsOf({ [file]: text }, java)).pins).toEqual([`java ${release} ${file} indirect`]);
  });
});
