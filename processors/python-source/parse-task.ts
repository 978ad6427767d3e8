import type { Task } from '../shared/offload.js';
import type { Parsed, ParseModules } from './syntax/parser.js';

function createParseTask(): Task<string[], Parsed[]> {
  // WebAssembly's memory is never given back, so each thread loads the grammar once.
  let parser: Promise<ParseModules> | undefined;
  return {
    name: 'parse-python',
    load: () => (parser ??= import('./syntax/parser.js').then(({ loadParser }) => loadParser())),
  };
}

export const parsePythonTask = createParseTask();
