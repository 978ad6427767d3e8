import { attribute, findAll, render, textOf } from '../support/html-tree.js';
import { measure } from './fidelity-sample.js';

const BLOCK =
  /^(?:p|li|dt|dd|td|th|h\d|div|pre|summary|caption|blockquote|ul|ol|dl|table|section|aside|label|button)$/;
/** Markdown has to spell these differently, so only their letters and digits are compared. */
const RESPELLED = (node) =>
  /^(?:su[bp]|img|input)$/.test(node.tagName) ||
  /math|footnote|classifier/.test(attribute(node, 'class') ?? '');

const isBlock = ({ tagName = '' }) => BLOCK.test(tagName);
/** Letters and digits, without the mark of a task that is done. */
const letters = (text) => text.replace(/^\s*\[x\] |[^\p{L}\p{N}]/gu, '');
const spaced = (text) => text.replace(/\s+/g, ' ').trim();
const compact = (signature) => signature.replace(/\s/g, '').replace(/,(?=[)\]}])/g, '');
const trimLines = (code) => code.replace(/^\s*\n|\n\s*$/g, '');

/** The runs of text between block boundaries, each with its block. */
function runsOf(nodes, skip) {
  const runs = [{ nodes: [], block: undefined }];
  const visit = (node, block) => {
    if (node.tagName && skip(node)) return;
    if (!isBlock(node) && findAll(node, isBlock, skip).length === 0) {
      runs.at(-1).nodes.push(node);
      return;
    }
    runs.push({ nodes: [], block: node });
    for (const child of node.childNodes) visit(child, node);
    runs.push({ nodes: [], block });
  };
  for (const node of nodes) visit(node, undefined);
  return runs.map((run) => ({ ...run, text: textOf(run.nodes, skip) })).filter(({ text }) => letters(text));
}

/**
 * What is wrong with a document, given what the page says that it should be:
 * - `signatures`: the text of each, if the oracle knows them
 * - `own`: the nodes of its own text, of which those that `skip` names do not count
 * - `members`: `{signature, text}` of each that must be listed; `mayList`: of each that may be
 * - `mayAlsoSay`: other text that is no fault
 */
export function faultsOf({ signature, description }, expected) {
  const { signatures, own, skip = () => false, members = [], mayList = [], mayAlsoSay = [] } = expected;
  const faults = [];
  if (signatures && signatures.map(compact).join('\n') !== signature.split('\n').map(compact).join('\n')) {
    faults.push(`signature: ${signature}`);
  }
  const { tree, fences, rawHtml, urls } = render(description);
  const shown = spaced(textOf(tree));
  const shownLetters = letters(shown);
  faults.push(...rawHtml.map((html) => `raw HTML: ${html}`));
  faults.push(
    ...urls.filter((url) => !/^(?:https?|file|ftp|mailto):/.test(url)).map((url) => `link: ${url}`),
  );

  for (const { nodes, block, text } of runsOf(own, skip)) {
    const isProse = block?.tagName === 'p' && findAll(nodes, RESPELLED, skip).length === 0;
    const isThere = isProse
      ? shown.includes(spaced(text).replace(/ –$/, ''))
      : shownLetters.includes(letters(text));
    if (!isThere) faults.push(`missing: ${spaced(text)}`);
  }
  for (const pre of findAll(own, ({ tagName }) => tagName === 'pre', skip)) {
    const code = trimLines(textOf(pre, skip));
    if (code.trim() && !fences.some((fence) => fence.code === code)) faults.push(`code: ${code}`);
  }
  for (const member of members) {
    if (!shownLetters.includes(letters(member.signature))) faults.push(`member: ${member.signature}`);
  }

  const ownText = textOf(own, skip);
  const alts = findAll(own, ({ tagName }) => tagName === 'img').map((image) => attribute(image, 'alt') ?? '');
  const allowed = [ownText, ...alts, ...mayAlsoSay, 'Members'].map(letters).join(' ');
  const listed = [...members, ...mayList].map((member) => [letters(member.signature), letters(member.text)]);
  const isSummary = (said) =>
    said.length < 3000 &&
    listed.some(
      ([name, text]) =>
        said.startsWith(name) && said.length - name.length <= 600 && text.includes(said.slice(name.length)),
    );
  for (const { nodes, text } of runsOf([tree], () => false)) {
    // A table that holds code is written as a list, with a column's title before each cell.
    const unlabelled = letters(textOf(nodes.slice(1)));
    const isLabelled = nodes[0].tagName === 'strong' && allowed.includes(letters(textOf(nodes[0])));
    const isOwn = allowed.includes(letters(text)) || (isLabelled && allowed.includes(unlabelled));
    if (!isOwn && !isSummary(letters(text))) faults.push(`foreign: ${spaced(text)}`);
  }
  for (const mark of ['¶', '¤', '[source]']) {
    if ((signature + shown).includes(mark) && !ownText.includes(mark)) faults.push(`furniture: ${mark}`);
  }
  return faults;
}

/**
 * Reads a sample of the objects of the site in `folder`, and holds each against its page.
 * `expectationOf({object, tree, ids, element})` gives what `faultsOf` takes; `element` is the anchor's, if any.
 * An object whose page or anchor is missing must get an error.
 */
export function measureFidelity(folder, expectationOf) {
  return measure(folder, ({ object, element, document, page, isDead }) => {
    if (isDead) return document.error?.type?.startsWith('content_') ? [] : ['no error for a dead entry'];
    if (document.error) return [`error: ${document.error.message}`];
    return faultsOf(document, expectationOf({ object, element, ...page }));
  });
}
