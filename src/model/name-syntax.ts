/** How one language writes names. */
export interface NameSyntax {
  /**
   * Reads a name, as the inventory lists it (`Enum.map/2`) or as code writes it (`import static a.B.c;`).
   * Gives `undefined` for anything else, such as a sentence, which is then cut at `.`, `:`, `/`, `#` and `\`.
   */
  parse(text: string): ParsedName | undefined;
}

export interface ParsedName {
  /** Outermost first: `['Enum', 'map']`. The last is the object's own name, and may be an operator. */
  segments: readonly string[];
  /** What chooses among overloads: the parameters' types, or an empty text for each if only their number is known. */
  parameters?: readonly string[] | undefined;
  /** The role that this way of writing asks for: `macro` for `println!`. */
  role?: string | undefined;
  /** Where it is imported from, if that is not part of the name: `rxjs` in `import { map } from 'rxjs'`. */
  module?: string | undefined;
}
