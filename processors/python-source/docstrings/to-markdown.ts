import { codeFence, itemList, joinBlocks, labelled } from '../../../src/plugins/api.js';
import { explicitMarkup } from './directives.js';
import { inlineToMarkdown, type LinkTargets } from './inline.js';
import {
  type Block,
  dedent,
  endOf,
  hanging,
  indented,
  isIndented,
  type Lines,
  type Writer,
  withoutBlankEnds,
} from './lines.js';
import { fieldList, googleSection, isField, isSectionTitle, numpySection } from './sections.js';

const DEPTH_MAX = 16;
const LIST_MARKER = /^(?:[-*+•]|\(?(\d{1,4}|#)[.)]) +(?=\S)/;
const FENCE = /^(`{3,}|~{3,}(?=\w)) *(?:\{[^`]*\}|([\w+#-]*)(?: +(?:\{|\w+=)[^`]*)?)$/;
const TABLE_BORDER = /^(?:\+[-=][-=+]*\+|=+ [ =]*=)$/;
const LOOKS_LIKE_CODE =
  /^(?:\$ |@\w|# |(?:import|def|class|async def) \w.*|from [\w.]+ import |[\w.[\], ]+ [-+]?= \S|[\w.]+\(.*[(),]$|(?:for|with|if|while|try)\b.*:$|[[{<])/;

const isRule = (line = ''): boolean => /^([-=~^*+#"'_])\1{2,}$/.test(line);
const isTitle = (lines: Lines, at: number): boolean => {
  const [title = '', underline = ''] = [lines[at], lines[at + 1]];
  return (
    /^\S/.test(title) && !isRule(title) && isRule(underline) && (underline.length > 3 || title.length < 12)
  );
};

function fence(lines: Lines, at: number): Block | undefined {
  const [, marker, language] = FENCE.exec(lines[at] as string) ?? [];
  if (!marker) return undefined;
  const end = endOf(lines, at + 1, (line) => !line.trimStart().startsWith(marker) || /[^\s`~]/.test(line));
  return [codeFence(withoutBlankEnds(lines.slice(at + 1, end)), language), end + 1];
}

function heading(lines: Lines, start: number, writer: Writer): Block | undefined {
  const [, hashes, text] = /^(#{1,4}) +(\S.*)$/.exec(lines[start] as string) ?? [];
  if (hashes && text) return [`${hashes.length > 2 ? '####' : '###'} ${writer.inline(text)}`, start + 1];
  const at = isRule(lines[start]) && isRule(lines[start + 2]) && lines[start + 1] ? start + 1 : start;
  if (at === start && !isTitle(lines, at)) return isRule(lines[at]) ? ['', at + 1] : undefined;
  const title = (lines[at] as string).trim().replace(/:$/, '');
  const end = endOf(lines, at + 2, (_, position) => !isTitle(lines, position));
  const section = numpySection(title, lines.slice(at + 2, end), writer);
  return section ? [section, end] : [`### ${writer.inline(title)}`, at + 2];
}

/** Doctests, and tables, which stay as they are drawn. */
function drawnBlock(lines: Lines, at: number): Block | undefined {
  const line = lines[at] as string;
  if (line.startsWith('>>>')) {
    const end = endOf(lines, at, (it, position) => !!it || !!lines[position + 1]?.startsWith('>>>'));
    return [codeFence(lines.slice(at, end).join('\n'), 'pycon'), end];
  }
  const isPipeTable = line.startsWith('|') && /^\|[ :|-]+$/.test(lines[at + 1] ?? '');
  if (!isPipeTable && !TABLE_BORDER.test(line)) return undefined;
  const end = endOf(lines, at, Boolean);
  const drawn = lines.slice(at, end).join('\n');
  return [isPipeTable && !drawn.includes('<') ? drawn : codeFence(drawn, 'text'), end];
}

function indentedBlock(lines: Lines, at: number, writer: Writer): Block | undefined {
  if (!isIndented(lines[at])) return undefined;
  const [body, next] = indented(lines, at);
  const first = body.find(Boolean) ?? '';
  const hasMarkup = body.some((line) => line.startsWith('>>>') || FENCE.test(line)) || isField(first);
  const isCode = !hasMarkup && LOOKS_LIKE_CODE.test(first);
  return [isCode ? codeFence(withoutBlankEnds(body)) : writer.blocks(body), next];
}

function list(lines: Lines, start: number, writer: Writer): Block | undefined {
  const opening = LIST_MARKER.exec(lines[start] as string);
  if (!opening) return undefined;
  const items: string[] = [];
  let at = start;
  for (
    let marker: RegExpExecArray | null = opening;
    marker && !marker[1] === !opening[1];
    marker = LIST_MARKER.exec(lines[at] ?? '')
  ) {
    const end = endOf(
      lines,
      at + 1,
      (_, position) => continuesParagraph(lines, position) && !LIST_MARKER.test(lines[position] as string),
    );
    const [body, next] = indented(lines, end);
    const first = lines.slice(at, end).join(' ').slice(marker[0].length);
    items.push(writer.blocks(hanging(first, body)));
    at = next;
  }
  return [itemList(items, opening[1] ? Number(opening[1]) || 1 : undefined), at];
}

function continuesParagraph(lines: Lines, at: number): boolean {
  const line = lines[at] as string;
  const opensList =
    LIST_MARKER.test(line) && (/[:.]$/.test(lines[at - 1] ?? '') || LIST_MARKER.test(lines[at + 1] ?? ''));
  const opensSection = line.endsWith(':') && isSectionTitle(line.slice(0, -1)) && /^[A-Z]/.test(line);
  const opensBlock =
    /^(?:>>>|\.\. |!!! )/.test(line) || FENCE.test(line) || TABLE_BORDER.test(line) || isField(line);
  return /^\S/.test(line) && !opensList && !opensSection && !opensBlock && !isTitle(lines, at);
}

/** A paragraph, with the literal block or the definition that is indented under it. */
function paragraph(lines: Lines, at: number, writer: Writer): Block {
  const end = endOf(lines, at + 1, (_, position) => continuesParagraph(lines, position));
  const own = lines.slice(at, end);
  if (own.every((line) => /^\|(?: |$)/.test(line))) {
    return [
      own
        .map((line) => writer.inline(line.slice(1)))
        .filter(Boolean)
        .join('\\\n'),
      end,
    ];
  }
  const text = own.join(' ');
  const [body, next] = indented(lines, end);
  if (text.endsWith('::')) {
    const lead = writer.inline(text.replace(/(?:^| )::$/, '').replace(/::$/, ':'));
    const code = withoutBlankEnds(body);
    return [joinBlocks([lead, code && codeFence(code, code.startsWith('>>>') ? 'pycon' : '')]), next];
  }
  if (!body[0] || text.endsWith(':') || LIST_MARKER.test(body[0])) return [writer.inline(text), end];
  const isTerm = own.length === 1 && text.split(' ').length < 5;
  if (isTerm) return [itemList([labelled(writer.inline(text), writer.blocks(body))]), next];
  return [writer.blocks([text, ...body]), next];
}

function writerAt(depth: number, targets: LinkTargets): Writer {
  return {
    inline: (text) => inlineToMarkdown(text, targets),
    blocks(lines) {
      if (depth > DEPTH_MAX) return codeFence(withoutBlankEnds(dedent(lines)));
      const inner = writerAt(depth + 1, targets);
      const blocks: string[] = [];
      for (let at = endOf(lines, 0, (line) => !line); at < lines.length; ) {
        const [markdown, next] =
          indentedBlock(lines, at, inner) ??
          fence(lines, at) ??
          drawnBlock(lines, at) ??
          explicitMarkup(lines, at, inner) ??
          heading(lines, at, inner) ??
          googleSection(lines, at, inner) ??
          fieldList(lines, at, inner) ??
          list(lines, at, inner) ??
          paragraph(lines, at, inner);
        blocks.push(markdown);
        at = endOf(lines, next, (line) => !line);
      }
      return joinBlocks(blocks);
    },
  };
}

/**
 * A docstring in reStructuredText, Google's or NumPy's style, epytext or Markdown. No tool checks most
 * docstrings, and many mix these, so each block is read for what it looks like and the rest stays as text.
 */
export function docstringToMarkdown(docstring: string): string {
  const text = docstring.replace(/(?![\n\t])\p{Cc}/gu, '');
  const defined = text.matchAll(/^ *\.\. _`?([^`\n]{1,200}?)`?:\s+(https?:\S+)/gm);
  const targets = new Map([...defined].map(([, name = '', url = '']) => [name.toLowerCase(), url]));
  const lines = text
    .split('\n')
    .map((line) => line.replace(/^\s+/, (space) => ' '.repeat(space.length)).trimEnd());
  return writerAt(0, targets).blocks(lines);
}
