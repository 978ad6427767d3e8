import { SIDE_PAGE_FACTOR } from '../text-weights.js';

/** Kinds of page that mention every subject and explain none, each with the questions that do ask for it. */
const SIDE_PAGES: readonly { uri: RegExp; question: RegExp }[] = [
  {
    uri: /change[-_]?log|release[-_]?note|whats[-_]?new|(?:^|\/)(?:changes|history|news|releases)(?:[./]|$)/i,
    question: /\b(?:change ?log|changes in|what changed|release[ds]?|new in|what[’']?s new|\d{1,9}\.\d)/i,
  },
  {
    uri: /(?:^|\/)(?:contributing|credits|authors|licen[cs]e|code[-_]of[-_]conduct|contents)(?:[./]|$)/i,
    question: /\b(?:contribut|credit|author|licen[cs]|conduct|pull request|report)/i,
  },
];

/** How much a page counts for a question: 1, or less for a list of changes or a project's housekeeping. */
export function sidePageFactor(question: string): (pageUri: string) => number {
  const unasked = SIDE_PAGES.filter((kind) => !kind.question.test(question));
  return (pageUri) => (unasked.some((kind) => kind.uri.test(pageUri)) ? SIDE_PAGE_FACTOR : 1);
}
