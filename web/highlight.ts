import core from 'highlight.js/lib/core';
import bash from 'highlight.js/lib/languages/bash';
import c from 'highlight.js/lib/languages/c';
import cpp from 'highlight.js/lib/languages/cpp';
import ini from 'highlight.js/lib/languages/ini';
import java from 'highlight.js/lib/languages/java';
import javascript from 'highlight.js/lib/languages/javascript';
import json from 'highlight.js/lib/languages/json';
import python from 'highlight.js/lib/languages/python';
import pycon from 'highlight.js/lib/languages/python-repl';
import r from 'highlight.js/lib/languages/r';
import rust from 'highlight.js/lib/languages/rust';
import shell from 'highlight.js/lib/languages/shell';
import sql from 'highlight.js/lib/languages/sql';
import typescript from 'highlight.js/lib/languages/typescript';
import xml from 'highlight.js/lib/languages/xml';
import yaml from 'highlight.js/lib/languages/yaml';

const LANGUAGES = {
  bash,
  c,
  cpp,
  ini,
  java,
  javascript,
  json,
  pycon,
  python,
  r,
  rust,
  shell,
  sql,
  typescript,
  xml,
  yaml,
};
const NEAR_ENOUGH = {
  python: ['python3', 'py3', 'ipython3'],
  shell: ['shell-session'],
};
/** Grammars are regular expressions, and a site's code is not ours to trust with much of the page's time. */
const HIGHLIGHTED_CHARS_MAX = 20_000;

/** The function gives escaped HTML, or nothing for code that stays plain. */
export function createHighlighter(): (code: string, language: string) => string {
  const highlighter = core.newInstance();
  for (const [name, grammar] of Object.entries(LANGUAGES)) highlighter.registerLanguage(name, grammar);
  for (const [languageName, names] of Object.entries(NEAR_ENOUGH)) {
    highlighter.registerAliases(names, { languageName });
  }
  return (code, language) =>
    code.length <= HIGHLIGHTED_CHARS_MAX && highlighter.getLanguage(language)
      ? highlighter.highlight(code, { language }).value
      : '';
}
