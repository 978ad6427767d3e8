import { createRequire } from 'node:module';
import type * as TreeSitter from '@vscode/tree-sitter-wasm';
import type { Outline } from './outline.js';
import { outlineOf } from './read-module.js';

/** A pure function from a module's text to its outline. */
export type ParseModule = (text: string) => Outline;

/** Loads tree-sitter and its Python grammar, both WebAssembly. */
export async function loadParser(): Promise<ParseModule> {
  const require = createRequire(import.meta.url);
  const { Parser, Language } = require('@vscode/tree-sitter-wasm') as typeof TreeSitter;
  await Parser.init();
  const parser = new Parser();
  parser.setLanguage(
    await Language.load(require.resolve('@vscode/tree-sitter-wasm/wasm/tree-sitter-python.wasm')),
  );
  return (text) => {
    const source = text.replace(/\r\n?/g, '\n');
    const tree = parser.parse(source);
    if (!tree) throw new Error('the parser gave up');
    try {
      // A slice of a string keeps all of it alive. The copy lets go of the source, and drops what is undefined.
      return JSON.parse(JSON.stringify(outlineOf(tree.rootNode, source)));
    } finally {
      tree.delete();
    }
  };
}
