import { attribute, elementsIn, findAll, hasClass, textOf } from '../support/html-tree.js';

// What a Sphinx or MkDocs page says that an object's entry is, worked out from the whole parsed page.

const isHeading = (node) => /^h[1-6]$/.test(node?.tagName ?? '');
const isSection = (node) =>
  node?.tagName === 'section' || (node?.tagName === 'div' && hasClass(node, 'section'));
const after = (node) => node.parentNode.childNodes.slice(node.parentNode.childNodes.indexOf(node) + 1);
const nextElement = (node) => after(node).find((sibling) => sibling.tagName);
const isEmptySpan = (node) => node?.tagName === 'span' && textOf(node) === '';

const isFurniture = (node) =>
  /^(?:script|noscript|style|nav|svg|form|object)$/.test(node.tagName) ||
  attribute(node, 'id') === '__comments' ||
  (node.tagName === 'pre' && attribute(elementsIn(node)[0], 'id')?.startsWith('mermaid-diagram-')) ||
  hasClass(
    node,
    'deck',
    'onlyprint',
    'sphx-glr-download-link-note',
    'sphx-glr-signature',
    'sphx-glr-timing',
  ) ||
  (node.tagName === 'button' && attribute(node, 'role') !== 'tab') ||
  (hasClass(node, 'contents') && hasClass(node, 'topic')) ||
  (node.tagName === 'details' &&
    textOf(elementsIn(node)[0] ?? [])
      .trim()
      .startsWith('Source code in')) ||
  hasClass(
    node,
    'prompt',
    'headerlink',
    'viewcode-link',
    'linenos',
    'eqno',
    'backrefs',
    'prev-next-area',
    'toc',
  ) ||
  hasClass(node, 'md-content__button', 'md-source-file', 'doc-labels', 'doc-backlinks', 'footnote-backref');

const plain = (nodes) => textOf(nodes, isFurniture);

function mainOf(tree) {
  const isTitle = ({ tagName }) => tagName === 'h1';
  const main =
    findAll(tree, (node) => hasClass(node, 'bd-article'))[0] ??
    findAll(tree, (node) => attribute(node, 'role') === 'main' || node.tagName === 'article')[0] ??
    findAll(tree, isTitle).at(-1)?.parentNode;
  const [title] = findAll(main ?? [], isTitle);
  return { main, title };
}

function wholePage(tree) {
  const { main, title } = mainOf(tree);
  const skip = (node) => isFurniture(node) || node === title;
  return { signatures: [], own: main?.childNodes ?? [], skip, mayAlsoSay: [plain(title ?? [])] };
}

const termsOf = (list) => elementsIn(list).filter(({ tagName }) => tagName === 'dt');
const isEntry = (node) =>
  node.tagName === 'dl' &&
  termsOf(node).some(
    (term) => hasClass(term, 'sig') && findAll(term, (part) => attribute(part, 'id')).length > 0,
  );
const isSigned = (node) => node?.tagName === 'dl' && hasClass(termsOf(node)[0] ?? node, 'sig');
const isBare = (node) => isSigned(node) && plain(elementsIn(node).at(-1)).trim() === '';

/** What stands after an object that has no text inside, up to the next object. Only a reader knows whose it is. */
function textAfter(list) {
  const rest = isBare(list) ? after(list).filter((node) => node.tagName && !isEmptySpan(node)) : [];
  const blocks = rest.slice(
    Math.max(
      0,
      rest.findIndex((node) => !isBare(node)),
    ),
  );
  const end = blocks.findIndex((node) => isSigned(node) || isSection(node));
  return blocks.slice(0, end < 0 ? undefined : end);
}

const sphinxMember = (list) => ({
  signature: plain(termsOf(list)),
  text: textOf([elementsIn(list).at(-1), ...textAfter(list)], (node) => isFurniture(node) || isEntry(node)),
});

