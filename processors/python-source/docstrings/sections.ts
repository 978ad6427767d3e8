import { boldText, codeSpan, itemList, joinBlocks, labelled } from '../../../src/plugins/api.js';
import {
  type Block,
  dedent,
  endOf,
  hanging,
  indented,
  isIndented,
  type Lines,
  type Writer,
} from './lines.js';

/** Sections that list things by name, in Google's and NumPy's styles. */
const NAMED_ITEMS =
  /^(?:(?:keyword |other |type |optional |required )?(?:args|arguments|param(?:eter)?s?)|kwargs|attributes|methods|raises?|warns|exceptions|receives)$/i;
const RESULTS = /^(?:returns?|yields?)$/i;
const PROSE =
  /^(?:examples?|usage|notes?|warnings?|see also|references|todo|tip|hint|important|caution|attention|danger|deprecated)$/i;

const FIELD = /^(?::(?![\w:.+-]+:`)([A-Za-z](?:[^:`]|`[^`]*`){0,200}):|@([a-z]+(?: [\w*]+)?) ?:)(?: +|$)/;
/** The title under which each kind of field is listed. */
const FIELD_TITLES: readonly [RegExp, string][] = [
  [/^(?:param(?:eter)?|arg(?:ument)?|key(?:word)?|kwarg|kwparam)$/, 'Parameters'],
  [/^(?:raises?|except(?:ion)?|throws)$/, 'Raises'],
  [/^[ic]?var$/, 'Variables'],
];
const FIELD_LABELS: Readonly<Record<string, string>> = {
  return: 'Returns',
  rtype: 'Return type',
  yield: 'Yields',
};

interface Item {
  name: string;
  type?: string | undefined;
  text: Lines;
}

export const isField = (line: string): boolean => FIELD.test(line);
export const isSectionTitle = (title: string): boolean =>
  NAMED_ITEMS.test(title) || RESULTS.test(title) || PROSE.test(title);

const asCode = (text: string, writer: Writer): string =>
  /`|[LC]\{/.test(text) ? writer.inline(text) : codeSpan(text.replaceAll('\\*', '*'));

function listOf(items: readonly Item[], writer: Writer): string {
  return itemList(
    items.map(({ name, type, text }) => {
      const head = [asCode(name, writer), type && `(${asCode(type, writer)})`].filter(Boolean).join(' ');
      return labelled(head, writer.blocks(text));
    }),
  );
}

const titled = (title: string, markdown: string): string => labelled(boldText(`${title}:`), markdown);

/** A list of items that each start at the margin. What `parse` does not take for an item stays as prose. */
function itemsOf(
  lines: Lines,
  parse: (line: string, body: Lines) => Item | undefined,
  writer: Writer,
): string {
  const blocks: string[] = [];
  let [items, prose]: [Item[], string[]] = [[], []];
  const flush = (): void => {
    blocks.push(listOf(items, writer), writer.blocks(prose));
    [items, prose] = [[], []];
  };
  for (let at = 0; at < lines.length; ) {
    const [body, next] = indented(lines, at + 1);
    const isInParagraph = prose.length > 0 && !!prose.at(-1) && !isIndented(prose.at(-1)) && !body[0];
    const item = isInParagraph ? undefined : parse(lines[at] as string, body);
    if (item && prose.some(Boolean)) flush();
    if (item) items.push(item);
    else prose.push(...lines.slice(at, next));
    at = next;
  }
  flush();
  return joinBlocks(blocks);
}

/** `name (type): text` */
function googleItem(line: string, body: Lines): Item | undefined {
  const [, name, type, text = ''] =
    /^([\\*`]{0,4}\w[\w.`]*(?:, ?[\\*]{0,4}\w+)*|:\w+:`[^`]+`) ?(?:\((.*?)\))? ?(?::| --?)(?: +(.*)|$)/.exec(
      line,
    ) ?? [];
  return name ? { name, type, text: hanging(text, body) } : undefined;
}

/** `name : type`, with the text under it. */
function numpyItem(line: string, body: Lines): Item | undefined {
  const [, name, type] =
    /^([\\*`]{0,4}\w[\w.`]*(?:, ?[\\*]{0,4}[\w.]+)*) ?(?::(?: +(.*))?)?$/.exec(line) ?? [];
  if (name) return { name, type, text: body };
  return /^[\w`:{([]/.test(line) && body[0] && !line.endsWith(':') ? { name: line, text: body } : undefined;
}

/** `name, other : text` */
function seeAlsoItem(line: string, body: Lines): Item | undefined {
  const [, name, text = ''] = /^((?:[\w.]+|:\w+:`[^`]+`)(?:, ?[\w.]+)*),? *(?:: +(.*)|:)?$/.exec(line) ?? [];
  return name ? { name, text: hanging(text, body) } : undefined;
}

/** A NumPy section's text, or `undefined` if it is no list and so reads as ordinary blocks under a heading. */
export function numpySection(title: string, body: Lines, writer: Writer): string | undefined {
  const isList = NAMED_ITEMS.test(title) || RESULTS.test(title);
  if (!isList && !/^see also$/i.test(title)) return undefined;
  return titled(title, itemsOf(dedent(body), isList ? numpyItem : seeAlsoItem, writer));
}

/** `Args:` and its kin, with what is indented under it. */
export function googleSection(lines: Lines, at: number, writer: Writer): Block | undefined {
  const title = /^([A-Za-z][A-Za-z ]*):$/.exec(lines[at] as string)?.[1];
  if (!title || !isSectionTitle(title)) return undefined;
  const [body, next] = indented(lines, at + 1);
  if (!body.some(Boolean)) return [boldText(`${title}:`), next];
  if (NAMED_ITEMS.test(title)) return [titled(title, itemsOf(body, googleItem, writer)), next];
  // An example may be bare code, which only its indentation marks.
  const isExample = /^(?:example|usage)/i.test(title);
  return [titled(title, writer.blocks(isExample ? lines.slice(at + 1, next) : body)), next];
}

/** A run of `:param name:` or `@param name:` fields, grouped by kind. */
export function fieldList(lines: Lines, start: number, writer: Writer): Block | undefined {
  const groups = new Map<string, Item[]>();
  const types: [name: string, type: string][] = [];
  let at = start;
  for (let found = FIELD.exec(lines[at] ?? ''); found; found = FIELD.exec(lines[at] ?? '')) {
    // People often continue a field's first paragraph without indenting it.
    const end = endOf(lines, at + 1, (line) => /^[^\s:@>.]/.test(line));
    const [body, next] = indented(lines, end);
    const first = [(lines[at] as string).slice(found[0].length), ...lines.slice(at + 1, end)]
      .join(' ')
      .trim();
    const text = hanging(first, body);
    const [kind = '', ...words] = (found[1] ?? found[2] ?? '').trim().split(/ +/);
    at = next;
    const listTitle = FIELD_TITLES.find(([pattern]) => pattern.test(kind))?.[1];
    if (/^(?:var)?type$/.test(kind) && words.length > 0) types.push([words.join(' '), text.join(' ').trim()]);
    else if (kind !== 'meta') {
      const isNamed = !!listTitle && words.length > 0;
      const label =
        (Object.hasOwn(FIELD_LABELS, kind) && FIELD_LABELS[kind]) ||
        kind.replace(/^./, (it) => it.toUpperCase());
      const title = listTitle ?? [label, ...words].join(' ');
      const name = !isNamed ? '' : title === 'Raises' ? words.splice(0).join(' ') : (words.pop() as string);
      groups.set(title, [...(groups.get(title) ?? []), { name, type: isNamed ? words.join(' ') : '', text }]);
    }
  }
  if (at === start) return undefined;
  const named = [...groups.values()].flat();
  for (const [name, type] of types) {
    const item = named.find(
      (it) => it.name.replace(/^[\\*]+/, '') === name.replace(/^[\\*]+/, '') && !it.type,
    );
    if (item) item.type = type;
    else groups.set('Parameters', [...(groups.get('Parameters') ?? []), { name, type, text: [] }]);
  }
  const written = [...groups].map(([title, items]) => {
    const [only] = items.length === 1 && !items[0]?.name ? items : [];
    return titled(title, only ? writer.blocks(only.text) : listOf(items, writer));
  });
  return [joinBlocks(written), at];
}
