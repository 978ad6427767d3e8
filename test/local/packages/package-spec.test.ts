import { expect, test } from 'vitest';
import { parsePackage, withoutCredentials } from '../../../src/registries/package-spec.js';
import { projectLinks } from '../../../src/registries/pypi/project-links.js';
import { matchVersion } from '../../../src/registries/versions.js';

test.each([
  ['pypi:flask', 'pypi', 'flask', undefined],
  ['pypi:flask@3.0.2', 'pypi', 'flask', '3.0.2'],
  [' "PyPI: Flask[async,dotenv] == v3.0.2" ', 'pypi', 'flask', '3.0.2'],
  ['pypi:Zope.Interface_x@6.0RC1', 'pypi', 'zope-interface-x', '6.0rc1'],
  ['pypi:flask==3.0.*', 'pypi', 'flask', '3.0'],
  ['pypi:2to3@latest', 'pypi', '2to3', 'latest'],
  ['crate:serde@1', 'crate', 'serde', '1'],
  ['crate:Serde_JSON@1.0.0-RC.1', 'crate', 'serde_json', '1.0.0-RC.1'],
  ['python', 'python', 'python', undefined],
  ['Python@3.12', 'python', 'python', '3.12'],
  ['rust:std', 'rust', 'std', undefined],
  ['rust:core@nightly', 'rust', 'core', 'nightly'],
])('%s is a package', (text, registry, name, version) => {
  expect(parsePackage(text)).toEqual({ registry, name, version });
});

test.each([
  'https://example.org/pypi:x',
  'python/docs',
  'python3',
  'python@3/x',
  'pypi:8080/docs',
  'C:\\docs',
  '',
])('"%s" is some other kind of location', (text) => expect(parsePackage(text)).toBeUndefined());

test.each([
  ['pypi:', 'no name'],
  ['pypi:../admin', 'name that is not valid'],
  ['pypi:flask@', 'no version'],
  ['pypi:flask@1/../2', 'version that is not valid'],
  ['pypi:flask>=3', 'range'],
  ['crate:serde@^1', 'range'],
  ['python@three', 'version that is not valid'],
])('%s is refused: %s', (text, cause) => {
  expect(() => parsePackage(text)).toThrow(
    expect.objectContaining({ type: 'request_invalid', message: expect.stringContaining(cause) }),
  );
});

test.each([
  ['3.0.2', 'v3.0.2', 'exact'],
  ['3.0', '3.0.0', 'exact'],
  ['2.1.0+cpu', '2.1.0', 'exact'],
  ['1.0.post1', '1.0', 'exact'],
  ['1.0rc1', '1.0-RC.1', 'exact'],
  ['3.0.2', '3.0.x', 'series'],
  ['3.0.0', '3.0', 'series'],
  ['3.0.2', '3.0.3', 'series'],
  ['1', '1.0.200', 'series'],
  ['3.1.0rc1', '3.1.0', 'series'],
  ['3.1', '3.10', 'other'],
  ['2.2.5', '3.0.x', 'other'],
  ['3.0', 'stable', 'unknown'],
  [undefined, '3.0', 'unknown'],
])('asked for %s, the documentation of %s is %s', (asked, found, match) => {
  expect(matchVersion(asked, found)).toBe(match);
});

test('code hosts, and services that have a page for every project, are not probed', () => {
  const links = [
    { label: 'Documentation', url: 'https://github.com/sea/kelp#readme' },
    { label: 'Homepage', url: 'https://gitlab.example.org/sea/kelp' },
    { label: 'Changes', url: 'kelp.readthedocs.io/en/stable/changes.html' },
  ];
  const description =
    'https://ci.example/kelp/kelp https://kelp.example/logo.png https://sea.github.io/kelp/api/.';
  expect(projectLinks('kelp', [{ links, description }]).links.map(({ url }) => url)).toEqual([
    'https://kelp.readthedocs.io/en/stable/changes.html',
    'https://sea.github.io/kelp/api/',
  ]);
});

test.each([
  ['https://user:secret@docs.example/x', 'https://docs.example/x'],
  ['user:p@ss@docs.example/x', 'docs.example/x'],
  ['pypi:flask@latest', 'pypi:flask@latest'],
  ['rust:std@nightly', 'rust:std@nightly'],
  ['python@latest', 'python@latest'],
  ['https://docs.example/@scope/name', 'https://docs.example/@scope/name'],
  ['./node_modules/@types/node', './node_modules/@types/node'],
])('%s is shown as %s', (typed, shown) => expect(withoutCredentials(typed)).toBe(shown));
