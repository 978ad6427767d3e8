import { codeSpan, joinBlocks, memberList } from '../../../src/plugins/api.js';
import { firstSentenceMarkdown } from '../../shared/first-sentence.js';
import { exportsOf, type Listed, type Listing } from '../listing.js';
import { isContainer, type Member, publicMembers, symbolAt } from '../members.js';
import type { PackageApi } from '../package-api.js';
import { parseJsDoc } from './jsdoc.js';
import { descriptionOf, isDeprecated } from './jsdoc-markdown.js';
import { isDeprecatedSymbol, partsOf } from './parts.js';

const SIGNATURE_CHARS_MAX = 240;
const UNDERSCORED = /(?<=^|\s)_([^_\s][^_]{0,80})_(?=$|[\s.,;:])/g;

function summaryOf(api: PackageApi, name: string, member: Member): { signature: string; summary: string } {
  const parts = partsOf(api, member.symbol, name, member);
  const declared =
    (parts.find(({ signature, doc }) => signature && !isDeprecated(doc)) ?? parts[0])?.signature || name;
  const signature = declared.includes(name) ? declared : `${name}: ${declared}`;
  const docs = parts.flatMap(({ doc }) => doc ?? []);
  const doc = docs.find((it) => !isDeprecated(it)) ?? docs[0];
  const sentence = doc
    ? firstSentenceMarkdown(descriptionOf(parseJsDoc(doc)).replace(UNDERSCORED, '$1'))
    : '';
  return {
    signature:
      signature.length > SIGNATURE_CHARS_MAX ? `${signature.slice(0, SIGNATURE_CHARS_MAX)}…` : signature,
    summary: `${isDeprecatedSymbol(api, member.symbol) ? '**Deprecated.** ' : ''}${sentence}`.trim(),
  };
}

/** An entry's members by signature and first sentence. Those that it inherits from another entry are only named. */
export function memberListOf(api: PackageApi, listing: Listing, listed: Listed): string {
  const symbol = symbolAt(api, listed.symbol);
  if (/^(?:property|method|enum-member)$/.test(symbol.role) && !symbol.value?.own.length) return '';
  const members: [string, Member][] =
    listed.exportedAs || listed.parent
      ? publicMembers(api, listed.symbol)
      : exportsOf(api, listed.module).map(([name, it]) => [
          name,
          { symbol: it, owner: listed.symbol, side: 'value', overridden: [] },
        ]);
  const own: [string, Member][] = [];
  const inherited = new Map<string, string[]>();
  for (const [name, member] of members) {
    const base = listing.first.get(member.owner)?.entry.name;
    const isOfItsType = member.side === 'value' && symbol.role !== 'class';
    if (member.owner === listed.symbol || !base || isOfItsType) own.push([name, member]);
    else if (name !== 'constructor') inherited.set(base, [...(inherited.get(base) ?? []), name]);
  }
  return joinBlocks([
    own.length > 0 ? `### ${isContainer(symbol) ? 'Exports' : 'Members'}` : '',
    memberList(own.map(([name, member]) => summaryOf(api, name, member))),
    ...Array.from(
      inherited,
      ([base, names]) => `**Inherited from ${codeSpan(base)}:** ${names.map(codeSpan).join(', ')}`,
    ),
  ]);
}
