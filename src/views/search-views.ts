import { codeFence, codeSpan, escapeText } from '../markdown/escape.js';
import { itemList, joinBlocks } from '../markdown/layout.js';
import type { ContentAnswer, Document, InventoryAnswer, InventoryObject } from '../model/answers.js';
import { splitUri } from '../model/entry.js';
import {
  address,
  answerOf,
  editionAt,
  internalsView,
  notices,
  problemView,
  roleOf,
  sitesOf,
} from './parts.js';

type SearchAnswer = InventoryAnswer | ContentAnswer;

/** For a processor that does not say what language its signatures are in. */
const LANGUAGES: Readonly<Record<string, string>> = {
  py: 'python',
  js: 'javascript',
  c: 'c',
  cpp: 'cpp',
  rust: 'rust',
  r: 'r',
};

export function titleOf(object: InventoryObject): string {
  const { name, display_name } = object;
  // An overload's title is its name and its parameters, so the name need not come twice.
  const isLongerName = display_name === name || display_name.startsWith(`${name}(`);
  const title = isLongerName ? codeSpan(display_name) : `${codeSpan(name)} ${escapeText(display_name)}`;
  const { module, inventory_project } = object.specifics;
  // A package's modules may each export the same name.
  const from =
    module?.startsWith(`${inventory_project}/`) && module !== name ? `, from ${codeSpan(module)}` : '';
  return `${title} (${escapeText(roleOf(object))}${from})`;
}

export const inProject = (project: string | undefined): string =>
  project ? ` in ${escapeText(project)}` : '';

/** What was asked, where, and how much of it follows. */
export function tally(answer: SearchAnswer): string {
  const { query, search_metadata } = answer;
  const { results_count, matches_total, offset, suggestions = [] } = search_metadata;
  const where = sitesOf(answer);
  const what = query.trim() ? ` for ${codeSpan(query)}` : '';
  if (results_count > 0) {
    const shown = offset === 0 ? results_count : `${offset + 1} to ${offset + results_count}`;
    const range = shown === matches_total ? '' : `${shown} of `;
    return `${range}${matches_total} ${matches_total === 1 ? 'result' : 'results'}${what} in ${where}`;
  }
  if (matches_total > 0)
    return `No more results${what}: there are ${matches_total}, and the offset is ${offset}.`;
  const remedy =
    suggestions.length > 0
      ? `Did you mean ${suggestions.map(codeSpan).join(', ')}?`
      : 'Try fewer or other words.';
  return `No results${what} in ${where}\n\n${remedy}`;
}

const unansweredNote = ({ search_metadata: { answered, results_count } }: SearchAnswer): string | false =>
  answered === false &&
  results_count > 0 &&
  '**Nothing here seems to answer this.** These entries only share some of its words.';

const COVERAGE_NOTES = {
  whole: 'All of the text was searched.',
  best_pages:
    'Only the likeliest pages were searched. After `docvore warm LOCATION --pages`, all of them are.',
};

const coverageNote = ({ search_metadata: { text_searched } }: SearchAnswer): string | undefined =>
  text_searched && COVERAGE_NOTES[text_searched];

function more({
  search_metadata: { results_truncated, offset, results_count },
}: SearchAnswer): string | false {
  return results_truncated && `More results start at offset ${offset + results_count}.`;
}

export function inventoryView(answer: InventoryAnswer, revealInternals: boolean): string {
  const { objects, search_metadata } = answer;
  const items = objects.map((object) =>
    [
      `${titleOf(object)}, score ${object.score}: ${escapeText(object.match_reasons.join(', '))}`,
      ...(object.match_note ? [escapeText(object.match_note)] : []),
      address(object.documentation_url),
      `content_id: \`${object.content_id}\``,
    ].join('\n'),
  );
  return answerOf(
    tally(answer),
    notices(answer),
    itemList(items, search_metadata.offset + 1),
    more(answer),
    revealInternals && internalsView(answer, search_metadata.search_time_ms),
  );
}

