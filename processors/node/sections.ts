import type { Passage } from '../../src/plugins/api.js';
import { attributeOf, detach, textOfHtml } from '../shared/skimming.js';

/** A heading, and the HTML between it and the next one. */
export interface Section {
  rank: number;
  /** Plain text, with code between backticks. */
  title: string;
  anchor: string;
  /** The anchor that the heading had before Node.js 16, which starts with its page's name. */
  legacyAnchor: string | undefined;
  html: string;
}

const HEADING = /<h([1-6])(?:\s[^<>]*)?>((?:[^<]|<(?!\/?h[1-6][\s>])){0,4000})<\/h\1>/g;
// Recent releases are minified, so an attribute may have no quotes and a paragraph no end tag.
const HEADING_CONTROL = /<a\s[^<>]*class="?(?:mark|srclink)\b[^<>]*>[^<]*<\/a>/g;
const MARK = /<a\s[^<>]*class="?mark\b[^<>]*>/;
const EMPTY_ANCHOR = /<a\s[^<>]*>(?=<\/a>)/;

const idOf = (link: RegExp, heading: string): string | undefined =>
  attributeOf(link.exec(heading)?.[0] ?? '', 'id');

/** Cuts a page at its headings without parsing it, since `all.html` has several megabytes. */
export function sectionsOf(source: string): Section[] {
  const end = source.lastIndexOf('<!-- API END -->');
  const content = source.slice(Math.max(source.search(/ id="?apicontent/), 0), end < 0 ? undefined : end);
  const headings = [...content.matchAll(HEADING)].filter(([heading]) => MARK.test(heading));
  return headings.map(({ 0: heading, 1: rank, 2: inner = '', index }, position) => ({
    rank: Number(rank),
    title: detach(textOfHtml(inner.replace(HEADING_CONTROL, '').replace(/<\/?code>/g, '`'))),
    anchor: detach(idOf(MARK, inner) ?? ''),
    legacyAnchor: idOf(EMPTY_ANCHOR, inner),
    html: content.slice(index + heading.length, headings[position + 1]?.index),
  }));
}

/** The positions of the headings that have the same parent as this one, itself included. */
export function siblingsOf(sections: readonly Section[], position: number): number[] {
  const { rank } = sections[position] as Section;
  const siblings: number[] = [];
  let at = position;
  while ((sections[at - 1]?.rank ?? 0) >= rank) at--;
  for (; (sections[at]?.rank ?? 0) >= rank; at++) if (sections[at]?.rank === rank) siblings.push(at);
  return siblings;
}

/** The headings under one, at any depth. */
export function sectionsUnder(sections: readonly Section[], position: number): Section[] {
  const { rank } = sections[position] as Section;
  let end = position + 1;
  while ((sections[end]?.rank ?? 0) > rank) end++;
  return sections.slice(position + 1, end);
}

export const plainTitle = ({ title }: Section): string => title.replaceAll('`', '');

export function passageOf(section: Section, uri: string): Passage {
  const prose = section.html
    .replace(/<div class="?api_metadata"?>[\s\S]{0,50000}?<\/div>/, '')
    .replace(/<button[^<>]*>[^<]*/g, '')
    .replace(/<(?:p|li|td|tr|pre|code class)\b/g, ' $&');
  // The list of parameters goes with the signature, so that the text opens with what the object does.
  const listEnd = /^\s*<ul>/.test(prose) ? prose.search(/<\/ul>\s*<p>/) : -1;
  return {
    uri,
    title: plainTitle(section),
    text: detach(textOfHtml(prose.slice(Math.max(listEnd, 0)))),
    ...(listEnd > 0 && { signature: detach(textOfHtml(prose.slice(0, listEnd))) }),
  };
}

export const passagesOf = (source: string): Passage[] =>
  sectionsOf(source).map((section, position) => passageOf(section, position ? `#${section.anchor}` : ''));
