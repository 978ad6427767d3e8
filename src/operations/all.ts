import { browseTree } from './browse-tree.js';
import { detect } from './detect.js';
import { diffInventories } from './diff-inventories.js';
import { listSites } from './list-sites.js';
import type { Operation } from './operation.js';
import { queryContent } from './query-content.js';
import { queryInventory } from './query-inventory.js';
import { resolvePackage } from './resolve-package.js';
import { summarizeInventory } from './summarize-inventory.js';
import { surveyProcessors } from './survey-processors.js';
import { verifySymbols } from './verify-symbols.js';

export const OPERATIONS: readonly Operation[] = [
  queryInventory,
  queryContent,
  summarizeInventory,
  detect,
  surveyProcessors,
  resolvePackage,
  verifySymbols,
  diffInventories,
  listSites,
];

/** The server also has what only the search page needs, which would only lengthen an agent's tool list. */
export const REST_OPERATIONS: readonly Operation[] = [...OPERATIONS, browseTree];