/** A type's bases, unless the signature or the text that is shown names them all. */
function basesView({ signature, description, extraction_metadata: { bases = [] } }: Document): string {
  const shown = `${signature} ${description}`;
  const isShown = (base: string): boolean => shown.includes(base.split(/\.|::/).at(-1) as string);
  return bases.every(isShown) ? '' : `**Inherits from:** ${bases.map(codeSpan).join(', ')}`;
}

const NEW_WORDS_SHARE_MIN = 0.4;

/** Whether a matched passage says enough that the lines already shown do not. */
function isNew(passage: string, shown: string): boolean {
  const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const [words, known] = [wordsOf(passage), new Set(wordsOf(shown))];
  return words.filter((word) => !known.has(word)).length > NEW_WORDS_SHARE_MIN * words.length;
}

interface DocumentStyle {
  revealInternals: boolean;
  /** Set in a list, where each document is only begun and is read on by its id. */
  isOneOfMany?: boolean;
  /** The line that says where it is from. */
  source?: string | false;
}

const sourceOf = ({ documentation_url, inventory_object }: Document, answer: ContentAnswer): string =>
  `Source: ${address(documentation_url)} (${editionAt(inventory_object.location_url, answer)})`;

function documentView(document: Document, { revealInternals, isOneOfMany, source }: DocumentStyle): string {
  const { inventory_object: object, signature, description, content_snippet, extraction_metadata } = document;
  const { error, cursor, stale, fetched_at, processor_name, theme, language } = extraction_metadata;
  const { domain } = object.specifics;
  const isTextMatch = object.matched_in === 'text';
  const footer = [
    source,
    isOneOfMany && `content_id: \`${document.content_id}\``,
    cursor && !isOneOfMany && `The text goes on. Read the rest with cursor: \`${cursor}\``,
    stale && `The page could not be checked, so this is its copy of ${fetched_at}.`,
    revealInternals &&
      `Score ${object.score}; read by ${processor_name}${theme ? `, theme ${escapeText(theme)}` : ''}.`,
  ];
  return joinBlocks([
    `## ${titleOf(object)}`,
    escapeText(object.match_note ?? ''),
    signature &&
      codeFence(signature, language ?? (Object.hasOwn(LANGUAGES, domain) ? LANGUAGES[domain] : '')),
    basesView(document),
    error ? problemView(error).trimEnd() : description || 'There is no text for this entry.',
    isTextMatch && cursor && isNew(content_snippet, description)
      ? `> Matched: ${escapeText(content_snippet)}`
      : '',
    footer.filter(Boolean).join('\n'),
  ]);
}

export function contentView(answer: ContentAnswer, revealInternals: boolean, withUrls = true): string {
  const { documents, search_metadata } = answer;
  const isOne = documents.length === 1;
  const isSearch = search_metadata.searched.length > 0;
  const areCut = !isOne && documents.some(({ extraction_metadata }) => extraction_metadata.truncated);
  return answerOf(
    isSearch && tally(answer),
    unansweredNote(answer),
    notices(answer),
    ...documents.map((document) =>
      documentView(document, {
        revealInternals,
        isOneOfMany: !isOne,
        source: isSearch
          ? withUrls
            ? `Source: ${address(document.documentation_url)}`
            : `In ${escapeText(splitUri(document.inventory_object.uri).path || 'the front page')}`
          : sourceOf(document, answer),
      }),
    ),
    isSearch && isOne && `content_id: \`${documents[0]?.content_id}\``,
    areCut && 'These are only the first lines. Read an entry whole by its content_id.',
    coverageNote(answer),
    more(answer),
    revealInternals && internalsView(answer, search_metadata.search_time_ms),
  );
}

/** The one best entry, with each of its overloads, and then whatever is said of the runners-up. */
export function bestMatchView(
  answer: ContentAnswer,
  runnersUp: string | false,
  revealInternals: boolean,
): string {
  const { documents } = answer;
  return answerOf(
    unansweredNote(answer),
    documents.length === 0 && tally(answer),
    notices(answer),
    ...documents.map((document) =>
      documentView(document, {
        revealInternals,
        source: document === documents.at(-1) && sourceOf(documents[0] as Document, answer),
      }),
    ),
    runnersUp,
    coverageNote(answer),
    revealInternals && internalsView(answer, answer.search_metadata.search_time_ms),
  );
}
