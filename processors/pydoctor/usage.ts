import type { Entry, Site, Usage } from '../../src/plugins/api.js';
import { forEachInSteps } from '../shared/steps.js';
import { readSample } from '../shared/usage/page-mentions.js';

/** The start or end of a list, one of the site's classes, or a base from elsewhere. */
const LIST_OR_CLASS = /<(\/?)ul\b|<a name="([^"]+)"|<li[^<>]*><code>([\w.]+)<\/code>/g;
/** What derives from these only declares methods, and the classes that implement them are not listed below it. */
const INTERFACE_BASE = /^(?:zope\.interface\.Interface|typing(?:_extensions)?\.Protocol)$/;
/** Deeper than any real hierarchy. */
const DEPTH_MAX = 50;

const ownerOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('.')));
const leafOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** The ancestors of each class. The class index nests a class in the list item of its base. */
function ancestorsIn(html: string): Map<string, string[]> {
  const ancestors = new Map<string, string[]>();
  const open: string[] = [];
  for (const [, closes, own, foreign] of html.matchAll(LIST_OR_CLASS)) {
    if (closes !== undefined) {
      if (closes) open.pop();
      else open.push('');
    } else if (open.length > 0) {
      if (own) ancestors.set(own, open.slice(-DEPTH_MAX, -1).filter(Boolean));
      open[open.length - 1] = own ?? foreign ?? '';
    }
  }
  return ancestors;
}

/**
 * Pydoctor's sites have no guides, but they show what the code builds on. A method is used by each heir that
 * overrides it, and an interface's method by each class that has one of its name.
 */
export async function readUsage(site: Site, entries: readonly Entry[]): Promise<Usage | undefined> {
  const [index] = await readSample(site, ['classIndex.html']);
  if (!index) return undefined;
  const ancestors = ancestorsIn(index.html);
  const overrides = new Map<string, number>();
  const namesakes = new Map<string, number>();
  await forEachInSteps(entries, site, ({ name, role }) => {
    if (role !== 'method') return;
    const leaf = leafOf(name);
    namesakes.set(leaf, (namesakes.get(leaf) ?? -1) + 1);
    for (const base of ancestors.get(ownerOf(name)) ?? [])
      overrides.set(`${base}.${leaf}`, (overrides.get(`${base}.${leaf}`) ?? 0) + 1);
  });
  return {
    mentions: ({ name, role }) => {
      if (role !== 'method' || name.includes('._')) return 0;
      const isDeclared = ancestors.get(ownerOf(name))?.some((base) => INTERFACE_BASE.test(base));
      const count = (isDeclared ? namesakes.get(leafOf(name)) : overrides.get(name)) ?? 0;
      // One override is no sign that others build on it.
      return count > 1 ? Math.sqrt(count) : 0;
    },
  };
}
