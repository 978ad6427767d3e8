import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { directDependencies, readDependencies } from '../../../src/registries/dependencies.js';
import { locationOf } from '../../../src/registries/package-spec.js';
import { pypiProject, sphinxSite, startRegistry } from '../../support/registry.js';
import { createCleanup, runCli } from '../../support/service.js';

const cleanup = createCleanup();
afterAll(() => cleanup.run());

function projectWith(files) {
  const folder = cleanup.folder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

async function read(files) {
  const { dependencies, warnings } = await readDependencies(projectWith(files), {
    settings: {},
    environment: {},
  });
  const names = (some) => some.map((it) => locationOf(it).replace(/^\w+:/, '')).join(' ');
  return { all: names(dependencies), direct: names(directDependencies(dependencies)), warnings };
}

const locked = (name, version, rest = '', key = 'package') =>
  `[[${key}]]\nname = "${name}"\nversion = "${version}"\n${rest}\n`;
const PYPI = 'source = { registry = "https://pypi.org/simple" }';
const CRATES_IO = 'source = "registry+https://github.com/rust-lang/crates.io-index"';
const pipfileLock = (url, packages) =>
  JSON.stringify({
    _meta: { sources: [{ name: 'first', url }] },
    default: packages,
    develop: { pytest: { version: '==8.0.0' } },
  });

test.each([
  [
    'pylock.toml',
    {
      'pylock.toml': `lock-version = "1.0"\n${locked('attrs', '25.1.0', 'index = "https://pypi.org/simple"', 'packages')}${locked('forked', '1', 'vcs = { type = "git" }', 'packages')}[[packages]]\nname = "mine"\ndirectory = { path = "." }`,
      'pylock.dev.toml': locked('pytest', '8.0.0', '', 'packages'),
    },
    'attrs@25.1.0 pytest@8.0.0',
    '',
  ],
  [
    'Pipfile and its lock',
    {
      Pipfile:
        '[[source]]\nname = "pypi"\n[packages]\nFlask = "*"\nmine = { path = "." }\n[dev-packages]\npytest = { version = ">=8" }\n[requires]\npython_version = "3.12"',
      'Pipfile.lock': pipfileLock('https://pypi.org/simple', {
        flask: { version: '==3.1.0', index: 'first' },
        click: { version: '==8.1.7' },
        mine: { path: '.', editable: true },
      }),
    },
    'flask@3.1.0 click@8.1.7 pytest@8.0.0',
    'flask@3.1.0 pytest@8.0.0',
  ],
  [
    'pdm.lock, and its export',
    {
      'pyproject.toml': '[project]\nname = "mine"\ndependencies = ["flask>=3"]',
      'pdm.lock':
        locked('click', '8.1.7') +
        locked('flask', '3.1.0') +
        locked('flask', '3.1.0', 'extras = ["async"]') +
        locked('forked', '1', 'git = "https://git.example/f"'),
      'requirements.txt': 'click==8.1.7\nflask==3.1.0',
    },
    'click@8.1.7 flask@3.1.0',
    'flask@3.1.0',
  ],
  [
    'uv.lock alone',
    {
      'uv.lock': `${locked('click', '8.1.7', PYPI)}${locked('flask', '3.1.0', `${PYPI}\ndependencies = [{ name = "click" }]`)}${locked('ruff', '0.9.0', PYPI)}${locked('mine', '0.1', 'source = { virtual = "." }\ndependencies = [{ name = "flask" }]\n[package.dev-dependencies]\ndev = [{ name = "ruff" }]')}`,
    },
    'click@8.1.7 flask@3.1.0 ruff@0.9.0',
    'flask@3.1.0 ruff@0.9.0',
  ],
  [
    'pyproject.toml alone',
    {
      'pyproject.toml': `[project]\nname = "Mine"\ndependencies = ["Flask[async]==3.1.0 ; os_name != 'nt'", "httpx>=0.27", "sibling", "x @ git+https://git.example/x"]\noptional-dependencies = { all = ["mine[a]", "rich==13.*"] }\n[dependency-groups]\ndev = ["pytest (==8.0.0)", { include-group = "x" }]\n[tool.uv.sources]\nsibling = { workspace = true }`,
    },
    'flask@3.1.0 httpx rich pytest@8.0.0',
    'flask@3.1.0 httpx rich pytest@8.0.0',
  ],
  [
    "Poetry's tables",
    {
      'pyproject.toml':
        '[tool.poetry.dependencies]\npython = "3.12"\nflask = "3.1.0"\nhttpx = { version = "^0.27" }\nlocal = { path = "../l" }\n[tool.poetry.group.dev.dependencies]\npytest = "==8.0.0"',
    },
    'flask@3.1.0 httpx pytest@8.0.0',
    'flask@3.1.0 httpx pytest@8.0.0',
  ],
  [
    'includes, which may form a circle',
    {
      'requirements.txt': '-r deps/web.txt\n--constraint=deps/limits.txt\nrich',
      'deps/web.txt': 'flask==3.1.0\n-rbase.txt',
      'deps/base.txt': 'attrs==25.1.0\n--requirement ../requirements.txt',
      'deps/limits.txt': 'rich==13.9.4\nunused==1',
      'requirements/test.txt': 'pytest==8.0.0',
    },
    'flask@3.1.0 attrs@25.1.0 rich@13.9.4 unused@1 pytest@8.0.0',
    'flask@3.1.0 attrs@25.1.0 rich@13.9.4 pytest@8.0.0',
  ],
  [
    "pip-compile's output",
    {
      'requirements.txt':
        'click==8.1.7 \\\n    --hash=sha256:00\n    # via\n    #   -r base.txt\n    #   flask\nflask==3.1.0\n    # via\n    #   -r requirements.in\n    #   flask-login\nrich==13.9.4  # via mine (pyproject.toml)',
    },
    'click@8.1.7 flask@3.1.0 rich@13.9.4',
    'flask@3.1.0 rich@13.9.4',
  ],
  [
    'Cargo.toml and its lock',
    {
      'Cargo.toml': '[dependencies]\nserde = "1"\nnew = "=0.2.1"',
      'Cargo.lock':
        locked('app', '0.1.0', 'dependencies = ["serde"]') +
        locked('serde', '1.0.200', CRATES_IO) +
        locked('syn', '2.0.70', CRATES_IO),
    },
    'serde@1.0.200 syn@2.0.70 new@0.2.1',
    'serde@1.0.200 new@0.2.1',
  ],
  [
    'Cargo.toml alone',
    {
      'Cargo.toml': `[dependencies]\njson = { package = "serde_json", version = "1.0.120" }\nlocal = { path = "l" }\n[target.'cfg(unix)'.dev-dependencies]\nlibc = "=0.2.1"`,
    },
    'serde_json libc@0.2.1',
    'serde_json libc@0.2.1',
  ],
])('%s gives the dependencies, and which are direct', async (_name, files, all, direct) => {
  expect(await read(files)).toEqual({ all, direct, warnings: [] });
});

test('what is odd is skipped with a warning that names its place, and loses no other pin', async () => {
  const { all, warnings } = await read({
    'requirements.txt': `a==1 \\\n  --hash=sha256:00\nx==$\{V}\nflask=3.0\n-r absent.txt\n<<<<<<< HEAD\nb==2`,
    'pyproject.toml': '[project\n',
  });
  expect(all).toBe('a@1 x flask b@2');
  expect(warnings).toEqual(
    [
      /Line 3 of requirements.txt.* x /,
      /Line 4/,
      /Line 5.*absent.txt/,
      /Line 6/,
      /pyproject.toml.*line 1/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

describe('resolving with a project', () => {
  const withProject = (filesAt) => {
    const project = cleanup.folder();
    const routes = (origin) => {
      for (const [name, text] of Object.entries(filesAt(origin))) writeFileSync(join(project, name), text);
      return {
        ...pypiProject(origin, 'kelp', [{ version: '2.0.0', home_page: `${origin}/kelp/` }]),
        ...sphinxSite('/kelp/', 'Kelp', '2.0.0'),
      };
    };
    return cleanup.add(startRegistry(routes, { project }));
  };

  test('an answer says that a package has no pin, and what was skipped', async () => {
    const { docvore } = await withProject(() => ({ 'requirements.txt': `kelp==$\{V}` }));
    expect((await docvore.queryInventory({ location: 'pypi:kelp', term: 'run' })).warnings).toEqual([
      expect.stringContaining('Line 1 of requirements.txt'),
      'The project pins no version of pypi:kelp.',
    ]);
  });

  test('warm project:DIR stores its direct dependencies, at their pins', async () => {
    const { url } = await withProject(() => ({}));
    const project = projectWith({ 'requirements.txt': 'kelp==2.0.0\nsand==1\n  # via kelp' });
    const flags = [
      '--pypi-url',
      url,
      '--allow',
      url,
      '--disk-cache',
      '--cache-dir',
      cleanup.folder(),
      '--format',
      'json',
    ];
    const warmed = await runCli(['warm', `project:${project}`, ...flags]);
    expect(JSON.parse(warmed.stdout).sites).toMatchObject([{ location: `${url}kelp/` }]);
    const found = await runCli(['search', `project:${project}`, 'run', '--offline', ...flags]);
    expect(JSON.parse(found.stdout).objects).toMatchObject([{ name: 'run' }]);
  });

  test('an operation on one site refuses project:', async () => {
    const { docvore } = await withProject(() => ({}));
    await expect(docvore.detect({ location: 'project:' })).rejects.toThrow('several packages');
  });

  const INDEX = 'https://user:secret@index.corp.example/simple';
  test.each([
    ['uv.lock', locked('kelp', '2.0.0', `source = { registry = "${INDEX}" }`)],
    ['poetry.lock', locked('kelp', '2.0.0', `[package.source]\ntype = "legacy"\nurl = "${INDEX}"`)],
    [
      'pylock.toml',
      locked('kelp', '2.0.0', 'wheels = [{ url = "https://index.corp.example/k.whl" }]', 'packages'),
    ],
    ['Pipfile.lock', pipfileLock(INDEX, { kelp: { version: '==2.0.0' } })],
    ['requirements.txt', `kelp==2.0.0\n--index-url ${INDEX}`],
    [
      'pyproject.toml',
      `project.dependencies = ["kelp==2.0.0"]\n[tool.uv]\nsources.kelp.index = "corp"\nindex = [{ name = "corp", url = "${INDEX}" }]`,
    ],
    ['Cargo.lock', locked('kelp', '2.0.0', 'source = "sparse+https://index.corp.example/"')],
  ])('a pin from a private index in %s is never looked up on the public one', async (file, text) => {
    const { resolve, requests } = await withProject(() => ({ [file]: text }));
    const name = file === 'Cargo.lock' ? 'crate:kelp' : 'pypi:kelp';
    for (const typed of [name, `${name}@2.0.0`]) {
      await expect(resolve(typed)).rejects.toMatchObject({
        type: 'package_not_found',
        message: expect.stringContaining(
          `${file} takes kelp 2.0.0 from a private index (index.corp.example)`,
        ),
      });
    }
    expect(requests).toEqual([]);
  });

  test('a pin from the index that --pypi-url names is looked up there', async () => {
    const { resolve } = await withProject((origin) => ({
      'requirements.txt': `-i ${origin}/simple/\nkelp==2.0.0`,
    }));
    expect(await resolve('pypi:kelp')).toMatchObject({
      version_match: 'exact',
      pinned_in: 'requirements.txt',
    });
  });
});
