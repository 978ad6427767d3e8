import {
  type Base,
  codeSpan,
  type Extraction,
  escapeText,
  firstSentence,
  joinBlocks,
  memberList,
  type Passage,
} from '../../../src/plugins/api.js';
import { defaultName, exportsOf, type Listed, type Listing } from '../listing.js';
import { isContainer, type Member, membersOf, originalOf, publicMembers, symbolAt } from '../members.js';
import type { PackageApi, Part } from '../package-api.js';
import { ANONYMOUS, CALL } from '../syntax/outline.js';
import { parseJsDoc } from './jsdoc.js';
import { descriptionOf, isDeprecated, jsDocMarkdown } from './jsdoc-markdown.js';

const MODULES_NAMED_MAX = 3;
const SUMMARY_SIGNATURE_CHARS_MAX = 240;

const distinct = <Item>(items: readonly Item[]): Item[] => [...new Set(items)];

const inheritsDoc = ({ doc }: Part): boolean => !doc || /^\{?@inheritdoc\}?$/i.test(doc);

/** Writes the entries of one package. */
export class EntryWriter {
  constructor(
    private readonly api: PackageApi,
    private readonly listing: Listing,
  ) {}

  extract(listed: Listed): Extraction {
    const { language } = this.api;
    const parts = this.partsOf(listed.symbol, listed.entry.name, listed.parent?.member);
    const [own] = symbolAt(this.api, listed.symbol).parts;
    const { role } = listed.entry;
    const isOverloaded = role === 'function' || role === 'method' || role === 'constructor';
    const overloads = parts.filter(({ signature }) => signature.includes('('));
    return {
      signature: distinct(parts.map(({ signature }) => signature))
        .filter(Boolean)
        .join('\n'),
      markdown: joinBlocks([this.importOf(listed), this.docsOf(parts), this.memberListOf(listed)]),
      deprecated:
        isOverloaded && own?.signature && overloads.length > 1
          ? overloads.every(
              ({ doc }, at) =>
                isDeprecated(doc) || (at > 0 && !doc && overloads.filter((it) => it.doc).length === 1),
            )
          : isDeprecated(parts.find(({ doc }) => doc)?.doc),
      language,
      bases: this.basesOf(listed),
    };
  }

