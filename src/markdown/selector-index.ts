import { compile } from 'css-select';
import { parse, type Selector } from 'css-what';
import type { AnyNode, Element } from 'domhandler';
import type { Matcher } from './plain-text.js';

/** One of the comma-separated parts of a selector, with what it demands of the element itself. */
interface Alternative {
  tag: string | undefined;
  classes: string[];
  /** Whether the tag and classes are all that it asks for. */
  isSimple: boolean;
  matches: Matcher;
}

const isClass = (token: Selector): token is Selector & { value: string } =>
  token.type === 'attribute' &&
  token.name === 'class' &&
  token.action === 'element' &&
  token.ignoreCase !== true;

function alternativeOf(tokens: Selector[]): Alternative {
  const ownStart = tokens.findLastIndex(({ type }) => !/^(?:tag|attribute|pseudo|universal)$/.test(type)) + 1;
  const own = tokens.slice(ownStart);
  const tag = own.find((token) => token.type === 'tag')?.name.toLowerCase();
  const classes = own.filter(isClass).map(({ value }) => value);
  let compiled: Matcher | undefined;
  const matches: Matcher = (element) => {
    compiled ??= compile<AnyNode, Element>([tokens]);
    return compiled(element);
  };
  return { tag, classes, isSimple: tokens.length === classes.length + (tag ? 1 : 0), matches };
}

/** Narrows a selector to the elements of one tag name and list of classes. `undefined` if none of them can match. */
export type IndexedSelector = (tag: string, classes: readonly string[]) => Matcher | undefined;

const always: Matcher = () => true;

/**
 * A dialect has dozens of selectors, and a page has only a few hundred combinations of tag and classes. Deciding
 * once for each combination leaves most elements with no selector to run, and most selectors never compiled.
 */
export function indexSelector(selector: string | undefined): IndexedSelector {
  const alternatives = selector ? parse(selector).map(alternativeOf) : [];
  return (tag, classes) => {
    const possible = alternatives.filter(
      (it) => (it.tag ?? tag) === tag && it.classes.every((name) => classes.includes(name)),
    );
    if (possible.length === 0) return undefined;
    return possible.some(({ isSimple }) => isSimple)
      ? always
      : (element) => possible.some((it) => it.matches(element));
  };
}
