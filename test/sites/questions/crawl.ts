/** Splits a site's HTML into sections by the markup alone. It shares no code with the product. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Parser } from 'htmlparser2';

export interface Section {
  path: string;
  /** Every anchor that leads into it, its own first. That of a page's first section is empty. */
  anchors: string[];
  title: string;
  text: string;
}

const SKIPPED_TAG = /^(?:script|style|nav|head|footer|button)$/;
const SKIPPED_CLASS =
  /(?:^| )(?:sphinxsidebar|related|sidebar|headerlink|bs-sidebar|md-header|navbar|modal)(?: |$)/;
const SKIPPED_ID =
  /^(?:toc|column2|splitTables|method-summary|implementors-list|blanket-implementations-list)$/;
const SKIPPED_PATH =
  /(?:^|\/)(?:_|src\/|class-use\/|index-files\/|genindex|search\.|print\.|all\.|all-|404\.)|Index\.html$|-edition\//;

/** The anchor of a section or an API entry that an element opens. */
function anchorOpenedBy(tag, { id, name, class: classes = '' }, isInHeading) {
  if (/^(?:section|dt|h[1-4])$/.test(tag) || (tag === 'div' && classes === 'section')) return id;
  // Rustdoc's small headings are parts of an item's own text.
  if (tag === 'h5') return /^(?:examples?|panics|errors|safety)\b/.test(id) ? undefined : id;
  if (tag !== 'a') return undefined;
  return (isInHeading && classes === 'mark' && id) || (name?.includes('.') ? name : undefined);
}

export function sectionsOf(folder, path): Section[] {
  let current: Section = { path, anchors: [''], title: '', text: '' };
  const sections = [current];
  const open = [];
  let [skipping, heading] = [0, ''];
  const parser = new Parser({
    onopentag(tag, attributes) {
      const { id = '', name, class: classes = '' } = attributes;
      const isSkipped = SKIPPED_TAG.test(tag) || SKIPPED_CLASS.test(classes) || SKIPPED_ID.test(id);
      const isHeading = /^h[1-5]$/.test(tag) || (tag === 'dt' && id !== '');
      open.push({ isSkipped, isHeading, surrounding: tag === 'dl' ? current : undefined });
      if (isSkipped) skipping++;
      if (skipping > 0) return;
      if (isHeading) heading = ' ';
      const anchor = anchorOpenedBy(tag, attributes, heading !== '');
      const isPageHead = sections.length === 1 && !current.title && /^(?:section|div|h1)$/.test(tag);
      const sharesText = tag === 'dt' && !current.text.trim() && open.at(-2).surrounding !== current;
      if (anchor && !isPageHead && !sharesText) {
        current = { path, anchors: [], title: '', text: '' };
        sections.push(current);
      }
      if (id || (tag === 'a' && name)) current.anchors.push(id || name);
    },
    ontext(text) {
      if (skipping > 0) return;
      if (heading) heading += text;
      else current.text += text;
    },
    onclosetag(tag) {
      const { isSkipped, isHeading, surrounding } = open.pop();
      if (isSkipped) skipping--;
      if (isHeading && heading) {
        if (current.title) current.text += heading;
        else current.title = heading.replace(/\s+/g, ' ').trim();
        heading = '';
      }
      if (/^(?:p|li|td|div|pre|dd)$/.test(tag)) current.text += ' ';
      if (surrounding) current = surrounding;
    },
  });
  parser.end(readFileSync(join(folder, path), 'utf8'));
  return sections;
}

export const pagesOf = (folder): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.html') && !SKIPPED_PATH.test(path))
    .sort();
