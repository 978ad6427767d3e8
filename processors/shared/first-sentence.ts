export { firstSentenceMarkdown } from '../../src/markdown/snippet.js';
