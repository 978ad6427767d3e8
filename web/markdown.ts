import MarkdownIt, { type Token } from 'markdown-it';
import { element } from './dom.js';
import { createHighlighter } from './highlight.js';

export interface Renderer {
  text(markdown: string): DocumentFragment;
  code(code: string, language: string): HTMLElement;
}

/** The entry's own title is an h2. */
const FIRST_HEADING_LEVEL = 3;

/** Puts the headings under the entry's title, with no level skipped. */
function nestHeadings(tokens: Token[]): void {
  let above: string[] = [];
  for (const token of tokens) {
    if (token.type === 'heading_open') above = [...above.filter((tag) => tag < token.tag), token.tag];
    if (token.type.startsWith('heading_'))
      token.tag = `h${Math.min(6, FIRST_HEADING_LEVEL + above.length - 1)}`;
  }
}

/** The page's policy forbids inline styles. */
function alignByClass(tokens: Token[]): void {
  for (const token of tokens) {
    const style = token.attrGet('style');
    if (style) token.attrs = [['class', String(style).replace('text-align:', 'align-')]];
  }
}

/** The only HTML that the page parses is what markdown-it and highlight.js wrote, with all text escaped. */
function fragmentOf(html: string): DocumentFragment {
  const template = element('template');
  template.innerHTML = html;
  return template.content;
}

export function createRenderer(): Renderer {
  const highlight = createHighlighter();
  const parser = new MarkdownIt({ html: false, highlight });
  const { escapeHtml } = parser.utils;
  parser.validateLink = (url) => /^(?:https?|file|mailto):/i.test(url);
  parser.core.ruler.push('fit_the_page', ({ tokens }) => {
    nestHeadings(tokens);
    alignByClass(tokens);
  });
  // The page loads nothing from elsewhere, so an image is a link to it.
  parser.renderer.rules.image = (tokens, index) => {
    const image = tokens[index] as Token;
    const label = image.content ? `Image: ${image.content}` : 'Image';
    return `<a href="${escapeHtml(String(image.attrGet('src')))}">[${escapeHtml(label)}]</a>`;
  };

  return {
    text(markdown) {
      const fragment = fragmentOf(parser.render(markdown));
      // What scrolls sideways must be within reach of the keyboard.
      for (const wide of fragment.querySelectorAll<HTMLElement>('pre, table')) wide.tabIndex = 0;
      return fragment;
    },
    code: (code, language) => element('code', {}, fragmentOf(highlight(code, language) || escapeHtml(code))),
  };
}
