import type { Elements, Page } from '../../src/plugins/api.js';

const SIGNATURE =
  '.member-signature, .memberSignature, .type-signature, .package-signature, .module-signature, pre';

/** A declaration on one line, without the invisible spaces at which Javadoc lets it wrap. */
export const declarationOf = (text: string): string =>
  text
    .replaceAll('\u200b', '')
    .replace(/\s+/g, ' ')
    .replace(/(?<=\w) \(/g, '(')
    .replace(/,(?=[\w?@])/g, ', ')
    .trim();

/** Before JDK 13 a signature is a plain `pre`, and the first one that is not part of the comment. */
export const signatureIn = (part: Page): Elements => part.dom()(SIGNATURE).not('.block *, dd *').first();

/** A preview API's name has a superscript label, which is no part of the declaration. */
export const signatureText = (signature: Elements, page: Page): string =>
  declarationOf(page.text(signature, { drop: 'sup' }));
