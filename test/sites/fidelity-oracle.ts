import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { createDocvore } from '../../src/index.js';
import { attribute, findAll, hasClass, parseTree, render, textOf } from '../support/html-tree.js';

const SAMPLE_SIZE = Number(process.env.FIDELITY_SAMPLE ?? 300);
const SEED = Number(process.env.FIDELITY_SEED ?? 1);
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

async function allObjects(docvore, location) {
  const objects = [];
  for (let more = true; more; ) {
    const answer = await docvore.queryInventory({
      location,
      term: '',
      results_max: 1000,
      offset: objects.length,
    });
    objects.push(...answer.objects);
    more = answer.objects.length === 1000;
  }
  return objects;
}

/** A seeded sample, in the order of the pages so that each is parsed once. */
function sampleOf(objects) {
  const size = Math.min(SAMPLE_SIZE, objects.length);
  const subsets = fc.subarray(objects, { minLength: size, maxLength: size });
  const [sample] = fc.sample(subsets, { seed: SEED, numRuns: 1, unbiased: true });
  return sample.sort((a, b) => (a.uri < b.uri ? -1 : 1));
}

function readPage(url) {
  try {
    const tree = parseTree(readFileSync(fileURLToPath(url).replace(/[\\/]$/, '$&index.html'), 'utf8'));
    const by = (name, test = (_node) => true) =>
      findAll(tree, (node) => attribute(node, name) && test(node)).map((node) => [
        attribute(node, name),
        node,
      ]);
    const anchors = [...by('id'), ...by('name', ({ tagName }) => tagName === 'a')];
    // A formula that was typeset as a picture says what its `alt` says.
    const isPicture = (node) =>
      node.tagName === 'img' && [node, node.parentNode.parentNode].some((part) => hasClass(part, 'math'));
    for (const picture of findAll(tree, isPicture)) {
      picture.childNodes = [
        { nodeName: '#text', value: attribute(picture, 'alt') ?? '', parentNode: picture },
      ];
    }
    return { tree, ids: new Map(anchors.reverse()) };
  } catch (error) {
    if (error.code === 'ENOENT') return undefined;
    throw error;
  }
}

async function readWhole(docvore, { content_id }, cursor = undefined) {
  const [part] = (await docvore.queryContent({ content_id, chars_max: 200_000, cursor })).documents;
  const next = part.extraction_metadata.cursor;
  const rest = next ? await readWhole(docvore, { content_id }, next) : undefined;
  return rest ? { ...part, description: `${part.description}\n\n${rest.description}` } : part;
}

/**
 * Reads a sample of the objects of the site in `folder`, and holds each against its page.
 * `expectationOf({object, tree, ids, element})` gives what `faultsOf` takes; `element` is the anchor's, if any.
 * An object whose page or anchor is missing must get an error.
 */
export async function measureFidelity(folder, expectationOf) {
  const docvore = await createDocvore({ config: false, diskCache: false });
  const failures = [];
  try {
    const sample = sampleOf(await allObjects(docvore, folder));
    let loaded = { url: '', page: undefined };
    for (const object of sample) {
      const [url, ...fragment] = object.documentation_url.split('#');
      if (loaded.url !== url) loaded = { url, page: readPage(url) };
      const anchor = decodeURIComponent(fragment.join('#').replace(/%(?![\da-f]{2})/gi, '%25'));
      const element = loaded.page?.ids.get(anchor);
      const document = await readWhole(docvore, object).catch((error) => ({ error }));
      const isDead = !loaded.page || (anchor !== '' && !element);
      let faults = [];
      if (isDead && !document.error?.type?.startsWith('content_')) faults = ['no error for a dead entry'];
      else if (!isDead && document.error) faults = [`error: ${document.error.message}`];
      else if (!isDead) faults = faultsOf(document, expectationOf({ object, element, ...loaded.page }));
      if (faults.length > 0)
        failures.push(
          `${object.uri}: ${faults
            .slice(0, 2)
            .map((fault) => fault.slice(0, 200))
            .join(' / ')}`,
        );
    }
    return { checked: sample.length, failures, share: 1 - failures.length / sample.length };
  } finally {
    await docvore.close();
  }
}
