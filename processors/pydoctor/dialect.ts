import {
  boldText,
  codeSpan,
  type Dialect,
  type Elements,
  eachOf,
  itemList,
  joinBlocks,
  labelled,
  type Writer,
} from '../../src/plugins/api.js';

/** One row of a field table: `name` (type): description, with whichever of the three it has. */
function writeField(row: Elements, writer: Writer): string {
  const subject = row.children('.fieldArgContainer, .fieldArg');
  const nameCell = subject.find('.fieldArg');
  const name = codeSpan(writer.text(nameCell).replace(/:$/, ''));
  const type = writer.markdown(subject.contents().not(nameCell));
  const label = name && type ? `${name} (${type})` : name || type;
  return labelled(label, writer.markdown(row.children('td').not(subject).not('.fieldName').contents()));
}

/** Parameters, returns, raises and the like: a row with a title, then a row for each. */
function writeFields(table: Elements, writer: Writer): string {
  const rows = table.children('tr').add(table.children('tbody').children('tr'));
  const groups: { title: string; fields: string[] }[] = [];
  for (const row of eachOf(rows)) {
    const title = writer.text(row.children('.fieldName'));
    if (title || groups.length === 0) groups.push({ title: title && boldText(`${title}:`), fields: [] });
    const field = writeField(row, writer);
    if (field) groups.at(-1)?.fields.push(field);
  }
  return joinBlocks(
    groups.map(({ title, fields }) => {
      const isList = fields.length > 1 || /Parameters|Raises/.test(title);
      return fields.length === 0 ? '' : labelled(title, isList ? itemList(fields) : joinBlocks(fields));
    }),
  );
}

/** Pydoctor says "Undocumented" where there is no text, and marks a signature's `self` the same way. */
const PLACEHOLDERS = ':is(p, td > span):is(.undocumented, .rst-undocumented)';

export const DIALECT: Dialect = {
  drop: `.sourceLink, .headerLink, .rst-variable-linewrap, a[href^="classIndex.html"], ${PLACEHOLDERS}`,
  admonitions: {
    selector:
      'div:is(.rst-admonition, .rst-deprecated, .rst-versionadded, .rst-versionchanged, .deprecationNotice)',
    title: '.rst-admonition-title',
  },
  language(pre, declared) {
    if (!pre.is('.py-doctest, .constant-value')) return declared;
    return pre.children('.py-prompt').length > 0 ? 'pycon' : 'python';
  },
  rules: [{ selector: 'table.fieldTable, table.valueTable', write: writeFields }],
};
