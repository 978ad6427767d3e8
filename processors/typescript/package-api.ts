import type { KeyFilter, Role, Side } from './syntax/outline.js';

/** All that is kept of a package, as plain data. Symbols refer to each other by position in `symbols`. */
export interface PackageApi {
  /** The URL of the package's folder. */
  base: string;
  /** As programs import it: `express` for `@types/express`. */
  name: string;
  version: string | undefined;
  language: 'typescript' | 'javascript';
  /** The `@types` package and version that the declarations came from, if they are not the package's own. */
  typesFrom?: string | undefined;
  /** The main module comes first. */
  modules: ApiModule[];
  symbols: ApiSymbol[];
  /** The URLs of the files that declare the symbols. */
  files: string[];
  readme: { file: string; sections: { anchor: string; title: string }[] } | undefined;
  warnings: string[];
}

export interface ApiModule {
  /** What a program imports. Empty for the package's global declarations. */
  specifier: string;
  /** Its exports are this symbol's members. */
  symbol: number;
  /** The symbol of `export =` or `module.exports =`. */
  assigned?: number | undefined;
  /** The name that the module has in a script, such as `React` or `_`. */
  globalName?: string | undefined;
  isCommonJs: boolean;
  isMain: boolean;
}

export interface ApiSymbol {
  /** As it is declared, which need not be how it is exported. */
  name: string;
  role: Role;
  /** Each overload or merged declaration. */
  parts: Part[];
  file: number;
  line: number;
  isPrivate?: boolean | undefined;
  /** Set if it exists only for the compiler. */
  isTypeOnly?: boolean | undefined;
  sameAs?: number | undefined;
  type?: ApiMembers | undefined;
  value?: ApiMembers | undefined;
}

export interface Part {
  signature: string;
  doc?: string | undefined;
}

export interface ApiMembers {
  own: [name: string, symbol: number][];
  /** `symbol` is missing for a parent that was not read, such as one of the language's own types. */
  parents: ({ name: string; symbol?: number | undefined; side: Side } & KeyFilter)[];
  isOpen: boolean;
}
