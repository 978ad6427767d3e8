/** One named thing in a site's inventory, as a processor reports it. */
export interface Entry {
  /** The full name: `json.dumps`, `std::vec::Vec::push`, or a page's or heading's title. */
  name: string;
  /** A title for readers, where it differs from `name`. */
  displayName?: string | undefined;
  /** Where it is documented, relative to the inventory's base, with the anchor if there is one. */
  uri: string;
  domain: string;
  role: string;
  /** `api` for what a program or its user names (options and glossary terms too), else the place's kind. */
  kind: 'api' | 'page' | 'section';
  /** The site's own ranking: 0 important, 1 ordinary (the default), 2 unimportant, -1 hidden or an alias. */
  priority?: number | undefined;
  /** Further facts for the answer's `specifics`. */
  specifics?: Readonly<Record<string, string>> | undefined;
}

/** Percent-decodes text that may not be encoded at all, such as the anchor `str.%`. */
export function decodeLeniently(text: string): string {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A uri's page, and its anchor as written (empty if there is none). */
export function splitUri(uri: string): { path: string; anchor: string } {
  const hash = uri.indexOf('#');
  return hash < 0 ? { path: uri, anchor: '' } : { path: uri.slice(0, hash), anchor: uri.slice(hash + 1) };
}

/** One spelling for all the uris that lead to the same place. */
export function placeOf(uri: string): string {
  const { path, anchor } = splitUri(uri);
  const page = decodeLeniently(path).replace(/(^|\/)index\.html?$/, '$1');
  const place = anchor ? `${page}#${decodeLeniently(anchor)}` : page;
  // Most uris are spelt so already, and a table of places then needs no second copy of them.
  return place === uri ? uri : place;
}
