import { setImmediate } from 'node:timers/promises';
import { decodeHTML } from 'entities/decode';
import Slugger from 'github-slugger';
import type { Passage } from '../../src/plugins/api.js';
import { markdownToHtml } from './markdown-html.js';
import { rstToHtml } from './rst-blocks.js';
import type { Source } from './source.js';

/** A heading and what stands before the next one. The first has no heading: its rank is 0 and its anchor empty. */
export interface Section {
  anchor: string;
  title: string;
  rank: number;
  headingHtml: string;
  bodyHtml: string;
}

const SECTIONS_PER_PAUSE = 1024;
const HEADING_START = /(?=<h[1-6](?:\s[^<>]*)?>)/i;
const HEADING_END = /<\/h[1-6]\s*>/i;
const OWN_ID = /\{:? ?#([\w.:-]+) ?\}$/;
const INLINE_TAG = /<\/?(?:a|b|code|del|em|i|img|kbd|s|span|strong|sub|sup)(?:\s[^<>]*)?>/gi;

export function plainText(html: string): string {
  return decodeHTML(html.replace(INLINE_TAG, '').replace(/<[^<>]*>/g, ' '))
    .replace(/\s+/g, ' ')
    .trim();
}

/** Renders a document and splits it at its headings, raw HTML ones too. Anchors are those that GitHub gives. */
export async function readSections(source: Source): Promise<Section[]> {
  const text = source.text.replace(/\r\n?/g, '\n');
  const html = source.syntax === 'markdown' ? await markdownToHtml(text) : rstToHtml(text);
  const visible = html.replace(/<!--.*?(?:-->|$)|<(script|style)\b.*?(?:<\/\1\s*>|$)/gis, '');
  const slugger = new Slugger();
  const sections: Section[] = [{ anchor: '', title: '', rank: 0, headingHtml: '', bodyHtml: '' }];
  for (const [at, part] of visible.split(HEADING_START).entries()) {
    if (at % SECTIONS_PER_PAUSE === 0) await setImmediate();
    const end = /^<h[1-6]/i.test(part) ? HEADING_END.exec(part) : null;
    const headingHtml = end ? part.slice(0, end.index + end[0].length) : '';
    // A heading that is only a logo is named by the image's text.
    const written = plainText(headingHtml) || plainText(/\salt="([^"]*)"/.exec(headingHtml)?.[1] ?? '');
    const ownId = OWN_ID.exec(written);
    const title = written.slice(0, ownId?.index).trim();
    if (!title) {
      (sections.at(-1) as Section).bodyHtml += part;
      continue;
    }
    sections.push({
      anchor: ownId?.[1] ? slugger.slug(ownId[1], true) : slugger.slug(title) || slugger.slug('section'),
      title,
      rank: Number(part[2]),
      headingHtml: ownId ? headingHtml.replace(ownId[0], '') : headingHtml,
      bodyHtml: part.slice(headingHtml.length),
    });
  }
  return sections;
}

export function passageOf({ anchor, title, bodyHtml }: Section): Passage {
  return { uri: anchor && `#${anchor}`, title, text: plainText(bodyHtml) };
}