/** A title over members, or a table of them, says what their list says. */
function isMemberIndex(node) {
  const isTable = (table) =>
    table?.tagName === 'table' &&
    hasClass(table, 'autosummary') &&
    findAll(table, ({ tagName }) => tagName === 'tr').every((row) =>
      attribute(findAll(row, ({ tagName }) => tagName === 'a')[0] ?? row, 'href')?.startsWith('#'),
    );
  const next = hasClass(node, 'rubric') ? nextElement(node) : undefined;
  return (
    isTable(node) ||
    (next !== undefined && (isEntry(next) || isTable(next) || elementsIn(next).some(isTable)))
  );
}

/** Text with the entries in it as members, and those in no other entry or module as the ones to be listed. */
function withMembers(own, isOther = (_node) => false) {
  const outermost = [];
  const skip = (node) => isFurniture(node) || isOther(node) || isEntry(node) || isMemberIndex(node);
  findAll(
    own,
    () => false,
    (node) => (isEntry(node) && outermost.push(node)) || skip(node),
  );
  return {
    own,
    skip,
    members: outermost.map(sphinxMember),
    mayAlsoSay: [plain(findAll(own, isMemberIndex))],
  };
}

function sphinxObject(term, ids) {
  const siblings = elementsIn(term.parentNode);
  const end = siblings.findIndex((node, index) => index > siblings.indexOf(term) && node.tagName === 'dd');
  const start = siblings.findLastIndex((node, index) => index < end && node.tagName === 'dd') + 1;
  const prefix = `${attribute(term, 'id')}.`;
  const expected = withMembers([siblings[end]]);
  return {
    ...expected,
    mayAlsoSay: [...expected.mayAlsoSay, plain(textAfter(term.parentNode))],
    signatures: siblings.slice(start, end).map(plain),
    mayList: [...ids]
      .filter(([id, node]) => id.startsWith(prefix) && node.tagName === 'dt')
      .map(([, node]) => sphinxMember(node.parentNode)),
  };
}

function sphinxModule(element) {
  const isOther = (node) =>
    node !== element &&
    /^module-[\w.]+$/.test(attribute(node, 'id') ?? '') &&
    attribute(node, 'id') !== 'module-contents';
  const title = elementsIn(element).find(isHeading);
  const rest = isSection(element)
    ? element.childNodes.filter((node) => node !== title)
    : [element, ...after(element)];
  const end = isSection(element) ? -1 : rest.findIndex((node) => isOther(node) && !isSection(node));
  const own = end < 0 ? rest : rest.slice(0, end);
  const others = findAll(own, (node) => isSection(node) && isOther(node));
  const expected = withMembers(own, (node) => others.includes(node));
  return {
    ...expected,
    signatures: [],
    mayList: others.map((node) => ({
      signature: attribute(node, 'id').slice('module-'.length),
      text: plain(node),
    })),
    mayAlsoSay: [...expected.mayAlsoSay, ...others.map((node) => plain(elementsIn(node).find(isHeading)))],
  };
}

function labelled(element) {
  if (!isEmptySpan(element)) return element;
  if (/^(?:p|dt)$/.test(element.parentNode.tagName)) return element.parentNode;
  let next = nextElement(element);
  while (isEmptySpan(next)) next = nextElement(next);
  return isHeading(next) ? element.parentNode : (next ?? nextElement(element.parentNode) ?? element);
}

