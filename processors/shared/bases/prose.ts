import type { Base } from '../../../src/plugins/api.js';
import { baseOf, MARK, type MarkedText } from './marked-text.js';

// A base that is read wrongly lets an invented name pass `verify`. So a sentence counts only if its subject is
// the class itself: "The argument must be a subclass of X" and "Raises a subclass of X" do not.

const SENTENCE_LENGTH_MAX = 600;

const PLAIN_NAME = "(?:[a-z_]\\w*\\.)*[A-Z]\\w*[a-z]\\w*(?![\\w’'-])";
const NAME = `(?:${MARK}|${PLAIN_NAME})`;
const ARTICLE =
  "(?:(?:both|the|a|an|Python[’']s|built-?in|standard|regular|abstract|base|class|exception) )*";
const NAMES = `${ARTICLE}(${NAME}(?:(?: class)?(?:,? and|,) ${ARTICLE}${MARK}(?![’']| (?:is|are|has|can|will)\\b))*)(?![’'])`;

const ADJECTIVES = '(?:(?!(?:of|for|to|in|with|not|no|any|every|each|your|own)\\b)[a-zA-Z-]+,? ){0,3}';
const ITSELF =
  '(?:It|(?:(?:The|An?) )?(?:class )?SELF(?: [a-z]+)?|(?:This|The) (?:(?:base |abstract )?class|exception|error|type)|This(?: [a-z]+)?)';
const IS = `${ITSELF} (?:is|are) (?:also |now |just |simply |actually |itself )?`;
/** A first sentence often has no verb: "A thread-safe subclass of X". */
const IS_A = `^(?:${IS}(?:an?|the) |Returns? an instance of an? |(?:An?|The|This|These) )${ADJECTIVES}`;
const KIND = '(?:[Ss]ub-?(?:class|type)|[Cc]hild class|[Dd]erived class|[Dd]escendant)';
const INHERITS =
  '(?:[Ii]nherits(?: (?:directly|all|its|the|of|methods|attributes|properties|members|behaviou?r|and))*(?: from| of)?|[Dd]erives from|[Ee]xtends|[Ss]ubtypes)';
const INHERITED = '(?:[Ii]nherit(?:ed|ing|s)|[Dd]eriv(?:ed|ing|es)|[Ss]ubclassed) from';

const STATEMENTS = [
  `${IS_A}${KIND} of ${NAMES}`,
  `^(?:(?:Special|Simple|Concrete|Abstract|Custom|Convenience|Specialized) )?${KIND} of ${NAMES}`,
  `${IS_A}(${MARK}) sub-?class(?:es)?\\b`,
  `^(${MARK}) sub-?class\\b(?! (?:must|should|can|may|is)\\b)`,
  `^(?:${ITSELF} (?:also |now )?)?${INHERITS} ${NAMES}`,
  `^${ITSELF} (?:also )?subclasses ${NAMES}`,
  `^(?:${IS})?${INHERITED} ${NAMES}`,
  `^(?:${IS}an? |An? )?(?:[a-z]+ )?[Aa]lias (?:of|for) ${ARTICLE}(${MARK})\\.?$`,
  `^${IS}the base class for [^.‹]*subclasses of ${NAMES}`,
].map((source) => new RegExp(source));

/** "The usual response class, inherited from X." Only an opening sentence is sure to be about the class. */
const OPENING_STATEMENT = new RegExp(`^[^‹]*?[,;(] ?(?:an? ${KIND} of|${INHERITED}) ${NAMES}`);
const CONDITION = /\b(?:must|should|may|can|if|when|whose|that|which|not|never|raise[sd]?|returns?)\b/i;
const EXCEPTION = /\b(?:except|but (?:does )?not)\b/;

function namesIn(sentence: string, isOpening: boolean): string | undefined {
  for (const statement of STATEMENTS) {
    const found = statement.exec(sentence);
    if (found) return found[1];
  }
  const found = isOpening ? OPENING_STATEMENT.exec(sentence) : null;
  return found && !CONDITION.test(found[0]) && !EXCEPTION.test(sentence) ? found[1] : undefined;
}

/** The bases that a paragraph of English states for the class `ownName`: "A subclass of X", "It extends X". */
export function readProseBases(
  { text, references }: MarkedText,
  ownName: string,
  isOpening: boolean,
): Base[] {
  if (!/sub-?(?:class|type)|inherit|deriv|extends|child class|descendant|alias/i.test(text)) return [];
  const shortName = ownName.slice(ownName.lastIndexOf('.') + 1);
  const isItself = (token: string): boolean => {
    const name = baseOf(token, references)?.name;
    return name !== undefined && (name === shortName || `.${ownName}`.endsWith(`.${name}`));
  };
  const sentences = text
    .replace(new RegExp(`${MARK}|\\b[A-Z]\\w+`, 'g'), (token) => (isItself(token) ? 'SELF' : token))
    .split(/(?<=[.!?]) /);
  return sentences.flatMap((sentence, at) => {
    const names = namesIn(sentence.slice(0, SENTENCE_LENGTH_MAX), isOpening && at === 0) ?? '';
    return (names.match(new RegExp(NAME, 'g')) ?? []).flatMap((token) => baseOf(token, references) ?? []);
  });
}
