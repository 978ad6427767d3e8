import { expect, it } from 'vitest';
import { decodeText } from '../../../src/sources/charset.js';

/** Node only decodes legacy encodings, so each character's bytes are found by decoding every pair. */
function encode(text, charset) {
  const decoder = new TextDecoder(charset);
  const bytesOf = new Map();
  for (let code = 0xffff; code >= 0; code--) {
    if (code > 0xff && code < 0x8000) continue;
    const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
    bytesOf.set(decoder.decode(Uint8Array.from(bytes)), bytes);
  }
  return Uint8Array.from([...text].flatMap((character) => bytesOf.get(character)));
}

const CODE = '\n\n```\npip install kelp\n```\n'.repeat(20);

it.each([
  ['gbk', `# 快速开始\n\n这是一个用于处理文档的工具。\n\n## 安装${CODE}`],
  ['gbk', `# 海带\n\nGrows fast.\n\n## 安装${CODE}`],
  ['gbk', '# 说明\n\n使用kelp.harvest()函数来收集数据,返回一个list对象。'],
  ['big5', `# 快速開始\n\n這是一個用於處理文件的工具。${CODE}`],
  ['shift_jis', `# はじめに\n\nこれは文書を扱う道具です。${CODE}`],
  ['euc-kr', `# 시작하기\n\n문서를 처리하는 도구입니다.${CODE}`],
  ['windows-1251', `# Начало\n\nЭто инструмент для работы с документами.${CODE}`],
  ['latin1', '# Café\n\nÜber die Größe, déjà vu, à côté.'],
])('a README in %s with no label is read', (charset, text) => {
  expect(decodeText(encode(text, charset))).toBe(text);
});

it('one damaged byte in UTF-8 garbles nothing else', () => {
  expect(decodeText(Buffer.concat([Buffer.from('安装 '), Buffer.of(0xe5)]))).toBe('安装 \ufffd');
});
