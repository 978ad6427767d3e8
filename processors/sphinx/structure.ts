import {
  codeFence,
  type Elements,
  type Entry,
  type Extraction,
  eachOf,
  joinBlocks,
  type Nodes,
  type Page,
  type Passage,
  type StructureProcessor,
  splitUri,
} from '../../src/plugins/api.js';
import { extractAnywhere } from '../shared/any-page.js';
import { basesOf } from './bases.js';
import { isDeprecated } from './deprecation.js';
import { DIALECT } from './dialect.js';
import { descriptionOf } from './loose-text.js';
import { describeModule, describeObject, moduleAt } from './members.js';
import { anchorOf, isObject, SECTION, signatureOf, stackOf } from './object-markup.js';
import { describeOverloads } from './overloads.js';
import { targetOf } from './target.js';
import { isSphinxPage, mainContent, recognise, THEMES } from './themes.js';

const LANGUAGES: Readonly<Record<string, string>> = {
  py: 'python',
  c: 'c',
  cpp: 'cpp',
  js: 'javascript',
  rst: 'rst',
};

function extractObject(page: Page, term: Elements, entry: Entry): Extraction {
  const { terms, description } = stackOf(term);
  const text = descriptionOf(page, term.parent(), description);
  const content = text.is('dd') ? text.contents() : text;
  const own = describeObject(page, term, content);
  const anchor = term.parent().is('.cpp.function') ? anchorOf(terms) : undefined;
  return {
    signature: signatureOf(terms, { code: (nodes) => page.code(nodes, DIALECT) }),
    markdown: joinBlocks([own, anchor && describeOverloads(page, anchor, entry.name, own !== '')]),
    language: Object.hasOwn(LANGUAGES, entry.domain) ? LANGUAGES[entry.domain] : undefined,
    deprecated: isDeprecated(page, content, entry.name),
    bases: basesOf(page, term, content, entry),
  };
}

/** A section's content without its title, which the entry already has as its name. */
function untitled(content: Nodes): Nodes {
  const first = content.filter(`${SECTION}, :header`).first();
  if (first.is(':header')) return content.not(first);
  if (first.length === 0 || content.filter(SECTION).length > 1) return content;
  return content.map((_, node) => (node === first[0] ? untitled(first.contents()).toArray() : node));
}

/** A module's anchor is on its section, or else where its text starts. That runs up to the next module. */
function moduleContent(page: Page, anchor: string, target: Elements): Nodes {
  const marked = page.element(anchor, '*') ?? target;
  const isAlone = !marked.is('span.target') || marked.nextAll().not('span').length === 0;
  if (target.is(SECTION) && isAlone) return untitled(target.contents());
  if (target.is(':header')) return page.section(target);
  const start = marked.is('span.target') ? marked : target;
  const rest = start.parent().children().slice(start.index());
  const end = eachOf(rest).findIndex(
    (next, index) => index > 0 && !next.is(`${SECTION}, span + span`) && moduleAt(next),
  );
  return rest.slice(0, end < 0 ? undefined : end);
}

/** One production of a grammar: its first line and the indented ones that continue it. */
function extractProduction(page: Page, grammar: Elements, name: string): Extraction | undefined {
  const lines = page.code(grammar).split('\n');
  const start = lines.findIndex((line) => line.split(/[\s:]/, 1)[0] === name);
  if (start < 0) return undefined;
  const end = lines.findIndex((line, index) => index > start && /^\S/.test(line));
  const production = lines
    .slice(start, end < 0 ? undefined : end)
    .join('\n')
    .trimEnd();
  return { signature: production.replace(/\s+/g, ' '), markdown: codeFence(production) };
}

function contentOf(page: Page, target: Elements): Nodes {
  if (target.is(SECTION)) return untitled(target.contents());
  if (target.is(':header')) return page.section(target);
  // A paragraph that ends in a colon is not whole without what it introduces.
  const introduces = target.is('p') && page.text(target).endsWith(':');
  return introduces ? target.add(target.next().not(SECTION)) : target;
}

function extractTarget(page: Page, entry: Entry, target: Elements | undefined): Extraction {
  const { anchor } = splitUri(entry.uri);
  if (entry.role === 'module' && !target?.is('dt')) {
    const content = target ? moduleContent(page, anchor, target) : untitled(mainContent(page));
    return {
      signature: '',
      markdown: describeModule(page, content),
      deprecated: isDeprecated(page, content, entry.name),
    };
  }
  if (target?.is('dt')) return extractObject(page, target, entry);
  if (target?.is('dl') && isObject(target)) return extractObject(page, target.children().first(), entry);
  const production =
    target?.is('pre') && extractProduction(page, target, page.element(anchor)?.text().trim() ?? '');
  const content = target ? contentOf(page, target) : untitled(mainContent(page));
  if (production) return production;
  if (entry.kind !== 'api') return { signature: '', markdown: page.markdown(content, DIALECT) };
  // An object that has a page to itself may be listed without an anchor.
  const blocks = content.filter((_, node) => node.type === 'tag').not('aside, script, span');
  if (!target && blocks.length === 1 && blocks.is('dl') && isObject(blocks as Elements)) {
    return extractObject(page, blocks.children().first(), entry);
  }
  // A setting or command that is written as a section.
  return {
    signature: '',
    markdown: page.markdown(content, DIALECT),
    deprecated: isDeprecated(page, content, entry.name),
  };
}

function extract(page: Page, entry: Entry): Extraction | undefined {
  const { anchor } = splitUri(entry.uri);
  if (!anchor) return extractTarget(page, entry, undefined);
  const target = targetOf(page, anchor);
  if (!target) return undefined;
  if (target.is('dt, dl')) return extractTarget(page, entry, target);
  // Other generators write an `objects.inv` too, and an author's raw HTML may put an anchor anywhere.
  const isForeign = !isSphinxPage(page);
  const isKnownMarkup = !isForeign || target.is(SECTION) || entry.role === 'module';
  const found = isKnownMarkup ? extractTarget(page, entry, target) : undefined;
  const isTrulyEmpty = !isForeign && (target.is(`${SECTION}, :header`) || entry.role === 'module');
  return found?.markdown || isTrulyEmpty ? found : extractAnywhere(page, entry, DIALECT);
}

function passages(page: Page): Passage[] {
  return page.passages(mainContent(page), DIALECT, {
    selector: 'dl, dl.glossary > dd',
    signature: 'dt',
    identify(element) {
      const isTerm = element.is('dd');
      if (!isTerm && !isObject(element)) return undefined;
      const terms = isTerm ? stackOf(element.prev('dt')).terms : element.children('dt');
      const anchor = anchorOf(terms);
      if (!anchor) return undefined;
      // Python's anchors are full names. Other domains add prefixes, or mangle them.
      const name = isTerm ? terms.first() : terms.first().find('.descclassname, .descname');
      return { anchor, title: /^(?!c\.)[\w.]+\.\w+$/.test(anchor) ? anchor : page.text(name, DIALECT) };
    },
  });
}

export const structure: StructureProcessor = {
  inventoryTypes: ['sphinx_objects_inv'],
  themes: THEMES,
  recognise,
  extract,
  passages,
};
