import { codeFence, type Elements, eachOf, type Writer } from '../../src/plugins/api.js';
import { COMMON_DROP, COMMON_RULES, codeLanguage } from '../shared/guides/dialect.js';
import type { Layout } from '../shared/guides/generator.js';
import { writeTabs } from '../shared/widgets.js';

/** A code block can mark its lines as added or removed, which only their colour shows. */
function writeDiff(pre: Elements, writer: Writer): string {
  const lines = pre.find('code > .line');
  const signOf = (line: Elements): string =>
    line.hasClass('add') ? '+' : line.hasClass('remove') ? '-' : ' ';
  return codeFence(
    eachOf(lines)
      .map((line) => signOf(line) + writer.code(line))
      .join('\n'),
    'diff',
  );
}

export const LAYOUT: Layout = {
  content: ['main .vp-doc', '.VPHome', '.vp-doc', 'main', '#VPContent'],
  dialect: {
    drop: `${COMMON_DROP}, .header-anchor, span.lang, .line-numbers-wrapper, pre.vp-code-dark, .table-of-contents,
      .v-popper__popper, .twoslash-popup-container, .VPDocFooter, .VPImage.dark`,
    admonitions: { selector: '.custom-block, details', title: '.custom-block-title' },
    language: codeLanguage,
    rules: [
      ...COMMON_RULES,
      { selector: 'pre.has-diff', write: writeDiff },
      {
        selector: '.vp-code-group',
        write: (group, writer) =>
          writeTabs(group.children('.tabs').children('label'), group.children('.blocks').children(), writer),
      },
    ],
  },
};
