import type { Elements, Nodes, Page } from '../../src/plugins/api.js';

const HEAD_LENGTH_MAX = 65_536;

/** A page's source up to `<body>`. A generator's marks there cannot be mistaken for text that quotes them. */
export const headOf = (source: string): string =>
  source.slice(0, HEAD_LENGTH_MAX).split(/<body/i, 1)[0] ?? '';

/** The children of the first match of `selectors`, or else of the whole page. */
export const contentsOf = (page: Page, selectors: readonly string[]): Nodes =>
  firstMatch(page, selectors)?.contents() ?? page.dom().root().contents();

/** The first match of the first selector that matches anything in the page. */
export function firstMatch(page: Page, selectors: readonly string[]): Elements | undefined {
  const root = page.dom().root();
  for (const selector of selectors) {
    const found = root.find(selector);
    if (found.length > 0) return found.first();
  }
  return undefined;
}
