import { button, element } from './dom.js';

const OUTCOME_SHOWN_MS = 1500;

async function copy(text: string): Promise<void> {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  // A page served over plain HTTP from another machine has only the old way.
  const focused = document.activeElement as HTMLElement | null;
  const field = document.body.appendChild(element('textarea', { class: 'unseen' }, text));
  field.select();
  const isCopied = document.execCommand('copy');
  field.remove();
  focused?.focus();
  if (!isCopied) throw new Error('The browser refused to copy.');
}

export function copyButton(label: string, textOf: () => string | Promise<string>): HTMLElement {
  const outcome = element('span', { class: 'outcome', 'aria-live': 'polite' });
  async function onClick(): Promise<void> {
    try {
      await copy(await textOf());
      outcome.textContent = 'Copied';
    } catch {
      outcome.textContent = 'Not copied';
    }
    setTimeout(() => outcome.replaceChildren(), OUTCOME_SHOWN_MS);
  }
  return button({ class: 'button copy' }, onClick, label, outcome);
}
