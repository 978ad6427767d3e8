/** One timing in a process of its own, as a command or a new server meets it: `first-answer.ts SITE TERM|--peer`. */
import { readFileSync } from 'node:fs';
import { corpusPath } from '../test/support/corpus.js';
import { ask, load } from './name-index.js';
import { buildMiniSearch } from './peers.js';

const [site = '', term = ''] = process.argv.slice(2);
const bytes = readFileSync(corpusPath(site, 'objects.inv'));
const entries = term === '--peer' ? (await load(bytes)).entries : undefined;
const start = performance.now();
if (entries) buildMiniSearch(entries);
else await ask((await load(bytes)).index, term);
console.log(performance.now() - start);
