import { textOfHtml } from '../shared/skimming.js';

/** What a page of Sphinx's viewcode extension shows at the top level of a Python module. */
export interface SourceModule {
  /** The bases of each class as it writes them. A name that is defined twice has none that can be trusted. */
  classes: Map<string, string[] | undefined>;
  /** The address of each documented object's entry, relative to the page. */
  entries: Map<string, string>;
  /** What each imported name stands for. A relative import keeps its leading dots. `*` is the last star import. */
  imports: Map<string, string>;
}

/** Strings and comments may hold text that looks like code. */
const STRING_OR_COMMENT = /<span class="(?:s[a-z12]?|c[a-z1]?|linenos)">[^<]*<\/span>/g;
const BACK_LINK =
  /<div class="viewcode-block" id="(\w+)">\s*<a class="viewcode-back" href="([^"]*)">[^<]*<\/a>/g;
const CLASS = /^class (\w+)(?:\[[^\]\n]{0,200}\])? ?(?:\(([^:]{0,2000})\))? ?:/gm;
const IMPORT = /^[ \t]*(?:from ([\w.]+) )?import (\([^()]{0,8000}\)|.*)/gm;
const INNERMOST_BRACKETS = /\[[^[\]]*\]|\([^()]*\)/g;
const NESTING_MAX = 8;

/** Type arguments are dropped. So are keywords such as `metaclass`, and bases that a call makes. */
function basesIn(list: string): string[] {
  let plain = list;
  for (let depth = 0; depth < NESTING_MAX; depth++)
    plain = plain.replace(INNERMOST_BRACKETS, (inner) => (inner.startsWith('(') ? '!' : ''));
  return plain
    .split(',')
    .map((base) => base.trim())
    .filter((base) => /^[\w.]+$/.test(base));
}

function importsIn(code: string): Map<string, string> {
  const imports = new Map<string, string>();
  for (const [, module, list = ''] of code.matchAll(IMPORT)) {
    const prefix = module === undefined || module.endsWith('.') ? (module ?? '') : `${module}.`;
    for (const item of list.replace(/[()]/g, '').split(',')) {
      const [, name, alias] = /^([\w.]+)(?:\s+as\s+(\w+))?$/.exec(item.trim()) ?? [];
      if (item.trim() === '*') imports.set('*', `${prefix}*`);
      if (name) imports.set(alias ?? name, prefix + name);
    }
  }
  return imports;
}

export function readSourceModule(html: string): SourceModule {
  const code = html
    .slice(Math.max(0, html.indexOf('<pre')))
    .replace(STRING_OR_COMMENT, '')
    .replace(/<[^<>]*>|\[docs\]/g, '')
    .replaceAll('\\\n', ' ');
  const classes: SourceModule['classes'] = new Map();
  for (const [, name = '', list = ''] of code.matchAll(CLASS))
    classes.set(name, classes.has(name) ? undefined : basesIn(list));
  const links = [...html.matchAll(BACK_LINK)].map(
    ([, name = '', href = '']) => [name, textOfHtml(href)] as const,
  );
  return { classes, entries: new Map(links), imports: importsIn(code) };
}
