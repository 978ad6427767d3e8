import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { createDocvore } from '../../src/index.js';
import { attribute, findAll, hasClass, parseTree } from '../support/html-tree.js';

const SAMPLE_SIZE = Number(process.env.FIDELITY_SAMPLE ?? 300);
const SEED = Number(process.env.FIDELITY_SEED ?? 1);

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

const pageUrlOf = (object) => object.documentation_url.split('#')[0];

function placeOf(object, page) {
  const fragment = object.documentation_url.split('#').slice(1).join('#');
  const anchor = decodeURIComponent(fragment.replace(/%(?![\da-f]{2})/gi, '%25'));
  const element = page?.ids.get(anchor);
  return { object, element, isDead: !page || (anchor !== '' && !element) };
}

/**
 * Reads a sample of the objects of the site in `folder`. `faultsOf` is given each with its document (or `{error}`),
 * its parsed page, its anchor's element, and `neighbours()`: the same for all the objects of that page.
 */
export async function measure(folder, faultsOf) {
  const docvore = await createDocvore({ config: false, diskCache: false });
  const failures = [];
  try {
    const objects = await allObjects(docvore, folder);
    const sample = sampleOf(objects);
    let loaded = { url: '', page: undefined };
    for (const object of sample) {
      const url = pageUrlOf(object);
      if (loaded.url !== url) loaded = { url, page: readPage(url) };
      const { page } = loaded;
      const neighbours = () =>
        objects
          // An object that is written on two pages is listed under only one.
          .filter(
            (other) =>
              pageUrlOf(other) === url ||
              (other.uri.endsWith(`.html#${other.name}`) && other.name.includes('.')),
          )
          .map((other) => placeOf(other, page))
          .filter(({ isDead }) => !isDead);
      const document = await readWhole(docvore, object).catch((error) => ({ error }));
      const faults = faultsOf({ ...placeOf(object, page), document, page, neighbours });
      const first = faults.slice(0, 2).map((fault) => fault.slice(0, 200));
      if (faults.length > 0) failures.push(`${object.uri}: ${first.join(' / ')}`);
    }
    return { checked: sample.length, failures, share: 1 - failures.length / sample.length };
  } finally {
    await docvore.close();
  }
}
