import {
  type Base,
  codeSpan,
  type Extraction,
  joinBlocks,
  type Passage,
  type Site,
} from '../../../src/plugins/api.js';
import { identifierOf, type Listed, type Listing } from '../listing.js';
import { symbolAt } from '../members.js';
import type { PackageApi, Part } from '../package-api.js';
import { importLineOf } from './import-line.js';
import { isDeprecated, jsDocMarkdown } from './jsdoc-markdown.js';
import { memberListOf } from './member-list.js';
import { isDeprecatedSymbol, lacksDescription, partsOf } from './parts.js';

/** Code blocks, markup and the names of tags, none of which a question is about. */
const NOT_PROSE =
  /```.*?```|<\/?(?:span|b|i|p)\b[^<>]*>|!\[[^\]]*\]\([^)]*\)|\{@\w+|(?<=^|\s)@\w+|[`{}]|#+ /gs;

const distinct = <Item>(items: readonly Item[]): Item[] => [...new Set(items)];

/** Writes the entries of one package. */
export class EntryWriter {
  private readonly implementationDocs = new Map<number, Map<string, string>>();

  constructor(
    private readonly api: PackageApi,
    private readonly listing: Listing,
  ) {}

  async extract(listed: Listed, site: Site): Promise<Extraction> {
    const { api, listing } = this;
    const parts = await this.partsOf(listed, site);
    const deprecated = isDeprecatedSymbol(api, listed.symbol);
    return {
      signature: distinct(parts.flatMap(({ signature }) => signature || [])).join('\n'),
      markdown: joinBlocks([
        importLineOf(api, listed),
        this.docsOf(parts, deprecated),
        memberListOf(api, listing, listed),
      ]),
      deprecated,
      language: api.language,
      bases: this.basesOf(listed),
    };
  }

  async passageOf(listed: Listed, site: Site): Promise<Passage> {
    const parts = await this.partsOf(listed, site);
    const text = distinct(parts.flatMap(({ doc }) => doc ?? []))
      .join(' ')
      .replace(NOT_PROSE, '')
      .replace(/\s+/g, ' ');
    const signature = parts.find((it) => it.signature)?.signature ?? '';
    return { uri: listed.entry.uri, title: listed.entry.name, text, signature };
  }

  private async partsOf({ symbol: position, entry, parent }: Listed, site: Site): Promise<Part[]> {
    const { api, implementationDocs } = this;
    const leaf = parent
      ? entry.name.slice(parent.listed.entry.name.length).replace(/^\./, '')
      : identifierOf(entry.name);
    const parts = partsOf(api, position, leaf, parent?.member);
    const { file, name } = symbolAt(api, position);
    if (!lacksDescription(api, position)) return parts;
    if (!implementationDocs.has(file)) {
      const reader = await import('./implementation-docs.js');
      implementationDocs.set(file, await reader.implementationDocs(site, api.files[file] ?? ''));
    }
    return [{ signature: '', doc: implementationDocs.get(file)?.get(name) }, ...parts];
  }

  /** Each distinct comment once. All but the first stand under their signatures. */
  private docsOf(parts: readonly Part[], isAllDeprecated: boolean): string {
    const documented = parts.filter(
      (it, at) => it.doc && parts.findIndex(({ doc }) => doc === it.doc) === at,
    );
    // The deprecation of one overload must not read as that of them all.
    const isAside = ({ doc }: Part): boolean => !isAllDeprecated && isDeprecated(doc);
    const rankOf = (part: Part): number => (isAside(part) ? 2 : part.signature ? 1 : 0);
    return joinBlocks(
      documented
        .toSorted((a, b) => rankOf(a) - rankOf(b))
        .map((part, at) => {
          const markdown = jsDocMarkdown(part.doc ?? '', this.api.language);
          const isApart = part.signature && markdown && (at > 0 || isAside(part));
          return isApart ? `### ${codeSpan(part.signature)}\n\n${markdown}` : markdown;
        }),
    );
  }

  private basesOf({ symbol }: Listed): Base[] {
    const parents = symbolAt(this.api, symbol).type?.parents ?? [];
    return parents
      .filter(({ pick, omit }) => !pick && !omit)
      .map(({ name, symbol }) => ({ name: this.listing.first.get(symbol ?? -1)?.entry.name ?? name }));
  }
}
