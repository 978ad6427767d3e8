import type { InventoryAnswer } from '../model/answers.js';
import { notices, roleOf } from '../views/parts.js';
import { tally } from '../views/search-views.js';
import { type Paint, printable } from './terminal.js';

const FENCE = /^[\s>]*(`{3,})/;
const INLINE =
  /\\([!-/:-@[-`{-~])|(`+)(.+?)\2(?!`)|\[((?:[^[\]\\]|\\.|\[[^[\]]*\])*)\]\([^\s()]+\)|\*\*([^*]+)\*\*/g;

function paintInline(line: string, paint: Paint): string {
  return line.replace(INLINE, (_all, escaped, _ticks, code, link, bold) => {
    if (code !== undefined) return paint('cyan', code);
    return (
      escaped ?? (bold === undefined ? paintInline(link, paint) : paint('bold', paintInline(bold, paint)))
    );
  });
}

/** Markdown for someone at a terminal: links as their text, and colour in place of markup. */
export function paintMarkdown(markdown: string, paint: Paint): string {
  let fence = '';
  const paintLine = (line: string): string => {
    const ticks = FENCE.exec(line)?.[1] ?? '';
    if (ticks && (!fence || ticks.length >= fence.length)) {
      fence = fence ? '' : ticks;
      return paint('dim', line);
    }
    // A table keeps its characters, or its columns would no longer line up.
    if (fence || line.startsWith('|')) return line;
    if (/^(?:Source|content_id): /.test(line)) return paint('dim', line.replaceAll('`', ''));
    return /^#+ /.test(line) ? paint('bold', paintInline(line, paint)) : paintInline(line, paint);
  };
  return printable(markdown).split('\n').map(paintLine).join('\n');
}

/** Search results in columns. */
export function paintResults(answer: InventoryAnswer, paint: Paint, columns: number): string {
  const isOneSite = new Set(answer.inventory_locations.map(({ location_url }) => location_url)).size === 1;
  const rows = answer.objects.map((object) =>
    [
      object.display_name === object.name ? object.name : `${object.name} (${object.display_name})`,
      roleOf(object),
      object.score.toFixed(2),
      isOneSite ? object.uri : object.documentation_url,
    ].map((cell) => printable(cell).replace(/\s+/g, ' ')),
  );
  const widthOf = (column: number): number =>
    Math.min(Math.floor(columns / 2), Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const [nameWidth, roleWidth] = [widthOf(0), widthOf(1)];
  const lines = rows.map(([name = '', role = '', score = '', place = '']) => {
    const room = Math.max(16, columns - nameWidth - roleWidth - 10);
    const shorten = (text: string, width: number): string =>
      text.length > width ? `${text.slice(0, width - 1)}…` : text;
    return `${paint('bold', shorten(name, nameWidth).padEnd(nameWidth))}  ${paint('cyan', role.padEnd(roleWidth))}  ${score}  ${paint('dim', shorten(place, room))}`;
  });
  const head = [tally(answer), notices(answer)].filter(Boolean).map((block) => paintMarkdown(block, paint));
  return `${[...head, lines.join('\n')].filter(Boolean).join('\n\n')}\n`;
}
