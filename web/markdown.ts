import MarkdownIt, { type Token } from 'markdown-it';
import { copyButton } from './copy-button.js';
import { element } from './dom.js';
import { createHighlighter } from './highlight.js';
import { parseMaths, typesetMaths } from './maths.js';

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
  parseMaths(parser);
  // With no `src`, so that nothing is loaded from the site itself: see images.ts.
  parser.renderer.rules.image = (tokens, index) => {
    const image = tokens[index] as Token;
    const alt = escapeHtml(image.content || 'Image');
    return `<img data-src="${escapeHtml(String(image.attrGet('src')))}" alt="${alt}" loading="lazy">`;
  };

  return {
    text(markdown) {
      const fragment = fragmentOf(parser.render(markdown));
      // What scrolls sideways must be within reach of the keyboard.
      for (const wide of fragment.querySelectorAll<HTMLElement>('pre, table')) wide.tabIndex = 0;
      for (const block of fragment.querySelectorAll('pre')) {
        const frame = element('div', { class: 'code' });
        block.replaceWith(frame);
        frame.append(
          block,
          copyButton('Copy', () => block.textContent ?? ''),
        );
      }
      // If the typesetter does not load, the formulas stay as their source.
      typesetMaths(fragment).catch(() => {});
      return fragment;
    },
    code: (code, language) => element('code', {}, fragmentOf(highlight(code, language) || escapeHtml(code))),
  };
}
