import {
  codeSpan,
  type Dialect,
  deprecatesWhole,
  type Elements,
  type Entry,
  type Extraction,
  eachOf,
  joinBlocks,
  type Member,
  memberList,
  type Nodes,
  type Page,
  splitUri,
  unwrapSignature,
} from '../../src/plugins/api.js';
import { basesOf } from './bases.js';
import { DIALECT } from './dialect.js';

const OWN_TEXT: Dialect = { ...DIALECT, drop: `${DIALECT.drop}, .doc-children` };
const NOTE_TITLE = 'summary, .admonition-title';

/** An object's heading, or the bare anchor that stands in for a hidden one. */
export const headingOf = (object: Elements): Elements => object.children(':header[id], a[id]').last();

function signatureOf(page: Page, object: Elements): string {
  const blocks = object.children('.doc-overloads, .doc-signature, .highlight, .codehilite, pre');
  const separate = eachOf(blocks.find('pre').addBack('pre')).map((pre) =>
    unwrapSignature(page.code(pre, DIALECT)),
  );
  const heading = page.text(headingOf(object), DIALECT);
  const hasOwnBlock = blocks.not('.doc-overloads').length > 0;
  const isInHeading = !hasOwnBlock && (separate.length === 0 || heading.includes('('));
  return [...separate, isInHeading ? heading : ''].filter(Boolean).join('\n');
}

function summaryOf(page: Page, object: Elements): Member {
  return {
    signature: signatureOf(page, object),
    summary: page.firstSentence(object.children('.doc-contents'), OWN_TEXT),
  };
}

/** mkdocstrings can put lists of the members before them, which would say the same as ours. */
function withoutSummaries(page: Page, content: Nodes, members: readonly Elements[]): Nodes {
  const byAnchor = new Map(members.map((member) => [headingOf(member).attr('id'), member]));
  const repeatsMember = (item: Elements): boolean => {
    const member = byAnchor.get(splitUri(item.find('a').first().attr('href') ?? '').anchor);
    const summary = page.text(item.find('.doc-md-description'));
    return member !== undefined && page.text(member.children('.doc-contents'), OWN_TEXT).includes(summary);
  };
  const summaries = eachOf(content.filter('ul, table')).filter((list) => {
    const items = eachOf(list.find('.doc-section-item'));
    return items.length > 0 && items.every(repeatsMember);
  });
  const repeats = new Set<unknown>(
    summaries.flatMap((list) => [list[0], list.prev('p:has(> .doc-section-title)')[0]]),
  );
  return content.filter((_, node) => !repeats.has(node));
}

/** Zensical leaves a `<backlinks />` in the page, which as HTML stays open around all that follows it. */
function contentOf(object: Elements): Nodes {
  const contents = object.children('.doc-contents');
  return contents.contents().not('backlinks').add(contents.children('backlinks').contents());
}

function isDeprecated(page: Page, content: Nodes, name: string): boolean {
  const isNote = (block: Nodes): boolean =>
    block.is('.deprecated') || /^deprecat/i.test(page.text(block.children(NOTE_TITLE)));
  return eachOf(content.filter('p, .deprecated, .admonition, details')).some((block) =>
    isNote(block)
      ? deprecatesWhole(page.text(block.children().not(NOTE_TITLE)), name)
      : block.is('p') && deprecatesWhole(page.text(block), name, 'paragraph'),
  );
}

export function extractObject(page: Page, object: Elements, { name, domain }: Entry): Extraction {
  const content = contentOf(object);
  const members = eachOf(content.filter('.doc-children').children('.doc-object'));
  const text = page.markdown(withoutSummaries(page, content, members), OWN_TEXT);
  const list = memberList(
    members.map((member) => summaryOf(page, member)).filter(({ signature }) => signature),
  );
  // Labels such as `async` and `classmethod` say what the signature does not. Kinds of attribute say little.
  const labels = eachOf(headingOf(object).find('.doc-label, .doc-property'))
    .map((label) => label.text().trim())
    .filter((label) => !label.endsWith('-attribute'));
  return {
    signature: object.hasClass('doc-module') ? '' : signatureOf(page, object),
    markdown: joinBlocks([
      text,
      text && labels.length > 0 ? `**Labels:** ${labels.map(codeSpan).join(', ')}` : '',
      list && '### Members',
      list,
    ]),
    deprecated: labels.includes('deprecated') || isDeprecated(page, content, name),
    language:
      domain === 'py'
        ? 'python'
        : /\blanguage-(\w+)/.exec(object.children('.doc-signature').attr('class') ?? '')?.[1],
    bases: basesOf(page, object, content),
  };
}

/** A parameter's item in any of the three styles: a list's, a table's, or spaCy's table. */
export function extractParameter(page: Page, item: Elements, heading: Elements): Extraction {
  const inList = item.children('code');
  const part = (listIndex: number, selector: string): string =>
    page.text(item.is('li') ? inList.eq(listIndex) : item.find(selector).children('code'));
  const type = part(0, 'td:nth-child(2), .doc-param-annotation');
  const initial = part(1, 'td:nth-child(4), .doc-param-default');
  return {
    signature: page.text(heading, DIALECT) + (type && `: ${type}`) + (initial && ` = ${initial}`),
    markdown: page.markdown(item.find('.doc-md-description').first(), DIALECT),
  };
}
