import { setImmediate } from 'node:timers/promises';
import MarkdownIt from 'markdown-it';
import { commonMarkChunks } from './extensions.js';

/** Elements that need no end tag. */
const STANDS_ALONE = /^(?:br|hr|wbr|p|li|td|th|tr|dt|dd)$/;

/** Renders GitHub-flavoured Markdown. Raw HTML passes through, for the page toolkit to convert or drop. */
export async function markdownToHtml(text: string): Promise<string> {
  const parser = new MarkdownIt({ html: true });
  const closed = new Set(text.match(/(?<=<\/)[a-z][\w-]*/gi)?.map((name) => name.toLowerCase()));
  // The `<T>` of `Vec<T>` and the `<name>` of a placeholder are text, which a browser would hide.
  parser.renderer.rules.html_inline = (tokens, at) => {
    const tag = tokens[at]?.content ?? '';
    const name = /^<([\w-]+)>$/.exec(tag)?.[1]?.toLowerCase();
    return name && !closed.has(name) && !STANDS_ALONE.test(name) ? parser.utils.escapeHtml(tag) : tag;
  };
  // A link of an unsafe scheme would be left as its source. The toolkit drops the link and keeps its text.
  parser.validateLink = () => true;
  // A reference may be defined in a later chunk than the one that uses it.
  const references = {};
  const chunks: string[] = [];
  for (const chunk of commonMarkChunks(text)) {
    if (chunks.push(chunk) > 1) await setImmediate();
    if (chunks.length > 1 && chunk.includes(']:')) parser.parse(chunk, { references });
  }
  let html = '';
  for (const chunk of chunks) {
    if (html) await setImmediate();
    html += withGithubExtras(parser.render(chunk, { references }));
  }
  return html;
}

/** Alerts and task lists, which markdown-it leaves as text. */
function withGithubExtras(html: string): string {
  return html
    .replace(
      /(?<=<blockquote>\n<p>)\[!([A-Z])([A-Z]+)\]/g,
      (_, initial: string, rest: string) => `<strong>${initial}${rest.toLowerCase()}</strong>:`,
    )
    .replace(
      /(?<=<li>(?:\n<p>)?)\[([ x])\] /g,
      (_, mark) => `<input type="checkbox" disabled${mark === 'x' ? ' checked' : ''}>`,
    );
}