  passageOf(listed: Listed): Passage {
    const parts = this.partsOf(listed.symbol, listed.entry.name, listed.parent?.member);
    const text = distinct(parts.flatMap(({ doc }) => doc ?? []))
      .join(' ')
      .replace(
        /```.*?```|<\/?(?:span|b|i|p)\b[^<>]*>|!\[[^\]]*\]\([^)]*\)|\{@\w+|(?<=^|\s)@\w+|[`{}]|#+ /gs,
        '',
      )
      .replace(/\s+/g, ' ');
    return { uri: listed.entry.uri, title: listed.entry.name, text, signature: parts[0]?.signature ?? '' };
  }

  /** A symbol's declarations, then those of what it is another name for, and its type's call signatures. */
  private partsOf(position: number, name: string, member?: Member): Part[] {
    const { api } = this;
    const symbol = symbolAt(api, position);
    const leaf = name.slice(name.lastIndexOf('.') + 1);
    const original = originalOf(api, position);
    const parts = [...symbol.parts, ...(original === position ? [] : symbolAt(api, original).parts)];
    if (parts.every(inheritsDoc)) {
      const inherited = member?.overridden
        .flatMap((it) => symbolAt(api, it).parts)
        .find((it) => !inheritsDoc(it));
      if (inherited) parts.push({ signature: '', doc: inherited.doc });
    }
    const isType = symbol.role === 'interface' || symbol.role === 'type';
    const calls =
      symbol.role === 'class'
        ? undefined
        : membersOf(api, position, [isType ? 'type' : 'value']).members.get(CALL);
    for (const { signature, doc } of calls ? symbolAt(api, calls.symbol).parts : [])
      parts.push({
        signature: isType
          ? signature
          : signature.replace(/^(?:new ?)?/, (prefix) => `${prefix && 'new '}${leaf}`),
        doc,
      });
    return symbol.name === ANONYMOUS
      ? parts.map((it) => ({ ...it, signature: it.signature.replace(/\bdefault\b/, leaf) }))
      : parts;
  }

  /** Each distinct comment once. Where there are several, each stands under its signature. */
  private docsOf(parts: readonly Part[]): string {
    const documented = parts.filter(
      (it, at) => it.doc && parts.findIndex(({ doc }) => doc === it.doc) === at,
    );
    const signed = parts.filter(({ signature }) => signature);
    return joinBlocks(
      documented.map(({ signature, doc = '' }, at) => {
        const markdown = jsDocMarkdown(doc, this.api.language);
        // A deprecation of one overload must not read as that of them all.
        const isApart =
          signature &&
          markdown &&
          signed.length > 1 &&
          (at > 0 || (isDeprecated(doc) && (documented.length > 1 || parts[0]?.doc !== doc)));
        return isApart ? `### ${codeSpan(signature)}\n\n${markdown}` : markdown;
      }),
    );
  }

  private importOf(listed: Listed): string {
    let top = listed;
    while (top.parent) top = top.parent.listed;
    const { module, exportedAs, alsoIn = [] } = top;
    if (!module.specifier) return '**Global:** it needs no import.';
    const symbol = symbolAt(this.api, top.symbol);
    const local = (module.isMain && module.globalName) || defaultName(this.api, module, top.symbol);
    const isNamed = exportedAs !== undefined && exportedAs !== 'default';
    const names = isNamed ? `{ ${exportedAs} }` : local;
    const line = module.isCommonJs
      ? `const ${names} = require('${module.specifier}');`
      : `import ${symbol.isTypeOnly ? 'type ' : ''}${exportedAs ? '' : '* as '}${names} from '${module.specifier}';`;
    const others = alsoIn
      .filter((it) => it && it !== module.specifier)
      .slice(0, MODULES_NAMED_MAX)
      .map(codeSpan);
    return `**Import:** ${codeSpan(line)}${others.length > 0 ? ` (also from ${others.join(', ')})` : ''}`;
  }

  private memberListOf(listed: Listed): string {
    const { api, listing } = this;
    const symbol = symbolAt(api, listed.symbol);
    if (/^(?:property|method|enum-member)$/.test(symbol.role) && !symbol.value?.own.length) return '';
    const isModule = listed.entry.role === 'module' && !listed.exportedAs && !listed.parent;
    const members: [string, Member][] = isModule
      ? exportsOf(api, listed.module).map(([name, it]) => [
          name,
          { symbol: it, owner: listed.symbol, side: 'value', overridden: [] },
        ])
      : publicMembers(api, listed.symbol);
    const own: [string, Member][] = [];
    const inherited = new Map<string, string[]>();
    for (const [name, member] of members) {
      const base = listing.first.get(member.owner)?.entry.name;
      // A value's members are those of its type, and a type that has no entry has no other place for them.
      if (member.owner === listed.symbol || !base || (member.side === 'value' && symbol.role !== 'class'))
        own.push([name, member]);
      else if (name !== 'constructor') inherited.set(base, [...(inherited.get(base) ?? []), name]);
    }
    return joinBlocks([
      own.length > 0 ? `### ${isContainer(symbol) ? 'Exports' : 'Members'}` : '',
      memberList(own.map(([name, member]) => this.summaryOf(name, member))),
      ...Array.from(
        inherited,
        ([base, names]) => `**Inherited from ${codeSpan(base)}:** ${names.map(codeSpan).join(', ')}`,
      ),
    ]);
  }

  private summaryOf(name: string, member: Member): { signature: string; summary: string } {
    const parts = this.partsOf(member.symbol, name, member);
    const declared = parts.find(({ signature }) => signature)?.signature ?? name;
    const signature = declared.includes(name) ? declared : `${name}: ${declared}`;
    const docs = parts.flatMap(({ doc }) => doc ?? []);
    const current = docs.find((doc) => !isDeprecated(doc));
    const description = docs[0] ? descriptionOf(parseJsDoc(current ?? docs[0])) : '';
    const isGone = parts.every(({ doc }) => isDeprecated(doc));
    return {
      signature:
        signature.length > SUMMARY_SIGNATURE_CHARS_MAX
          ? `${signature.slice(0, SUMMARY_SIGNATURE_CHARS_MAX)}…`
          : signature,
      summary: `${isGone ? '**Deprecated.** ' : ''}${escapeText(firstSentence(description))}`.trim(),
    };
  }

  private basesOf({ symbol }: Listed): Base[] {
    const parents = symbolAt(this.api, symbol).type?.parents ?? [];
    return parents
      .filter(({ pick, omit }) => !pick && !omit)
      .map(({ name, symbol }) => ({ name: this.listing.first.get(symbol ?? -1)?.entry.name ?? name }));
  }
}
