/** What a processor may import. All of it is promised to plugins, which get it as `docvore/plugin`. */

export { findFirst } from '../formats/first-found.js';
export { loadPlainText } from '../formats/html-text.js';
export { isRecord, readDataObject, unescapeString } from '../formats/script-data.js';
export { sectionEntries, sectionPassages } from '../formats/section-list.js';
export { readSiteName } from '../formats/site-name.js';
export { deprecatesWhole } from '../markdown/deprecation.js';
export { boldText, codeFence, codeSpan, escapeText } from '../markdown/escape.js';
export {
  itemList,
  joinBlocks,
  labelled,
  type Member,
  memberList,
  unwrapSignature,
} from '../markdown/layout.js';
export type { Dialect, Elements, Nodes, Page, PassageObjects, Rule, Writer } from '../markdown/page.js';
export { eachOf } from '../markdown/selection.js';
export { firstSentence } from '../markdown/snippet.js';
export { decodeLeniently, type Entry, splitUri } from '../model/entry.js';
export { DocvoreError } from '../model/errors.js';
export type { FullText, Passage } from '../model/full-text.js';
export { limitExceeded } from '../model/limits.js';
export type { NameSyntax, ParsedName } from '../model/name-syntax.js';
export type { Resource, Site } from '../model/site.js';
export type { Usage } from '../model/usage.js';
export type {
  Base,
  CodeVerdict,
  Extraction,
  Finding,
  Inventory,
  InventoryProcessor,
  Processor,
  Recognition,
  Round,
  StructureProcessor,
} from './processor.js';
