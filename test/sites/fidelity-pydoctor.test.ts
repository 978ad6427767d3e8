import { expect, test } from 'vitest';
import { corpusPath } from '../support/corpus.js';
import { fixturePath } from '../support/fixtures.js';
import { attribute, elementsIn, findAll, hasClass, textOf } from '../support/html-tree.js';
import { measureFidelity } from './fidelity-oracle.js';

const withClass = (nodes, ...names) => findAll(nodes, (node) => hasClass(node, ...names));

/** Links of the layout, and what Pydoctor writes where there is no text. */
const skip = (node) =>
  hasClass(node, 'sourceLink', 'headerLink', 'rst-variable-linewrap') ||
  attribute(node, 'href')?.startsWith('classIndex.html') === true ||
  (hasClass(node, 'undocumented', 'rst-undocumented') && /^(Undocumented|No summary)$/.test(textOf(node)));

/** Their first letter is raised to make a line of them, so they are compared apart. */
const isRelation = (node) => hasClass(node, 'interfaceinfo');
const capitalized = (text) => text[0].toUpperCase() + text.slice(1);

function signaturesOf(header) {
  const overloads = withClass(header, 'function-overload');
  return (overloads.length > 0 ? overloads : [header]).map((node) =>
    textOf(node, skip).replace('@overload', '').trim().replace(/[:=]$/, ''),
  );
}

const blockNamed = (tree, name) =>
  findAll(tree, (node) => node.tagName === 'a' && attribute(node, 'name') === name)[0].parentNode;

function expectMember(block) {
  const [body] = withClass(block, 'functionBody');
  return {
    signatures: signaturesOf(withClass(block, 'functionHeader')[0]),
    own: [body],
    skip: (node) => skip(node) || isRelation(node),
    members: findAll(body, isRelation).map((node) => ({ signature: capitalized(textOf(node)), text: '' })),
  };
}

function expectPage(tree, ids, name) {
  const [extras] = withClass(tree, 'extrasDocstring');
  const header = elementsIn(extras).find((node) => withClass(node, 'py-defname').length > 0);
  const members = [];
  const mayAlsoSay = [];
  const parts = elementsIn(ids.get('splitTables'));
  for (const [at, table] of parts.entries()) {
    const rows = findAll(table, (node) => node.tagName === 'tr' && !hasClass(node, 'private')).map((row) =>
      elementsIn(row).map((cell) => textOf(cell)),
    );
    if (hasClass(parts[at - 1], 'inheritedFrom')) {
      const base = textOf(findAll(parts[at - 1], (node) => node.tagName === 'code')[0]);
      mayAlsoSay.push(`Inherited from ${base} ${rows.map(([, member]) => member)}`);
      continue;
    }
    for (const [kind, member, summary] of rows) {
      const keyword = /^(Module|Package)$/.test(kind)
        ? 'module'
        : /^(Class|Interface|Exception)$/.test(kind) && 'class';
      const block = !keyword && blockNamed(tree, `${name}.${member}`);
      members.push({
        signature: block
          ? signaturesOf(withClass(block, 'functionHeader')[0]).join()
          : `${keyword} ${member}`,
        text: block ? textOf(withClass(block, 'functionBody'), skip) : summary,
      });
    }
  }
  return {
    signatures: header ? signaturesOf(header) : [''],
    own: [...withClass(tree, 'moduleDocstring'), ...elementsIn(extras).filter((node) => node !== header)],
    skip,
    members,
    mayAlsoSay,
  };
}

const expectPydoctor = ({ object, tree, ids }) =>
  object.uri.includes('#') ? expectMember(blockNamed(tree, object.name)) : expectPage(tree, ids, object.name);

test.each([
  ['twisted/api', () => corpusPath('twisted', 'api')],
  ['the fixture', () => fixturePath('pydoctor')],
])('99 in 100 entries of %s are faithful to their page', async (site, folder) => {
  const { checked, failures, share } = await measureFidelity(folder(), expectPydoctor);
  console.log([`${site}: ${checked - failures.length} of ${checked}`, ...failures].join('\n  '));
  expect(share).toBeGreaterThanOrEqual(0.99);
});
