import type { CheerioAPI } from 'cheerio/slim';
import { compile } from 'css-select';
import { type AnyNode, type Element, isTag } from 'domhandler';
import type { Dialect, Writer } from './page.js';
import { type Matcher, verbatimText } from './plain-text.js';

/** A dialect made ready for the nodes of one page. */
export interface DialectRules {
  isDropped: Matcher;
  /** The child elements that are not dropped. */
  childrenOf(element: Element): Element[];
  isAdmonition: Matcher;
  isAdmonitionTitle: Matcher;
  rules: readonly {
    matches: Matcher;
    inline: boolean;
    write(element: Element, writer: Writer): string | undefined;
  }[];
  /** The element's TeX, if it is a formula. */
  texOf(element: Element): string | undefined;
  languageOf(pre: Element): string;
  /** A link's absolute URL, if it has one that this page may lead to. */
  resolve(href: string): string | undefined;
}

const NEVER_CONTENT: ReadonlySet<string> = new Set(
  'script style template noscript head title nav button select textarea svg iframe object canvas dialog'.split(
    ' ',
  ),
);
const LANGUAGE_CLASS = /(?:^|\s)lang(?:uage)?-([\w+#.-]+)/;
const WRAPPERS_MAX = 6;

export function matcherOf(selector: string | undefined): Matcher {
  return selector ? compile<AnyNode, Element>(selector) : () => false;
}

/** MathJax 2 keeps the TeX in a script, beside a preview and the typeset formula. */
const TYPESET_COPY = /(?:^|\s)MathJax(?:_Preview|_Display|_CHTML|_SVG)?(?:\s|$)/;
const KATEX = /(?:^|\s)katex(?:-display)?(?:\s|$)/;

const isTypesetCopy = ({ name, attribs }: Element): boolean =>
  name !== 'mjx-container' && TYPESET_COPY.test(attribs.class ?? '');

const isTexScript = ({ name, attribs }: Element): boolean =>
  name === 'script' && attribs.type?.startsWith('math/tex') === true;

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
  const isUnwanted = matcherOf(dialect.drop);
  const isMath = matcherOf(dialect.math);
  const isDropped: Matcher = (element) =>
    (NEVER_CONTENT.has(element.name) && !isTexScript(element)) ||
    isTypesetCopy(element) ||
    isUnwanted(element);
  return {
    isDropped,
    childrenOf: (element) => element.children.filter(isTag).filter((child) => !isDropped(child)),
    isAdmonition: matcherOf(dialect.admonitions?.selector),
    isAdmonitionTitle: matcherOf(dialect.admonitions?.title),
    rules: (dialect.rules ?? []).map((rule) => ({
      matches: matcherOf(rule.selector),
      inline: rule.inline ?? false,
      write: (element, writer) => rule.write($(element), writer),
    })),
    texOf(element) {
      const { name, attribs } = element;
      if (name !== 'math' && !isTexScript(element) && !KATEX.test(attribs.class ?? '') && !isMath(element))
        return undefined;
      // A formula that was typeset in advance keeps its source in an annotation, an attribute or an image's text.
      const formula = $(element);
      const annotation = formula.find('annotation[encoding*="tex"], script[type^="math/tex"]')[0];
      const source = annotation ?? formula.find('img[alt], math')[0] ?? element;
      if (source.name === 'img') return source.attribs.alt;
      if (source.name === 'math') return source.attribs.alttext ?? source.attribs['data-latex'];
      return verbatimText(source.children, isUnwanted);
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
