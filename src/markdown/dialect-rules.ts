import type { CheerioAPI } from 'cheerio/slim';
import { compile } from 'css-select';
import { type AnyNode, type Element, isTag } from 'domhandler';
import type { Dialect, Writer } from './page.js';
import { type Matcher, verbatimText } from './plain-text.js';
import { indexSelector } from './selector-index.js';

/** What may apply to the elements of one tag name and `class`. A test is missing where none of them can pass it. */
export interface ElementKind {
  isDropped: Matcher | undefined;
  isMath: Matcher | undefined;
  isAdmonition: Matcher | undefined;
  rules: readonly {
    matches: Matcher;
    inline: boolean;
    write(element: Element, writer: Writer): string | undefined;
  }[];
}

/** A dialect made ready for the nodes of one page. */
export interface DialectRules {
  kindOf(element: Element): ElementKind;
  isDropped: Matcher;
  /** The child elements that are not dropped. */
  childrenOf(element: Element): Element[];
  isAdmonition: Matcher;
  isAdmonitionTitle: Matcher;
  /** A formula's TeX, if the page has it. */
  texOf(element: Element): string | undefined;
  languageOf(pre: Element): string;
  /** A link's absolute URL, if it has one that this page may lead to. */
  resolve(href: string): string | undefined;
}

const NEVER_CONTENT =
  'style, template, noscript, head, title, nav, button, select, textarea, svg, iframe, object, canvas, dialog';
/** MathJax 2 keeps the TeX in a script, beside a preview and the typeset formula. */
const TEX_SCRIPT = 'script[type^="math/tex"]';
const TYPESET_COPIES = '.MathJax_Preview, .MathJax_Display, .MathJax_CHTML, .MathJax_SVG, span.MathJax';
const ALWAYS_DROPPED = `${NEVER_CONTENT}, script:not(${TEX_SCRIPT}), ${TYPESET_COPIES}`;
const ALWAYS_MATH = `math, ${TEX_SCRIPT}, .katex, .katex-display`;
const LANGUAGE_CLASS = /(?:^|\s)lang(?:uage)?-([\w+#.-]+)/;
const WRAPPERS_MAX = 6;

export function matcherOf(selector: string | undefined): Matcher {
  return selector ? compile<AnyNode, Element>(selector) : () => false;
}

function declaredLanguage(pre: Element): string {
  const candidates = pre.children.filter(isTag).filter(({ name }) => name === 'code');
  let around: AnyNode | null = pre;
  for (let step = 0; around && isTag(around) && step <= WRAPPERS_MAX; step++, around = around.parent) {
    candidates.push(around);
  }
  for (const { attribs } of candidates) {
    const language = LANGUAGE_CLASS.exec(attribs.class ?? '')?.[1] ?? attribs['data-lang'];
    if (language) return language.toLowerCase();
  }
  return '';
}

export function compileDialect(
  dialect: Dialect,
  pageUrl: string,
  baseUrl: string,
  $: CheerioAPI,
): DialectRules {
  const dropped = indexSelector([ALWAYS_DROPPED, dialect.drop].filter(Boolean).join());
  const math = indexSelector([ALWAYS_MATH, dialect.math].filter(Boolean).join());
  const admonitions = indexSelector(dialect.admonitions?.selector);
  const rules = (dialect.rules ?? []).map((rule) => ({
    selector: indexSelector(rule.selector),
    inline: rule.inline ?? false,
    write: (element: Element, writer: Writer) => rule.write($(element), writer),
  }));
  const kindsByClass = new Map<string | undefined, Map<string, ElementKind>>();

  function kindOf({ name, attribs }: Element): ElementKind {
    let kinds = kindsByClass.get(attribs.class);
    if (!kinds) {
      kinds = new Map();
      kindsByClass.set(attribs.class, kinds);
    }
    let kind = kinds.get(name);
    if (!kind) {
      const classes = attribs.class?.split(/\s+/) ?? [];
      kind = {
        isDropped: dropped(name, classes),
        isMath: math(name, classes),
        isAdmonition: admonitions(name, classes),
        rules: rules.flatMap(({ selector, inline, write }) => {
          const matches = selector(name, classes);
          return matches ? { matches, inline, write } : [];
        }),
      };
      kinds.set(name, kind);
    }
    return kind;
  }

  const isDropped: Matcher = (element) => kindOf(element).isDropped?.(element) ?? false;
  return {
    kindOf,
    isDropped,
    childrenOf: (element) =>
      element.children.filter((child): child is Element => isTag(child) && !isDropped(child)),
    isAdmonition: (element) => kindOf(element).isAdmonition?.(element) ?? false,
    isAdmonitionTitle: matcherOf(dialect.admonitions?.title),
    texOf(element) {
      // A formula that was typeset in advance keeps its source in an annotation, an attribute or an image's text.
      const formula = $(element);
      const annotation = formula.find(`annotation[encoding*="tex"], ${TEX_SCRIPT}`)[0];
      const source = annotation ?? formula.find('img[alt], math')[0] ?? element;
      if (source.name === 'img') return source.attribs.alt;
      if (source.name === 'math') return source.attribs.alttext ?? source.attribs['data-latex'];
      return verbatimText(source.children, isDropped);
    },
    languageOf(pre) {
      const declared = declaredLanguage(pre);
      return dialect.language?.($(pre), declared) ?? declared;
    },
    resolve(href) {
      const url = URL.parse(href, baseUrl);
      return url && (url.protocol !== 'file:' || pageUrl.startsWith('file:')) ? url.href : undefined;
    },
  };
}
