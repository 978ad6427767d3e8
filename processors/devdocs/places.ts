import { type Dialect, type Elements, type Extraction, eachOf, type Page } from '../../src/plugins/api.js';
import { nodesAfter } from '../shared/sections.js';

/** An entry that opens with a box of facts and no heading, and runs on to the next such box. */
export function extractAfterBox(page: Page, anchor: string, dialect: Dialect): Extraction | undefined {
  const box = page.element(anchor, 'body');
  if (!box?.is('div, table') || box.find(':header').length > 0 || !box.text().trim()) return undefined;
  const following = nodesAfter(box);
  const end = eachOf(following).findIndex((node) => node.is(`:header, ${box[0]?.name}[id]`));
  const text = following.slice(0, end < 0 ? undefined : end);
  return {
    signature: '',
    markdown: page.markdown(
      box.map(() => [...box, ...text]),
      dialect,
    ),
  };
}

/** Some sets list anchors that their pages have lost. This finds the entry by the term or heading that names it. */
export function extractByTitle(page: Page, name: string, dialect: Dialect): Extraction | undefined {
  const title = eachOf(page.dom()('dt, h2, h3, h4')).find(
    (it) => page.text(it, dialect).split(/[\s(]/, 1)[0] === name.replace(/\(\)$/, ''),
  ) as Elements | undefined;
  if (!title) return undefined;
  const text = title.is('dt') ? title.nextAll('dd').first().contents() : page.section(title);
  return { signature: page.text(title, dialect), markdown: page.markdown(text, dialect) };
}
