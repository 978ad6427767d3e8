import { DocvoreError, type Entry, type Inventory, type Resource, type Site } from '../../src/plugins/api.js';
import { indexPageOf } from '../shared/detection.js';
import { attributeOf, detach, textOfHtml } from '../shared/skimming.js';
import { forEachInSteps } from '../shared/steps.js';
import { entryOf, isRow, rowsOfNavigation, withoutRepeatedModules } from './entries.js';
import { readPackedData } from './packed-data.js';
import { readMembers } from './page-members.js';

/** A heading with its anchor, which stands on it, just before it or around it, depending on the release. */
const README_HEADING =
  /((?:<a [^<>]*>(?:<\/a>)?\s*)?<h[1-4](?: [^<>]*)?>)((?:[^<]|<(?!\/?h\d)){1,1500})<\/h[1-4]>/g;

/** The front page is the project's README, which the index leaves out. */
function readmeEntries(front: string, title: string): Entry[] {
  const start = front.indexOf('class="tsd-panel tsd-typography"');
  if (start < 0) return [];
  const readme = front.slice(start).split(/class="(?:col-sidebar|col-4 col-menu)/, 1)[0] ?? '';
  const sections = [...readme.matchAll(README_HEADING)].flatMap(([, tags = '', inner = '']): Entry[] => {
    const [anchor, name] = [attributeOf(tags, 'id'), detach(textOfHtml(inner))];
    return anchor && name
      ? [{ name, uri: detach(`index.html#${anchor}`), domain: 'page', role: 'section', kind: 'section' }]
      : [];
  });
  return [{ name: title, uri: 'index.html', domain: 'page', role: 'doc', kind: 'page' }, ...sections];
}

export async function load(site: Site, file: Resource, format: 'search' | 'navigation'): Promise<Inventory> {
  const data = await readPackedData(file, site);
  if (!Array.isArray(data.rows))
    throw new DocvoreError('inventory_invalid', `${file.url} has no list of names.`);
  const rows: unknown[] = format === 'search' ? data.rows : rowsOfNavigation(data.rows);
  const entries = new Map<string, Entry>();
  let skipped = 0;
  await forEachInSteps(rows, site, (row) => {
    if (!isRow(row)) skipped++;
    const entry = isRow(row) && entryOf(row);
    if (entry) entries.set(`${entry.name} ${entry.uri}`, entry);
  });
  const objects = withoutRepeatedModules([...entries.values()]);

  const front = (await indexPageOf(site))?.text() ?? '';
  const title = detach(textOfHtml(/<title>([^<]{1,300})</.exec(front)?.[1] ?? ''));
  const [, project = title, version] = /^(.+) - v?(\d\S*)$/.exec(title) ?? [];
  return {
    base: new URL('..', file.url).href,
    project: project || undefined,
    version,
    entries: [...objects, ...readmeEntries(front, project || 'README')],
    warnings: [
      ...(skipped > 0 ? [`${skipped} row(s) of ${file.url} have no name or URL, and were skipped.`] : []),
      ...(format === 'navigation'
        ? [`${site.root}assets/search.js is missing, so a member is found only with its type.`]
        : []),
    ],
    members: readMembers,
  };
}
