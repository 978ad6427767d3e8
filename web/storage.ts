interface Stored {
  get(): string;
  set(value: string): void;
}

/** One remembered text. Where the browser forbids storage, it lasts as long as the page. */
export function stored(area: 'localStorage' | 'sessionStorage', name: string): Stored {
  const key = `docvore.${name}`;
  let unsaved: string | undefined;
  return {
    get() {
      try {
        return unsaved ?? window[area].getItem(key) ?? '';
      } catch {
        return '';
      }
    },
    set(value) {
      try {
        window[area].setItem(key, value);
      } catch {
        unsaved = value;
      }
    },
  };
}
