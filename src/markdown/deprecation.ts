const ABOUT_ITSELF =
  /^(?:use|deprecated|will be removed|(?:pending|scheduled for|slated for) removal|this (?!(?:argument|parameter|keyword|behaviou?r|usage|form)\b)|calls to this)/i;
const ABOUT_A_PART =
  /\b(?:param(?:eter)?s?|arguments?|keywords?|kwargs?|default value|aliases|non-\w+|emitted (?:if|when)|in the future|implementation of|support for (?:passing|using))\b/i;
/** "Passing None", "Opening a file without": a way of using the object. */
const ABOUT_A_USE =
  /^(?!String|Nothing|Starting|Beginning)\p{Lu}\p{Ll}+ing |^If (?!previously|you)|^It is deprecated to |^(?:All|Some) |^\S+ \S+ containing /u;
const VERDICT = / (?:is|are|was|were|ha(?:s|ve) been) (?:now |\w+ly )?(?:deprecated|renamed)\b/;
/** "Deprecated: use…" and "Deprecated since 2.1.", but not "Deprecated arguments are ignored". */
const LABEL =
  /^[([]?(?:deprecated|(?:pending|scheduled for|slated for) removal)(?: (?:since|in|as of) (?:\w+ )?v?\d[\w.]*?)?(?:[.:,;!)\]](?: |$)| [-–—] |$)/i;
const ALIAS = /^(?:an? )?deprecated (?:alias|and) /i;
const KIND =
  'function|method|class|module|package|attribute|property|macro|setting|option|command|variable|field|type|constant|exception|alias|decorator';
/** A sentence that deprecates its subject without a condition: "This class is deprecated", "`cgi` is pending removal". */
const STATEMENT = new RegExp(
  `(?:^|\\. )(?:this (?:${KIND})|(?:the (?:entire )?)?(?<name>[\\w.:]+)(?:\\(\\))?(?: (?:${KIND}))?) ` +
    '(?:(?:is|has been) (?:now |soft )?(?:(?:a )?deprecated|(?:pending|scheduled for|slated for) removal)|will be removed in (?:a future|version|python|v?\\d))' +
    '(?![ ,]+(?:for|if|on|when|as an?)\\b)',
  'gi',
);
const WORD = /[\p{L}\p{N}_]+/gu;

/**
 * Whether a deprecation note is about the object that it stands in, rather than about one of its parameters,
 * one way of calling it, or something else. `note` is plain text, without its "Deprecated since" label.
 * It goes by English wording, and takes any other note at its word. A `paragraph` is not marked up as such
 * a note, and counts only if it opens with such a label, or says outright that the object is deprecated.
 */
export function deprecatesWhole(note: string, name: string, form: 'note' | 'paragraph' = 'note'): boolean {
  if (form === 'paragraph') {
    const label = LABEL.exec(note.slice(0, 400))?.[0];
    if (label) return deprecatesWhole(note.slice(label.length), name);
    const isSubject = (subject = name): boolean =>
      subject === name || name.endsWith(`.${subject}`) || name.endsWith(`::${subject}`);
    return (
      ALIAS.test(note) ||
      [...note.slice(0, 400).matchAll(STATEMENT)].some(({ groups }) => isSubject(groups?.name))
    );
  }
  const sentence =
    note
      .trim()
      .slice(0, 400)
      .split(/\.(?: |$)/, 1)[0] ?? '';
  if (ABOUT_ITSELF.test(sentence)) return true;
  const verdict = VERDICT.exec(sentence);
  const subject = verdict ? sentence.slice(0, verdict.index) : sentence;
  if (ABOUT_A_PART.test(subject) || ABOUT_A_USE.test(sentence)) return false;
  if (!verdict || /^(?:it|the \w+)$/i.test(subject)) return true;
  const ownName = name.match(WORD)?.at(-1)?.toLowerCase() ?? '';
  const ownWords = new Set([ownName, ...ownName.split('_')]);
  return (subject.toLowerCase().match(WORD) ?? []).some((word) => ownWords.has(word));
}
