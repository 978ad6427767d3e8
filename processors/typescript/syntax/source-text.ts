import type { Comment, Node } from '@babel/types';

const SIGNATURE_CHARS_MAX = 4000;
const MODIFIERS = /^(?:(?:export|default|declare|public) )+(?=[\w$'"[#*])/;
/** A comment with one of these tags is about the file or a type, not about the statement after it. */
const STANDS_ALONE = /(?:^|\s)@(?:license|packageDocumentation|file|fileoverview|typedef|callback)\b/;

/** A stretch of the text to write in another way. */
export interface Replacement {
  start: number;
  end: number;
  text: string;
}

export const startOf = (node: Node | Comment): number => node.start ?? 0;
export const endOf = (node: Node | Comment): number => node.end ?? 0;
export const lineOf = (node: Node): number => node.loc?.start.line ?? 1;

export const isDocComment = ({ type, value }: Comment): boolean =>
  type === 'CommentBlock' && value.startsWith('*');

/** A documentation comment without its stars. Indentation beyond the first space is kept. */
export function commentText({ value }: Comment): string {
  return value
    .replace(/^\*+/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/\n[ \t]*\* ?/g, '\n')
    .trim();
}

/** A file's text with its comments, from which signatures and documentation are cut. */
export class SourceText {
  constructor(
    private readonly text: string,
    private readonly comments: readonly Comment[],
    readonly isJavaScript: boolean,
  ) {}

  /** The documentation comment before a node. Other comments, such as a linter's, may stand between. */
  docBefore(node: Node): string | undefined {
    let position = startOf(node);
    for (let at = this.firstCommentFrom(position) - 1; at >= 0; at--) {
      const comment = this.comments[at] as Comment;
      if (this.text.slice(endOf(comment), position).trim()) return undefined;
      if (isDocComment(comment)) {
        const doc = commentText(comment);
        return doc && !STANDS_ALONE.test(doc) ? doc : undefined;
      }
      position = startOf(comment);
    }
    return undefined;
  }

  /** The code between two offsets on one line, without comments and without `export` or `declare`. */
  code(start: number, end: number, replacements: readonly Replacement[] = []): string {
    const cuts = [...replacements];
    for (let at = this.firstCommentFrom(start); at < this.comments.length; at++) {
      const comment = this.comments[at] as Comment;
      if (endOf(comment) > end) break;
      cuts.push({ start: startOf(comment), end: endOf(comment), text: '' });
    }
    let code = '';
    let position = start;
    for (const cut of cuts.sort((a, b) => a.start - b.start)) {
      if (cut.start < position) continue;
      code += this.text.slice(position, cut.start) + cut.text;
      position = cut.end;
    }
    const line = onOneLine(code + this.text.slice(position, end)).replace(MODIFIERS, '');
    return line.length > SIGNATURE_CHARS_MAX ? `${line.slice(0, SIGNATURE_CHARS_MAX)}…` : line;
  }

  codeOf(node: Node): string {
    return this.code(startOf(node), endOf(node));
  }

  private firstCommentFrom(position: number): number {
    let low = 0;
    for (let high = this.comments.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (startOf(this.comments[middle] as Comment) < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Undoes a formatter's wrapping, so that two releases that differ only in layout have equal signatures. */
function onOneLine(code: string): string {
  const line = !code.includes('\n')
    ? code.replace(/\s{2,}/g, ' ')
    : code
        .replace(/\s+/g, (space) => (space.includes('\n') ? '\n' : ' '))
        .replace(/(?<=[([<])\n(?:\| )?|,?\n(?=[)\]>])|(?<=[=:]\n)\| /g, '')
        .replace(/[;,]\n(?=\})/g, ' ')
        .replaceAll('\n', ' ');
  return line.trim().replace(/ ?[;,]$/, '');
}
