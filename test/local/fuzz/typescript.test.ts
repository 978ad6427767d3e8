import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inventoryOf } from '../../../processors/typescript/inventory.js';
import { readPackage } from '../../../processors/typescript/read-package.js';
import { jsDocMarkdown } from '../../../processors/typescript/text/jsdoc-markdown.js';
import { linesOf } from '../../../src/markdown/lines.js';
import { textOf } from '../../support/fuzzing.js';
import { siteOfFiles } from '../../support/site-of-files.js';

const name = fc.constantFrom('A', 'B', 'C');
const from = fc.constantFrom("'./index'", "'./a'", "'./b'", "'./gone'");
const STATEMENTS = [
  (_a, _b, module) => `export * from ${module};`,
  (a, _b, module) => `export * as ${a} from ${module};`,
  (a, b, module) => `export { ${a} as ${b} } from ${module};`,
  (a, b, module) => `import { ${a} as ${b} } from ${module};`,
  (a, _b, module) => `import ${a} = require(${module});`,
  (a, b) => `export import ${a} = ${b}.${a};`,
  (a) => `export = ${a};`,
  (a) => `export default ${a};`,
  (a, b) => `export class ${a} extends ${b} { static ${b}: typeof ${a} }`,
  (a, b) => `export interface ${a} extends Omit<${b}, 'A'> { ${b}: ${a}; (): void }`,
  (a, b) => `export const ${a}: typeof ${b} & ${b};`,
  (a, b) => `export namespace ${a} { export { ${b} }; }`,
  (a, b, module) => `declare module ${module} { interface ${a} { ${b}: 1 } }`,
];
const file = fc
  .array(fc.tuple(fc.constantFrom(...STATEMENTS), name, name, from), { maxLength: 6 })
  .map((statements) => statements.map(([write, ...parts]) => write(...parts)).join('\n'));

test('any tangle of exports is read to its end, survives JSON, and has no listed name called absent', () =>
  fc.assert(
    fc.asyncProperty(file, file, file, async (index, a, b) => {
      const site = siteOfFiles({
        'package.json': '{"name":"kelp"}',
        'index.d.ts': index,
        'a.d.ts': a,
        'b.d.ts': b,
      });
      const api = await readPackage(site);
      const inventory = inventoryOf(JSON.parse(JSON.stringify(api)));
      expect(inventory.entries).toEqual(inventoryOf(api).entries);
      for (const entry of inventory.entries) {
        expect((await inventory.extract(entry, site)).markdown).toBeTruthy();
        expect((await inventory.lookUp(entry.name, site)).status).toBe('documented');
        await inventory.lookUp(`kelp.${entry.name}.A`, site);
      }
    }),
    { numRuns: 400 },
  ));

test('no comment leaves a code fence open', () =>
  fc.assert(
    fc.property(
      textOf(
        '\n',
        '\n```\n',
        '\n```js\n',
        '\n@example\n',
        '\n@see ',
        '\n@returns ',
        '\n@param a ',
        '{@link a}',
        '<pre>',
        '</pre>',
        'word ',
      ),
      (comment) => {
        const { fence } = [...linesOf(`${jsDocMarkdown(comment, 'js')}\n\nAfter.`)].at(-1);
        expect(fence).toBeUndefined();
      },
    ),
  ));
