import type { Signal } from './signal.js';

/** Kinds of page that mention every subject and explain none, each with the questions that do ask for it. */
const SIDE_PAGES: readonly { uri: RegExp; question: RegExp }[] = [
  {
    uri: /change[-_]?log|release[-_]?note|whats[-_]?new|(?:^|\/)(?:changes|history|news|releases)(?:[./]|$)/i,
    question: /\b(?:change ?log|changes in|what changed|release[ds]?|new in|what[’']?s new|\d{1,9}\.\d)/i,
  },
  {
    uri: /(?:^|\/)(?:contributing|credits|authors|licen[cs]e|code[-_]of[-_]conduct|contents|genindex)(?:[./]|$)/i,
    question: /\b(?:contribut|credit|author|licen[cs]|conduct|pull request|report)/i,
  },
];

/** Whether a page is a list of changes or a project's housekeeping, and the question does not ask for that. */
export const isSidePage = (pageUri: string, question: string): boolean =>
  SIDE_PAGES.some((kind) => kind.uri.test(pageUri) && !kind.question.test(question));

export const sidePage: Signal = ({ topic }, { question }) => Number(isSidePage(topic.page, question.text));
