import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type * as TreeSitter from '@vscode/tree-sitter-wasm';
import type { Outline } from './outline.js';
import { outlineOf } from './read-module.js';

export type Parsed = Outline | { failure: string };

/** A pure function from modules' texts to their outlines. */
export type ParseModules = (texts: string[]) => Parsed[];

/** Loads tree-sitter and its Python grammar, both WebAssembly. */
export async function loadParser(): Promise<ParseModules> {
  const require = createRequire(import.meta.url);
  // The build copies these two here, since their package holds 20 MB of other grammars.
  const folder = join(dirname(require.resolve('docvore/package.json')), 'dist/tree-sitter');
  const { Parser, Language } = require(join(folder, 'tree-sitter.cjs')) as typeof TreeSitter;
  await Parser.init();
  const parser = new Parser();
  parser.setLanguage(await Language.load(join(folder, 'tree-sitter-python.wasm')));
  function parse(text: string): Parsed {
    const source = text.replace(/\r\n?/g, '\n');
    const tree = parser.parse(source);
    if (!tree) return { failure: 'the parser gave up' };
    try {
      // A slice of a string keeps all of it alive. The copy lets go of the source, and drops what is undefined.
      return JSON.parse(JSON.stringify(outlineOf(tree.rootNode, source)));
    } catch (error) {
      // An expression that is nested thousands of levels deep overflows the stack.
      return { failure: (error as Error).message };
    } finally {
      tree.delete();
    }
  }
  return (texts) => texts.map(parse);
}
