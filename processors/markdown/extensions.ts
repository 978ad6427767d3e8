/** A block whose content is indented under its first line, which CommonMark would take for code. */
interface Container {
  /** The indentation of its first line. */
  indent: number;
  /** How much further its content is indented, once that is seen. */
  step?: number;
  /** An MDX component ends with its tag. The others end with their indentation. */
  isComponent: boolean;
}

const FRONT_MATTER = /^(?:---\n(?=[\w-]+:)|\+\+\+\n).{0,8000}?\n(?:---|\+\+\+)[ \t]*(?:\n|$)/s;
const FENCE = /^(?:[-*+] |\d+\. )?(`{3,}(?!.*`)|~{3,})/;
/** Python-Markdown's admonitions, details and tabs: `!!! note "Title"`, `??? tip`, `=== "Tab"`. */
const INDENTED_BLOCK = /^(?:(?:!!!|\?\?\?\+?) ([\w-]+)(?: [\w -]*)?|===\+? (?="))(?:"(.*)")?$/;
const COMPONENT_TAG = /^<(\/?)([A-Z][a-z]\w*)(?:\s[^<]*)?>$/;
const CHUNK_LINES = 2000;
const CALLOUT = /^(?:Note|Tip|Info|Warning|Caution|Danger)$/;

const label = (title: string | undefined): string[] =>
  title ? ['', `**${title.charAt(0).toUpperCase()}${title.slice(1).trimEnd()}**`, ''] : [''];

/**
 * Rewrites what site generators add to Markdown (front matter, admonitions, tabs, MDX components) as
 * CommonMark. A long text comes in chunks that begin at a heading, and so can be rendered apart.
 */
export function* commonMarkChunks(text: string): Generator<string> {
  const output: string[] = [];
  const open: Container[] = [];
  let removed = 0;
  let fence: string | undefined;
  const close = (): void => {
    removed -= open.pop()?.step ?? 0;
  };

  for (const line of text.replace(FRONT_MATTER, '').split('\n')) {
    if (!fence && output.length > CHUNK_LINES && /^#{1,6} /.test(line))
      yield `${output.splice(0).join('\n')}\n`;
    const content = line.trim();
    const indent = line.length - line.trimStart().length;
    if (content && !fence) {
      const isLeft = (inner = open.at(-1)): boolean =>
        inner !== undefined && !inner.isComponent && indent <= inner.indent;
      while (isLeft()) close();
      const inner = open.at(-1);
      if (inner && inner.step === undefined) {
        inner.step = Math.max(0, indent - inner.indent);
        removed += inner.step;
      }
    }
    const kept = line.slice(Math.min(indent, removed));
    const margin = ' '.repeat(Math.max(0, indent - removed));
    // Four spaces outside any container may be a code block that shows this very syntax.
    const mayOpen = !fence && (open.length > 0 || indent < 4);
    const block = mayOpen ? INDENTED_BLOCK.exec(content) : null;
    const tag = mayOpen ? COMPONENT_TAG.exec(content) : null;
    if (block) {
      open.push({ indent, isComponent: false });
      output.push(...label(block[2] || block[1]).map((part) => part && margin + part));
    } else if (tag) {
      const [, isEnd, name = ''] = tag;
      if (isEnd) close();
      else if (!content.endsWith('/>')) open.push({ indent, isComponent: true });
      const title = /\s(?:title|label|name|path)="([^"]+)"/.exec(content)?.[1] ?? CALLOUT.exec(name)?.[0];
      output.push(...label(isEnd ? undefined : title).map((part) => part && margin + part));
    } else {
      if (!fence) fence = FENCE.exec(content.slice(0, 200))?.[1];
      else if (content.startsWith(fence) && /^(?:`+|~+)$/.test(content)) fence = undefined;
      output.push(kept);
    }
  }
  yield output.join('\n');
}
