import { byId } from './dom.js';
import { stored } from './storage.js';

export interface Token {
  get(): string;
  /** Asks the user for a token in place of a refused one. False if they decline. */
  renew(refused: string): Promise<boolean>;
}

export function createToken(): Token {
  const token = stored('sessionStorage', 'token');
  const dialog = byId<HTMLDialogElement>('token-dialog');
  const input = byId<HTMLInputElement>('token');
  let answer = Promise.resolve(false);

  dialog.addEventListener('submit', (event) => {
    event.preventDefault();
    token.set(input.value.trim());
    dialog.close('given');
  });

  return {
    get: token.get,
    async renew(refused) {
      if (refused !== token.get()) return true;
      // All the requests that are refused at once share one prompt.
      if (dialog.open) return answer;
      byId('token-refusal').textContent = refused && 'The server refused that token.';
      input.value = '';
      dialog.returnValue = '';
      dialog.showModal();
      answer = new Promise((resolve) => {
        dialog.addEventListener('close', () => resolve(dialog.returnValue === 'given'), { once: true });
      });
      return answer;
    },
  };
}
