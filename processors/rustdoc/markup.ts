import {
  codeFence,
  type Dialect,
  type Elements,
  joinBlocks,
  type Page,
  type Writer,
} from '../../src/plugins/api.js';

const PAGE_CONTROLS = `.anchor, .doc-anchor, .src, .srclink, .rightside, .since, .test-arrow, .tooltip, .information,
  .notable-traits, .important-traits, .emoji, .hideme, .scraped-example-list, a[href^="#fnref"]`;

/** Rustdoc warns of these with an icon. Without a warning in words, a failing example would look like a working one. */
function writeFailingExample(pre: Elements, writer: Writer): string {
  const panics = pre.add(pre.parent()).is('.should_panic');
  const warning = panics ? 'This example panics:' : 'This example deliberately fails to compile:';
  return joinBlocks([warning, codeFence(writer.code(pre), 'rust')]);
}

export const DIALECT: Dialect = {
  drop: PAGE_CONTROLS,
  admonitions: { selector: 'div.stab, div.warning' },
  language: (pre, declared) => (pre.hasClass('rust') ? 'rust' : declared),
  rules: [
    {
      selector: ':is(.compile_fail, .should_panic) > pre, pre:is(.compile_fail, .should_panic)',
      write: writeFailingExample,
    },
    // Before Rust 1.77 a heading's whole text is a link to itself.
    {
      selector: ':is(h1, h2, h3, h4, h5, h6)[id] > a[href^="#"]:only-child',
      inline: true,
      write: (link, writer) => writer.markdown(link.contents()),
    },
  ],
};

/** A declaration on one line, without the commas that only its layout over several lines called for. */
export function joinLines(code: string): string {
  const lines = code
    .split('\n')
    .map((line) => line.trim())
    // A comment would swallow the rest of the line.
    .filter((line) => line && !line.startsWith('//'));
  return lines
    .map((line, at) => {
      const next = lines[at + 1];
      if (next === undefined || next.startsWith(')')) return line.replace(/,$/, '');
      return line.endsWith('(') ? line : `${line} `;
    })
    .join('')
    .replace(/\s+/g, ' ');
}

/** The declaration in the header of a member or an impl block. */
export function declarationOf(header: Elements, page: Page): string {
  return joinLines(page.code(header.find('.code-header, code').first(), DIALECT));
}

export interface Impl {
  /** Empty for a type's own block. */
  trait: string;
  type: string;
}

/** The parts of `impl<T> Trait<T> for Type<T> where ...`. */
export function splitImpl(declaration: string): Impl {
  let at = declaration.indexOf('impl') + 'impl'.length;
  for (let depth = 0; at < declaration.length && (depth > 0 || declaration[at] === '<'); at++) {
    if (declaration[at] === '<') depth++;
    else if (declaration[at] === '>' && declaration[at - 1] !== '-') depth--;
  }
  const [subject = ''] = declaration.slice(at).trim().split(' where ', 1);
  const [first = '', second] = subject.split(' for ');
  return second === undefined ? { trait: '', type: first } : { trait: first, type: second };
}

const BODY_PART = '.docblock, .item-info, .stability, .sub-variant, .non-exhaustive, .top-doc';

/** What describes a header: the parts that follow it, and those that follow the `<summary>` around it. */
export function bodyOf(header: Elements): Elements[] {
  const parts: Elements[] = [];
  for (const start of [header, header.parent('summary')]) {
    for (let part = start.next(); part.is(BODY_PART); part = part.next()) parts.push(part);
  }
  return parts;
}

/** A note also stands on what is only due to be deprecated: "Deprecating in a future version". */
export function isDeprecated(parts: readonly Elements[], page: Page): boolean {
  return parts.some(
    (part) =>
      part.is('.item-info, .stability') && /^Deprecated/.test(page.text(part.find('.deprecated'), DIALECT)),
  );
}

/** The standard library's note of the release that made an item stable. */
export function sinceOf(header: Elements, page: Page): string {
  const since = page.text(header.find('.since').first());
  return /^\d[\w.:() ]*$/.test(since) ? `Stable since Rust ${since}.` : '';
}
