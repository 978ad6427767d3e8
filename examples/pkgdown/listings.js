/** @import { Entry } from 'docvore/plugin' */

/** @type {Record<string, string>} */
const ENTITIES = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#39;': "'", '&amp;': '&' };
/** A name in the reference's index. A link inside a title or description has a folder in its address. */
const ALIAS = /<code><a href="([^"/:]+\.html)">(.{1,300}?)<\/a><\/code>/g;
const ARTICLE = /<dt><a href="(?:\.\.\/articles\/)?([^":]+\.html)">(.{1,300}?)<\/a>/g;

/** @param {string} html */
const textOf = (html) =>
  html
    .replace(/<[^<>]*>/g, '')
    .replace(/&#?\w+;/g, (entity) => ENTITIES[entity] ?? entity)
    .trim();

/**
 * An alias is listed as `name()` for a function, `generic(<class>)` for a method, or else bare.
 * @param {string} alias
 */
function classify(alias) {
  const text = alias.replaceAll('`', '');
  const [, callee, dispatch] = /^([^(]+)\((?:<(.+)>)?\)$/.exec(text) ?? [];
  if (dispatch) return { name: `${callee}.${dispatch}`, role: 'method' };
  if (callee) return { name: callee, role: 'function' };
  return { name: text, role: /^%.*%$/.test(text) ? 'function' : 'topic' };
}

/**
 * The names in `reference/index.html`, which is a table with Bootstrap 3 and a definition list with 5.
 * @param {string} html
 * @returns {Entry[]}
 */
export function referenceEntries(html) {
  /** @type {Map<string, Entry>} */
  const entries = new Map();
  for (const row of html.split(/<(?:tr|dt)>/).slice(1)) {
    const cells = (row.split(/<\/(?:tr|dd)>/, 1)[0] ?? '').split(/<td>|<dd>/);
    const title = textOf(cells.pop() ?? '');
    for (const [, path, alias = ''] of cells.join('').matchAll(ALIAS)) {
      const { name, role } = classify(textOf(alias));
      if (!name || entries.has(name)) continue;
      entries.set(name, {
        name,
        uri: `reference/${path}`,
        domain: 'r',
        role,
        kind: 'api',
        specifics: { title },
      });
    }
  }
  return [...entries.values()];
}

/**
 * The topics that are marked internal. They have a page in `sitemap.xml`, but no line in the reference's index.
 * @param {string} xml
 * @param {Entry[]} listed
 * @returns {Entry[]}
 */
export function internalEntries(xml, listed) {
  const known = new Set(listed.flatMap(({ name, uri }) => [name, uri]));
  return [...xml.matchAll(/(reference\/([\w.-]+)\.html)<\/loc>/g)]
    .filter(([, uri = '', name = '']) => name !== 'index' && !known.has(uri) && !known.has(name))
    .map(([, uri = '', name = '']) => ({ name, uri, domain: 'r', role: 'topic', kind: 'api', priority: 2 }));
}

/**
 * The vignettes in `articles/index.html`.
 * @param {string} html
 */
export function articleEntries(html) {
  return [...html.matchAll(ARTICLE)].map(([, path, title = '']) =>
    pageEntry(textOf(title), `articles/${path}`),
  );
}

/**
 * @param {string} name
 * @param {string} uri
 * @returns {Entry}
 */
export const pageEntry = (name, uri) => ({ name, uri, domain: 'page', role: 'doc', kind: 'page' });

/**
 * The package's name and version, from any page's navigation bar.
 * @param {string} html
 */
export function packageOf(html) {
  const project = /class="navbar-(?:brand|link)[^"<>]*" href="[^"<>]*">([^<]+)/.exec(html)?.[1];
  const version = /class="(?:version|nav-text)[^<>]*>\s*(\d[\w.-]*)/.exec(html)?.[1];
  return { project: project && textOf(project), version };
}
