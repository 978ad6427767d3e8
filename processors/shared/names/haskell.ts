import type { NameSyntax } from '../../../src/model/name-syntax.js';

/** Modules start with a capital, so what follows the last of them is the name, even if that is a dot. */
const matchName = (code: string): RegExpExecArray | null =>
  /^((?:[A-Z][\w']*\.)*)([\p{L}_][\p{L}\p{N}_']*#*|\([^\w\s()]+\)|[^\w\s()]+)$/u.exec(code);
const IMPORT =
  /^import (?:qualified )?([A-Z][\w.]*)(?: qualified)?(?: as [\w.]+)?(?: ?\(([\w']+|\([^()]+\)).*)?$/;

/** Haskell and its like: `Data.List.foldl'`, `>>=`, `Control.Monad.(>>=)`, `(M.!)`, `import Data.Map (lookup)`. */
export const haskell: NameSyntax = {
  parse(text) {
    const [, module, imported] = IMPORT.exec(text) ?? [];
    const code = module ? [module, imported].filter(Boolean).join('.') : text.replace(/ :: .*/, '');
    const [, modules = '', leaf] = matchName(code.replace(/^\(([A-Z].*)\)$/, '$1')) ?? [];
    if (!leaf) return undefined;
    return { segments: [...modules.split('.').filter(Boolean), leaf.replace(/^\((.*)\)$/, '$1')] };
  },
};
