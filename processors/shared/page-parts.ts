import type { Elements, Nodes, Page } from '../../src/plugins/api.js';

const HEAD_LENGTH_MAX = 65_536;

/** A page's source up to `<body>`. A generator's marks there cannot be mistaken for text that quotes them. */
export const headOf = (source: string): string =>
  source.slice(0, HEAD_LENGTH_MAX).split(/<body/i, 1)[0] ?? '';

/** The children of the first match of `selectors`, or else of the whole page. */
export const contentsOf = (page: Page, selectors: readonly string[]): Nodes =>
  firstMatch(page, selectors)?.contents() ?? page.dom().root().contents();

/** Whether the source has all of a selector's names. Searching the tree in vain would parse the whole page. */
function mayMatch(selector: string, source: string): boolean {
  return [...selector.matchAll(/[\w-]+/g)].every(({ 0: name, index }) => {
    const isTag = index === 0 || selector[index - 1] === ' ';
    return isTag ? new RegExp(`<${name}`, 'i').test(source) : source.includes(name);
  });
}

/** The first match of the first selector that matches anything. Each is made of tags, ids, classes and attributes. */
export function firstMatch(page: Page, selectors: readonly string[]): Elements | undefined {
  const root = page.dom().root();
  for (const selector of selectors.filter((it) => mayMatch(it, page.source))) {
    const found = root.find(`${selector}:first`);
    if (found.length > 0) return found;
  }
  return undefined;
}
