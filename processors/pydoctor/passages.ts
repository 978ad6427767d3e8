import { eachOf, type Page, type Passage } from '../../src/plugins/api.js';
import { DIALECT } from './dialect.js';

/** "Overrides" and "from" lines stand before a member's docstring, and would pass for its first sentence. */
const TEXT_DIALECT = { drop: `${DIALECT.drop}, .interfaceinfo` };

/** The docstring of a module or class, and that of each function and variable on its page. */
export function passages(page: Page): Passage[] {
  const $ = page.dom();
  const members = eachOf($('#childList > div')).flatMap((block): Passage[] => {
    const name = block.children('a[name]').last().attr('name');
    if (!name) return [];
    const text = page.text(block.children('.functionBody'), TEXT_DIALECT);
    return [
      {
        uri: `#${name}`,
        title: name,
        text,
        signature: page.text(block.children('.functionHeader'), DIALECT),
      },
    ];
  });
  return [{ uri: '', title: '', text: page.text($('div.moduleDocstring'), TEXT_DIALECT) }, ...members];
}
