import type { NameSyntax } from '../../../src/model/name-syntax.js';
import { cpp } from './cpp.js';
import { elixir } from './elixir.js';
import { haskell } from './haskell.js';
import { java } from './java.js';
import { javascript } from './javascript.js';
import { julia } from './julia.js';
import { python } from './python.js';
import { rust } from './rust.js';

/** Every syntax under the usual names of its domain, for a processor whose inventories may be in any language. */
export const SYNTAX_BY_DOMAIN: Readonly<Record<string, NameSyntax>> = {
  py: python,
  c: cpp,
  cpp,
  js: javascript,
  ts: javascript,
  java,
  rust,
  jl: julia,
  ex: elixir,
  erl: elixir,
  hs: haskell,
};
