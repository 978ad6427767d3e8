import { type Elements, type Extraction, eachOf, type Nodes, type Page } from '../../src/plugins/api.js';
import { DIALECT, oneLine } from './dialect.js';

const NESTED = '.tsd-member, .tsd-description, .tsd-parameter, .tsd-parameters, .tsd-type-parameter-list';

/** The matches that belong to `scope` itself, and not to a member, parameter or field within it. */
export const ownParts = (scope: Elements, selector: string): Elements =>
  scope.find(selector).filter((_, part) => !scope.find(part).parentsUntil(scope).is(NESTED));

export const signaturesIn = (page: Page, scope: Elements): string[] =>
  eachOf(ownParts(scope, '.tsd-signature')).map((signature) =>
    oneLine(page.text(signature.contents(), DIALECT)),
  );

/** The comments of a declaration and of its overloads. */
export const commentsIn = (scope: Elements): Elements =>
  ownParts(scope, '.tsd-typography').add(ownParts(scope, '.tsd-description').children('.tsd-comment'));

function isDeprecated(page: Page, scope: Elements): boolean {
  const hasTag = (part: Elements): boolean =>
    eachOf(ownParts(part, '.tsd-comment').find(':header')).some(
      (tag) => page.text(tag, DIALECT) === 'Deprecated',
    );
  const overloads = eachOf(ownParts(scope, '.tsd-description'));
  return hasTag(scope) || (overloads.length > 0 && overloads.every(hasTag));
}

/** A declaration's signatures and text. Only where it has overloads does the text repeat their signatures. */
export function describe(page: Page, scope: Elements, content: Nodes): Extraction {
  const signatures = ownParts(scope, '.tsd-signature');
  const only = signatures.length === 1 ? signatures[0] : undefined;
  const skipOnly = { selector: '.tsd-signature', write: (it: Elements) => (it[0] === only ? '' : undefined) };
  return {
    signature: signaturesIn(page, scope).join('\n'),
    markdown: page.markdown(content, { ...DIALECT, rules: [skipOnly, ...(DIALECT.rules ?? [])] }),
    deprecated: isDeprecated(page, scope),
    language: 'ts',
  };
}
