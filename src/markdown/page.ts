import type { Cheerio, CheerioAPI } from 'cheerio/slim';
import type { AnyNode, Element } from 'domhandler';
import type { Passage } from '../model/full-text.js';

/** A cheerio selection, text nodes included. */
export type Nodes = Cheerio<AnyNode>;
/** A cheerio selection of elements. */
export type Elements = Cheerio<Element>;

/**
 * A fetched page, with the means to take parts of it as Markdown. One `Page` serves all its objects, so
 * never change its nodes: leave things out with a `Dialect`. Parsing throws `limit_exceeded` on a page that
 * is nested too deeply.
 */
export interface Page {
  /** Where it was found, after redirects. Links resolve against this, or against its `<base href>`. */
  readonly url: string;
  readonly mediaType: string;
  /** The page as it came: HTML, Markdown or whatever the site serves. */
  readonly source: string;
  /** The whole page, parsed. For one object of a long page, `element` is far cheaper. */
  dom(): CheerioAPI;
  /**
   * The element that an anchor names, percent-encoded or not. Only that element is parsed, so it has no
   * parent or siblings, unless `within` asks for its nearest ancestor of that tag name (`*` for its parent).
   * Where it has no such ancestor, it comes with the whole page.
   */
  element(anchor: string, within?: string): Elements | undefined;
  /** The anchors that `element` can find, in the page's order. */
  anchors(): string[];
  /** A page of other HTML, such as this one's source once rendered. Its links resolve against `url`. */
  derive(html: string, url?: string): Page;
  /** What follows a heading among its siblings, up to the next heading of its rank or a higher one. */
  section(heading: Elements): Nodes;
  /** GitHub-flavoured Markdown, with absolute links and no raw HTML. The highest heading becomes `###`. */
  markdown(nodes: Nodes, dialect?: Dialect): string;
  /** Plain text on one line. */
  text(nodes: Nodes, dialect?: Dialect): string;
  /** Plain text with its spaces and line breaks, as a `<pre>` shows it. */
  code(nodes: Nodes, dialect?: Dialect): string;
  /** The first sentence of the prose, as Markdown that keeps code spans but no links. Empty if none. */
  firstSentence(nodes: Nodes, dialect?: Dialect): string;
  /** Plain text, split at each heading that has an anchor. Text before the first has an empty `uri`. */
  passages(nodes: Nodes, dialect?: Dialect, objects?: PassageObjects): Passage[];
}

/** What one generator's markup means, beyond plain HTML. Strings are CSS selectors. */
export interface Dialect {
  /** What to leave out, besides scripts, styles, buttons and `<nav>`: permalinks, gutters, source links. */
  drop?: string;
  /** Notes and warnings, which become block quotes, and the child that holds the title of one. */
  admonitions?: { selector: string; title?: string };
  /** Elements that hold TeX, with or without its delimiters. */
  math?: string;
  /** A code block's language. `declared` is what a `language-*` class on or around it says, or empty. */
  language?(pre: Elements, declared: string): string;
  /** Tried in order on each element that is not dropped. */
  rules?: readonly Rule[];
}

export interface Rule {
  selector: string;
  /** Set if the result is part of a line. Otherwise it is one or more blocks. */
  inline?: boolean;
  /** The element as Markdown, which is not escaped further, or `undefined` to pass it on. */
  write(element: Elements, writer: Writer): string | undefined;
}

/** `Page`'s methods of the same names, in the dialect and at the heading level of the conversion under way. */
export interface Writer {
  markdown(nodes: Nodes): string;
  text(nodes: Nodes): string;
  code(nodes: Nodes): string;
  firstSentence(nodes: Nodes): string;
}

/** Elements that are a passage of their own, after which the surrounding one goes on. */
export interface PassageObjects {
  selector: string;
  /** The children of one that are its signature. That is searched, but quoted only if nothing else matches. */
  signature?: string;
  /** `undefined` leaves the element in the surrounding passage. */
  identify(element: Elements): { anchor: string; title: string } | undefined;
}
