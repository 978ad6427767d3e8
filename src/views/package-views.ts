import { codeSpan, escapeText } from '../markdown/escape.js';
import { itemList } from '../markdown/layout.js';
import type { DiffAnswer, ResolveAnswer, VerifyAnswer } from '../model/answers.js';
import { address, answerOf, internalsView, notices } from './parts.js';
import { titleOf } from './search-views.js';

export function resolveView(answer: ResolveAnswer): string {
  const { version_requested, version_found, version_match } = answer;
  return answerOf(
    `${codeSpan(answer.package)} is documented at ${address(answer.location)}`,
    escapeText(
      `Version asked for: ${version_requested ?? 'any'}. Found: ${version_found ?? 'not stated'}. Match: ${version_match}.`,
    ),
    itemList(answer.evidence.map(escapeText)),
  );
}

export function verifyView(answer: VerifyAnswer, revealInternals: boolean): string {
  const { symbols } = answer;
  const lines = symbols.map(({ name, object, deprecated, suggestions }) => {
    if (!object) {
      const nearest = suggestions.length > 0 ? ` Nearest: ${suggestions.map(codeSpan).join(', ')}` : '';
      return `${codeSpan(name)}: **not documented**.${nearest}`;
    }
    const alias = object.name === name ? '' : ` as ${codeSpan(object.name)}`;
    return `${codeSpan(name)}: documented${alias}${deprecated ? ', **deprecated**' : ''}`;
  });
  const documented = symbols.filter((symbol) => symbol.documented).length;
  return answerOf(
    `${documented} of ${symbols.length} documented in ${address(answer.location)}`,
    notices(answer),
    itemList(lines),
    revealInternals && internalsView(answer),
  );
}

export function diffView(answer: DiffAnswer, revealInternals: boolean): string {
  const { added, removed, moved, unchanged } = answer.totals;
  const section = (title: string, lines: string[]): string | false =>
    lines.length > 0 && `## ${title}\n\n${itemList(lines)}`;
  return answerOf(
    `From ${address(answer.from)} to ${address(answer.to)}\n${added} added, ${removed} removed, ${moved} moved, ${unchanged} unchanged.`,
    notices(answer),
    section('Removed', answer.removed.map(titleOf)),
    section(
      'Moved',
      answer.moved.map(({ from, to }) => `${codeSpan(from.name)} is now ${titleOf(to)}`),
    ),
    section('Added', answer.added.map(titleOf)),
    answer.results_truncated && 'There are more: raise offset, or narrow with role or domain.',
    revealInternals && internalsView(answer),
  );
}
