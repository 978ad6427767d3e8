import { byId } from './dom.js';

interface Moves {
  step(by: 1 | -1): void;
  read(): void;
  /** Closes an entry that covers the list, or else clears the term, or else the filter. */
  retreat(): void;
}

export function listenToKeys({ step, read, retreat }: Moves): void {
  const box = byId<HTMLInputElement>('term');
  const inSearch: Record<string, () => void> = {
    ArrowDown: () => step(1),
    ArrowUp: () => step(-1),
    Enter: read,
    Escape: retreat,
  };
  const elsewhere: Record<string, () => void> = {
    '/'() {
      box.focus();
      box.select();
    },
    Escape: () => box.focus(),
  };

  addEventListener('keydown', (event) => {
    // Shift and AltGr are let through: some layouts need them for a slash.
    const isShortcut = event.metaKey || event.ctrlKey !== event.altKey;
    if (isShortcut || event.isComposing || document.querySelector('dialog[open]')) return;
    const isInSearch = event.target === box || byId('hits').contains(event.target as Node);
    const action = (isInSearch && inSearch[event.key]) || (event.target !== box && elsewhere[event.key]);
    if (!action) return;
    event.preventDefault();
    if (isInSearch) box.focus();
    action();
  });
}
