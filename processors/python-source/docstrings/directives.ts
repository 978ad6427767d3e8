import { boldText, codeFence, codeSpan, joinBlocks, labelled } from '../../../src/plugins/api.js';
import {
  type Block,
  dedent,
  endOf,
  hanging,
  indented,
  type Lines,
  type Writer,
  withoutBlankEnds,
} from './lines.js';

const VERSION_NOTES: ReadonlyMap<string, string> = new Map([
  ['versionadded', 'Added in version'],
  ['versionchanged', 'Changed in version'],
  ['versionremoved', 'Removed in version'],
  ['deprecated', 'Deprecated since version'],
]);
const ADMONITION = /^(?:note|warning|tip|hint|important|caution|attention|danger|error|seealso|todo)$/;
const CODE =
  /^(?:code|code-?block|sourcecode|doctest|testsetup|testcode|testcleanup|testoutput|ipython|plot|parsed-literal|csv-table|raw)$/;
/** These only steer Sphinx, and show nothing. */
const SILENT = /^(?:currentmodule|module|highlight|index|contents|default-role|role)$/;
const OPTION = /^:[\w-]+:(?: |$)/;

export const quoted = (markdown: string): string => markdown.replace(/^/gm, '> ').replace(/^> $/gm, '>');

const admonition = (title: string, markdown: string): string => quoted(labelled(boldText(title), markdown));

function directive(name: string, argument: string, body: Lines, writer: Writer): string {
  const content = dedent(body.slice(endOf(body, 0, (line) => OPTION.test(line))));
  const text = (first: string): string => writer.blocks(hanging(first, body));
  const versionNote = VERSION_NOTES.get(name.replace('-', ''));
  if (versionNote) {
    const [version = '', ...words] = argument.split(' ');
    return labelled(
      boldText(`${versionNote} ${version.replace(/[.:,]$/, '')}:`),
      text(words.join(' ')),
    ).replace(/:\*\*$/, '.**');
  }
  if (ADMONITION.test(name)) {
    return admonition(
      name === 'seealso' ? 'See also' : name.replace(/^./, (it) => it.toUpperCase()),
      text(argument),
    );
  }
  if (name === 'math') return `$$\n${withoutBlankEnds([argument, ...content]).replace(/\n\n+/g, '\n')}\n$$`;
  if (CODE.test(name)) {
    const code = withoutBlankEnds(content);
    const language = code.startsWith('>>>') ? 'pycon' : /^[\w+-]*/.exec(argument)?.[0];
    return code ? codeFence(code, language) : codeSpan(argument);
  }
  if (SILENT.test(name)) return '';
  if (name === 'admonition' || name === 'topic') return admonition(argument, writer.blocks(content));
  if (name === 'rubric') return joinBlocks([boldText(argument), writer.blocks(content)]);
  return labelled(
    /^(?:container|only|rst-class)$/.test(name) ? '' : codeSpan(argument),
    writer.blocks(content),
  );
}

/** reStructuredText's directives, footnotes and comments, and the admonitions of MkDocs. */
export function explicitMarkup(lines: Lines, at: number, writer: Writer): Block | undefined {
  const line = lines[at] as string;
  if (!/^(?:\.\.(?: |$)|(?:!!!|\?\?\?\+?) \w)/.test(line)) return undefined;
  const [body, next] = indented(lines, at + 1);
  const [, kind, title] = /^[!?+]+ ([\w-]+) *(.*)$/.exec(line) ?? [];
  if (kind) {
    const label = [kind.replace(/^./, (it) => it.toUpperCase()), title?.replace(/^"|"$/g, '')].filter(
      Boolean,
    );
    return [admonition(label.join(': ').replaceAll('`', ''), writer.blocks(body)), next];
  }
  const [, name, argument = ''] = /^\.\. +([\w:-]+?) ?::(?: +(.*))?$/.exec(line) ?? [];
  if (name) return [directive(name.toLowerCase(), argument, body, writer), next];
  // Links show a target's address. A comment is kept, since it is often a directive that lacks a colon.
  const isTarget = /^\.\. +_/.test(line);
  return [isTarget ? '' : writer.blocks(hanging(line.slice(3), body)), next];
}
