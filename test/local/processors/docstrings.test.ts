import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { createDocvore } from '../../../src/index.js';
import { fixturePath } from '../../support/fixtures.js';
import { render, textOf } from '../../support/html-tree.js';

// The truth here is the fixtures' source, not their HTML: what was written for an object must be its entry.

const docvore = await createDocvore({ config: false, diskCache: false });
afterAll(() => docvore.close());

const DOCSTRING = /^( *)(?:async )?(?:def|class) (\w+).*:\n +"""([\s\S]*?)"""/gm;
const DIRECTIVE =
  /^( *)\.\. (?:py:)?(?:function|class|method|attribute|exception):: ([\w.]+).*\n((?:\1 +.*\n|\n)*)/gm;

/** The lines that are plain sentences, without a field's label. Lines with other markup are not compared. */
const sentencesIn = (text) =>
  text
    .split('\n')
    .map((line) => line.trim().replace(/^(?::[\w ]+:|\w+(?: \(\w+\))?:) /, ''))
    .filter((line) => /^[A-Z][\w ,'.]+ [\w]+\.$/.test(line))
    .flatMap((line) => line.replaceAll("'", '').split(/(?<=\.) /));

/** Each documented object of a project, with its own sentences. */
function writtenIn(project) {
  const folder = fixturePath(`../projects/${project}`);
  const files = readdirSync(folder, { recursive: true })
    .map(String)
    .filter((name) => /\.(?:py|rst)$/.test(name));
  return files.flatMap((name) => {
    const source = readFileSync(`${folder}/${name}`, 'utf8');
    const flat = source.split(/^(?= +\.\. (?:py:)?(?:method|attribute|class)::)/m);
    const found = name.endsWith('.py')
      ? [...source.matchAll(DOCSTRING)]
      : flat.flatMap((part) => [...part.matchAll(DIRECTIVE)]);
    return found.map(([, , path, text]) => ({ leaf: path.split('.').at(-1), sentences: sentencesIn(text) }));
  });
}

const sites = readdirSync(fixturePath(''));
test.each([
  ...sites.filter((site) => /^sphinx-(?!german)/.test(site)).map((site) => [site, 'sphinx']),
  ...sites.filter((site) => site === 'mkdocs-material').map((site) => [site, 'mkdocs']),
  ['sample', 'sample'],
  ['pydoctor', 'pydoctor'],
])('each entry of %s says what its source says, and nothing of its neighbours', async (site, project) => {
  const written = writtenIn(project).filter(({ sentences }) => sentences.length > 0);
  const { objects } = await docvore.queryInventory({
    location: fixturePath(site),
    term: '',
    results_max: 1000,
  });
  const leafOf = ({ name }) => name.split('.').at(-1);
  let checked = 0;
  for (const object of objects.filter(
    ({ specifics }) => specifics.domain === 'py' && specifics.role !== 'module',
  )) {
    const [own, namesake] = written.filter(({ leaf }) => leaf === leafOf(object));
    if (
      !own ||
      namesake ||
      objects.filter((other) => leafOf(other) === own.leaf && other.uri !== object.uri).length > 0
    )
      continue;
    const [{ description }] = (await docvore.queryContent({ content_id: object.content_id })).documents;
    const shown = textOf(render(description).tree).replace(/['’]/g, '').replace(/\s+/g, ' ');
    expect(
      own.sentences.filter((sentence) => !shown.includes(sentence)),
      object.name,
    ).toEqual([]);
    // A class may list its members by their first sentences.
    const others = written
      .filter((other) => other !== own)
      .flatMap(({ sentences }) => sentences.slice(/class|exception/.test(object.specifics.role) ? 1 : 0));
    expect(
      others.filter((sentence) => shown.includes(sentence) && !own.sentences.includes(sentence)),
      object.name,
    ).toEqual([]);
    checked++;
  }
  expect(checked).toBeGreaterThanOrEqual(3);
});