export function expectSphinx({ object, tree, ids, element }) {
  if (!element) return wholePage(tree);
  const target = labelled(element);
  if (object.specifics.role === 'module') return sphinxModule(hasClass(element, 'target') ? element : target);
  if (target.tagName === 'dt') return sphinxObject(target, ids);
  if (target.tagName === 'dl' && hasClass(termsOf(target)[0], 'sig'))
    return sphinxObject(termsOf(target)[0], ids);
  if ([target.parentNode, target.parentNode.parentNode].some(({ tagName }) => tagName === 'pre')) {
    const [production] = plain([target, ...after(target)]).split(/\n(?=\S)/);
    return { signatures: [production], own: [], mayAlsoSay: [production] };
  }
  if (isSection(target)) {
    const title = elementsIn(target).find(isHeading);
    return { signatures: [], own: target.childNodes.filter((node) => node !== title), skip: isFurniture };
  }
  const introduced = plain(target).trim().endsWith(':') ? nextElement(target) : undefined;
  return { signatures: [], own: [target], skip: isFurniture, mayAlsoSay: [plain(introduced ?? [])] };
}

function mkdocstringsSignatures(object) {
  const parts = elementsIn(object).filter((node) => !hasClass(node, 'doc-contents'));
  const blocks = findAll(parts, ({ tagName }) => tagName === 'pre');
  return (blocks.length > 0 ? blocks : parts.filter(isHeading)).map(plain);
}

function mkdocstringsObject(object) {
  const contentsOf = (node) => elementsIn(node).filter((child) => hasClass(child, 'doc-contents'));
  const blocks = elementsIn(contentsOf(object)[0]).flatMap((node) =>
    node.tagName === 'backlinks' ? elementsIn(node) : node,
  );
  const children = blocks.find((node) => hasClass(node, 'doc-children'));
  const members = elementsIn(children).filter((node) => hasClass(node, 'doc-object'));
  const memberLinks = members.map((member) => `#${attribute(elementsIn(member).find(isHeading), 'id')}`);
  // The lists that only repeat the members may be left out.
  const isRepeat = (node) =>
    node?.tagName === 'ul' &&
    elementsIn(node).every((item) =>
      memberLinks.includes(
        attribute(findAll(item, (a) => a.tagName === 'a')[0], 'href')?.replace(/^\.\//, ''),
      ),
    );
  const repeats = blocks.filter((node) => isRepeat(node) || isRepeat(nextElement(node)));
  const labels = findAll(elementsIn(object).filter(isHeading), (node) => hasClass(node, 'doc-label'));
  return {
    signatures: hasClass(object, 'doc-module') ? [] : mkdocstringsSignatures(object),
    own: contentsOf(object),
    skip: (node) => isFurniture(node) || node === children || repeats.includes(node),
    members: members.map((member) => ({
      signature: mkdocstringsSignatures(member).join(''),
      text: plain(contentsOf(member)),
    })),
    mayAlsoSay: [
      plain(repeats),
      `Labels ${textOf(labels.filter((label) => !/-attribute/.test(textOf(label))))}`,
    ],
  };
}

export function expectMkdocs({ tree, element }) {
  if (!element) return wholePage(tree);
  if (hasClass(element.parentNode, 'doc-object')) return mkdocstringsObject(element.parentNode);
  if (hasClass(element, 'doc-heading-parameter')) {
    const parts = elementsIn(element.parentNode);
    const [type, initial] = parts.filter(({ tagName }) => tagName === 'code').map(plain);
    const signature = plain(element) + (type ? `:${type}` : '') + (initial ? `=${initial}` : '');
    return {
      signatures: [signature],
      own: parts.filter((node) => hasClass(node, 'doc-md-description')),
      skip: isFurniture,
    };
  }
  const rest = after(element);
  const headingOf = (node) => (hasClass(node, 'doc-object') ? elementsIn(node)[0] : node);
  const end = rest.map(headingOf).findIndex((node) => isHeading(node) && node.tagName <= element.tagName);
  const footnotes = findAll(
    tree,
    (node) => node.tagName === 'li' && attribute(node, 'id')?.startsWith('fn:'),
  );
  return {
    signatures: [],
    own: rest.slice(0, end < 0 ? undefined : end),
    skip: (node) => isFurniture(node) || hasClass(node, 'footnote'),
    mayAlsoSay: footnotes.map((note, index) => `${index + 1} ${plain(note)}`),
  };
}
