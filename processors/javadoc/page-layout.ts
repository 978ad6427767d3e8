import { attributeOf, textOfHtml } from '../shared/skimming.js';

// Javadoc copies a comment's HTML as it is, with any unclosed or stray tags. So a page is cut at Javadoc's own
// markup before it is parsed, and a broken comment can neither swallow the next member nor lose its own end.

const ANCHOR = /<a (?:id|name)="[^"]*">\s*(?:<!--[^<>]*-->\s*)?<\/a>\s*/.source;
/** A `section` since JDK 13. Before that, a list after one or two anchors, or before JDK 7 a heading. */
const MEMBER_START = new RegExp(
  `<section (?:id="[^"]*" )?class="detail"|(?:${ANCHOR}){1,3}(?:<ul class="blockList(?:Last)?">\\s*<li class="blockList">\\s*<h4|<h3(?=>[^<]*</h3>\\s*<pre))`,
  'gi',
);
/** What follows the last member of a kind: the next kind's heading, or the page's end. */
const MEMBERS_END =
  /<!-- ====|<\/main>|<section class="[\w-]+-details"|<a (?:id|name)="(?:[\w.]+[._]detail|navbar[._]bottom)"/i;
const DESCRIPTION_START =
  /<section class="(?:class-)?description"|<div class="description">|<div class="(?:package|module)-signature"|<section class="(?:package|module)-?description"|<a (?:id|name)="(?:package|module)[._]description"/i;
const SUMMARY_START =
  /<(?:section|div) class="summary">|<ul class="blockList">\s*<li class="blockList">\s*(?:<!--[^<>]*-->\s*)*(?:<a id="packages\.summary"|<table class="(?:typeS|packageS)ummary"|<div class="typeSummary")/;
const DETAILS_START = /<(?:section|div) class="details">/;
const PAGE_END =
  /<\/main>|<!-- =+ (?:END OF CLASS DATA|START OF BOTTOM NAVBAR)|<div class="bottomNav">|<footer role/;
const INHERITANCE_START = /<(?:ul|div) class="inheritance"/;

export interface MemberBlock {
  name: string;
  /** A generic method has two: with its parameter types as declared, and then with them erased. */
  anchors: string[];
  html: string;
}

const upTo = (html: string, ...ends: RegExp[]): string =>
  ends.reduce((kept, end) => {
    // Position 0 is skipped, since a part may start with the very markup that ends it.
    const at = kept.slice(1).search(end);
    return at < 0 ? kept : kept.slice(0, at + 1);
  }, html);

function partOf(source: string, start: RegExp, ...ends: RegExp[]): string {
  const at = source.search(start);
  return at < 0 ? '' : upTo(source.slice(at), ...ends);
}

export function memberBlocksOf(source: string): MemberBlock[] {
  const starts = [...source.matchAll(MEMBER_START)].map(({ index }) => index);
  return starts.flatMap((start, position) => {
    const html = upTo(source.slice(start, starts[position + 1]), MEMBERS_END);
    const head = html.slice(0, Math.max(html.search(/<\/h[34]>/i), 0));
    const anchors = (head.match(/<\w+ [^<>]*>/g) ?? []).flatMap(
      (tag) => attributeOf(tag, 'id') ?? attributeOf(tag, 'name') ?? [],
    );
    // Only a section's own id comes before the erased one.
    if (!/^<section [^<>]*id=/.test(head)) anchors.reverse();
    return anchors.length > 0 ? { name: textOfHtml(head), anchors, html } : [];
  });
}

/** The parts of a type's, package's or module's page. Each is empty where the page lacks it. */
export function partsOf(source: string): { inheritance: string; description: string; summary: string } {
  return {
    inheritance: partOf(source, INHERITANCE_START, DESCRIPTION_START, SUMMARY_START),
    description: partOf(source, DESCRIPTION_START, SUMMARY_START, DETAILS_START, PAGE_END),
    summary: partOf(source, SUMMARY_START, DETAILS_START, DESCRIPTION_START, PAGE_END),
  };
}
