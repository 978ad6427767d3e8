import {
  boldText,
  codeFence,
  codeSpan,
  type Dialect,
  type Elements,
  eachOf,
  itemList,
  joinBlocks,
  labelled,
  type Nodes,
  type Writer,
} from '../../src/plugins/api.js';

/** A signature on one line. TypeDoc breaks a long one, and leaves a comma after its last parameter. */
export const oneLine = (text: string): string =>
  text
    .replace(/\s+/g, ' ')
    .replace(/(?<=[(<[]) |,? (?=[)\]]|>(?!=))/g, '')
    .trim();

/** A parameter or a field: its flags, its name and type, and then its comment. */
function writeParameter(item: Elements, writer: Writer): string {
  const head = item.children().first().filter('span, h4, h5');
  if (head.length === 0) return writer.markdown(item.contents());
  const flags = eachOf(head.find('.tsd-tag')).map((flag) => writer.text(flag).toLowerCase());
  const declaration = codeSpan(oneLine(writer.text(head.contents().not('.tsd-tag'))));
  const label = flags.length > 0 ? `${declaration} (${flags.join(', ')})` : declaration;
  return labelled(label, writer.markdown(item.contents().not(head)));
}

const contentsOfItems = (list: Elements): Nodes => list.children('li').contents();

export const DIALECT: Dialect = {
  drop: '.tsd-anchor-icon, .tsd-sources > ul, .tsd-breadcrumb, .tsd-index-group, .tsd-member-group',
  admonitions: { selector: '.tsd-alert', title: '.tsd-alert-title' },
  language: (pre, declared) => declared || /^\w+$/.exec(pre.children('code').attr('class') ?? '')?.[0] || '',
  rules: [
    {
      selector: '.tsd-signature',
      write: (signature, writer) => codeFence(oneLine(writer.text(signature.contents())), 'ts'),
    },
    {
      selector: 'ul.tsd-signatures',
      write: (list, writer) =>
        joinBlocks(
          eachOf(list.children('li')).map((item) =>
            writer.markdown(item.is('.tsd-signature') ? item : item.contents()),
          ),
        ),
    },
    {
      // The type of a callback is in the line above, so its own list matters only where it has comments.
      selector: 'ul.tsd-parameters:has(> li.tsd-parameter-signature)',
      write: (list, writer) =>
        list.find('.tsd-comment p').length > 0 ? writer.markdown(contentsOfItems(list)) : '',
    },
    {
      selector:
        'ul.tsd-parameter-list, ul.tsd-type-parameter-list, ul.tsd-type-parameters, ul.tsd-parameters',
      write: (list, writer) =>
        itemList(eachOf(list.children('li')).map((item) => writeParameter(item, writer))),
    },
    {
      selector: '.tsd-returns-title',
      write: (title, writer) =>
        `**Returns** ${codeSpan(oneLine(writer.text(title.contents()).replace(/^Returns ?/, '')))}`,
    },
    {
      selector:
        '.tsd-parameters-title, .tsd-panel > h4, .tsd-type-declaration > h4, [class^="tsd-tag-"] > h4',
      write: (title, writer) => boldText(writer.text(title.contents()).replace(/ \(view \w+\)$/i, '')),
    },
  ],
};
