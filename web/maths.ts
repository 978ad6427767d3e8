import type MarkdownIt from 'markdown-it';

/** As in Pandoc, so that "$5 and $6" or "$HOME/$USER" stays text: no space inside the signs, and no word after them. */
const FORMULA = /\$\$ (.+?) \$\$|\$(?![\s$])((?:\\.|[^\\$])+)(?<!\s)\$(?![\p{L}\p{N}])/uy;
const FORMULA_CHARS_MAX = 4000;

/** Teaches the parser TeX between dollar signs. It writes the source, which `typesetMaths` then replaces. */
export function parseMaths(parser: InstanceType<typeof MarkdownIt>): void {
  parser.inline.ruler.before('escape', 'maths', (state, isSilent) => {
    if (state.src[state.pos] !== '$') return false;
    const found = new RegExp(FORMULA).exec(
      state.src.slice(state.pos, Math.min(state.posMax, state.pos + FORMULA_CHARS_MAX)),
    );
    if (!found) return false;
    if (!isSilent) Object.assign(state.push('maths', 'span', 0), { content: found[0] });
    state.pos += found[0].length;
    return true;
  });
  parser.renderer.rules.maths = (tokens, index) =>
    `<span class="tex">${parser.utils.escapeHtml(tokens[index]?.content ?? '')}</span>`;
}

/** Turns formulas into MathML. One that does not parse stays as its source. The typesetter loads on first need. */
export async function typesetMaths(text: ParentNode): Promise<void> {
  const formulas = text.querySelectorAll<HTMLElement>('.tex');
  if (formulas.length === 0) return;
  const { default: temml } = await import('temml');
  for (const formula of formulas) {
    const source = formula.textContent ?? '';
    const displayMode = source.startsWith('$$');
    try {
      temml.render(displayMode ? source.slice(2, -2) : source.slice(1, -1), formula, {
        displayMode,
        throwOnError: true,
        trust: false,
      });
      formula.classList.toggle('displayed', displayMode);
      // What scrolls sideways must be within reach of the keyboard.
      if (displayMode) formula.tabIndex = 0;
    } catch {
      formula.textContent = source;
    }
  }
}
