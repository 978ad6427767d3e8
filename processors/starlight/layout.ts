import { codeFence, type Elements, eachOf, type Writer } from '../../src/plugins/api.js';
import { COMMON_DROP, COMMON_RULES, codeLanguage, codeTitleRule } from '../shared/guides/dialect.js';
import type { Layout } from '../shared/guides/generator.js';
import { writeTabs } from '../shared/widgets.js';

/** Expressive Code has an element for each line, and shows only by colour that one is added or removed. */
function writeCode(pre: Elements, writer: Writer): string | undefined {
  const lines = eachOf(pre.find('.ec-line'));
  if (lines.length === 0) return undefined;
  const isDiff = lines.some((line) => line.hasClass('del'));
  const signOf = (line: Elements): string => (line.hasClass('ins') ? '+' : line.hasClass('del') ? '-' : ' ');
  const code = lines.map(
    (line) => (isDiff ? signOf(line) : '') + writer.code(line.contents().not('.gutter')),
  );
  return codeFence(code.join('\n'), isDiff ? 'diff' : codeLanguage(pre, ''));
}

export const LAYOUT: Layout = {
  content: ['.sl-markdown-content', 'main'],
  dialect: {
    drop: `${COMMON_DROP}, .sl-anchor-link, .expressive-code .copy, footer`,
    admonitions: {
      selector: '.starlight-aside, details:not(.directory > *)',
      title: '.starlight-aside__title',
    },
    language: codeLanguage,
    rules: [
      ...COMMON_RULES,
      codeTitleRule('figcaption.header'),
      { selector: 'pre', write: writeCode },
      {
        selector: '.directory > details > summary',
        write: (name, writer) => writer.markdown(name.contents()),
      },
      {
        selector: 'starlight-tabs',
        write: (tabs, writer) =>
          writeTabs(
            tabs.children('.tablist-wrapper').find('[role=tab]'),
            tabs.children('[role=tabpanel]'),
            writer,
          ),
      },
    ],
  },
};
