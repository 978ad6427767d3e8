import { codeFence, codeSpan, escapeText } from '../markdown/escape.js';
import { itemList } from '../markdown/layout.js';
import type { DiffAnswer, InventoryObject, ResolveAnswer, VerifyAnswer } from '../model/answers.js';
import { address, answerOf, internalsView, notices, sitesOf } from './parts.js';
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

const codeList = (names: readonly string[]): string => names.map(codeSpan).join(', ');

function symbolView(symbol: VerifyAnswer['symbols'][number]): string {
  const { name, status, documented_as, object, deprecated, suggestions, note } = symbol;
  const head = `${codeSpan(name)}:`;
  if (object) {
    const [first = object.name] = documented_as;
    const alias = first === name ? '' : ` as ${codeSpan(first)}`;
    const how = status === 'inherited' ? `inherited${alias && `, documented${alias}`}` : `documented${alias}`;
    return `${head} ${how}${deprecated ? ', **deprecated**' : ''}`;
  }
  if (status === 'ambiguous')
    return `${head} **ambiguous**. It may be ${codeList(documented_as)}${note ? `. ${escapeText(note)}` : ''}`;
  const verdict =
    status === 'elsewhere'
      ? `**not confirmed**. See ${codeList(documented_as)}.`
      : status === 'absent'
        ? "**absent**: the package's code has no such name."
        : '**not documented**.';
  const nearest = suggestions.filter((suggestion) => !documented_as.includes(suggestion));
  return [head, verdict, note && escapeText(note), nearest.length > 0 && `Nearest: ${codeList(nearest)}`]
    .filter(Boolean)
    .join(' ');
}

export function verifyView(answer: VerifyAnswer, revealInternals: boolean): string {
  const { symbols } = answer;
  const documented = symbols.filter((symbol) => symbol.documented).length;
  return answerOf(
    `${documented} of ${symbols.length} documented in ${sitesOf(answer)}`,
    notices(answer),
    itemList(symbols.map(symbolView)),
    revealInternals && internalsView(answer),
  );
}

/** The lines that only one of the two signatures has, as a patch shows them. */
function changeView({ to, signature_from, signature_to }: DiffAnswer['changed'][number]): string {
  const [before, after] = [signature_from.split('\n'), signature_to.split('\n')];
  const patch = [
    ...before.filter((line) => !after.includes(line)).map((line) => `- ${line}`),
    ...after.filter((line) => !before.includes(line)).map((line) => `+ ${line}`),
  ];
  return `${titleOf(to)}\n${codeFence(patch.join('\n'), 'diff')}`;
}

/** Overloads share a name, so their parameters stand beside it. */
function overloadView(object: InventoryObject): string {
  const { parameters } = object.specifics;
  if (parameters === undefined || object.display_name !== object.name) return titleOf(object);
  return `${titleOf(object)} ${codeSpan(parameters.startsWith('(') ? parameters : `(${parameters})`)}`;
}

export function diffView(answer: DiffAnswer, revealInternals: boolean): string {
  const { added, removed, moved, changed, unchanged } = answer.totals;
  const section = (title: string, lines: string[]): string | false =>
    lines.length > 0 && `## ${title}\n\n${itemList(lines)}`;
  return answerOf(
    `From ${address(answer.from)} to ${address(answer.to)}\n${added} added, ${removed} removed, ${moved} moved, ${changed > 0 ? `${changed} changed, ` : ''}${unchanged} unchanged.`,
    notices(answer),
    section('Removed', answer.removed.map(overloadView)),
    section(
      'Moved',
      answer.moved.map(({ from, to }) => `${codeSpan(from.name)} is now ${overloadView(to)}`),
    ),
    section('Changed', answer.changed.map(changeView)),
    section('Added', answer.added.map(overloadView)),
    answer.results_truncated && 'There are more: raise offset, or narrow with role or domain.',
    revealInternals && internalsView(answer),
  );
}
