/** A documentation comment, split at its block tags. */
export interface JsDoc {
  description: string;
  tags: Tag[];
}

export interface Tag {
  name: string;
  text: string;
}

const TAG = /^\s*@([a-zA-Z][\w-]*)(?![\w(/.-])[ \t]?/;
/** Tags that are often written after other text on the same line, as in a one-line comment. */
const LATER_TAG =
  /[ \t](?=@(?:deprecated|default|defaultValue|param|returns?|since|see|throws|internal|example|type)(?:\s|$))(?=[^`]*(?:`[^`]*`[^`]*)*$)/;
const LINE_CHARS_MAX = 1000;

export const FENCE = /^\s*(`{3,}(?=[^`]*$)|~{3,})/;

/** The fence that is open after `line`, given the one that was open before it. */
export function fenceAfter(line: string, open: string | undefined): string | undefined {
  const fence = FENCE.exec(line)?.[1];
  if (!open) return fence;
  return fence?.startsWith(open) && line.trim() === fence ? undefined : open;
}

export function parseJsDoc(comment: string): JsDoc {
  const blocks: Tag[] = [{ name: '', text: '' }];
  let fence: string | undefined;
  for (const whole of comment.split('\n')) {
    const isSplit = !fence && whole.length < LINE_CHARS_MAX && whole.includes(' @');
    for (const line of isSplit ? whole.split(LATER_TAG) : [whole]) {
      const tag = fence ? undefined : TAG.exec(line);
      const text = line.slice(tag?.[0].length ?? 0);
      if (tag) blocks.push({ name: tag[1] as string, text });
      else (blocks.at(-1) as Tag).text += `\n${text}`;
      fence = fenceAfter(text, fence);
    }
  }
  const [first, ...tags] = blocks.map(({ name, text }) => ({ name, text: text.trimEnd() }));
  return { description: first?.text.trim() ?? '', tags };
}

/** Splits a leading `{Type}` from a tag's text. An inline tag such as `{@link a}` is not one. */
export function splitType(text: string): { type: string; rest: string } {
  const trimmed = text.trimStart();
  let depth = 0;
  for (let at = 0; trimmed.startsWith('{') && trimmed[1] !== '@' && at < trimmed.length; at++) {
    if (trimmed[at] === '{') depth++;
    else if (trimmed[at] === '}' && --depth === 0)
      return { type: trimmed.slice(1, at).trim(), rest: trimmed.slice(at + 1).trimStart() };
  }
  return { type: '', rest: trimmed };
}
