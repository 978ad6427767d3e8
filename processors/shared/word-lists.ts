export { type WordLists, WordListsBuilder } from '../../src/search/text/index/word-lists.js';
