/** What one `.py` or `.pyi` file declares, as plain data. */
export interface Outline extends Scope {
  doc?: string | undefined;
  /** The parts of `__all__`, if the module has one. */
  exports?: ExportList | undefined;
  /** Attributes that the file assigns to objects other than `self`, and names that it declares `global`. */
  assigned: string[];
  /** Names in the calls and loops that run on import, which may give a class further members. */
  exposed: string[];
  /** Names of the objects that it calls `setattr` on, or whose `__dict__` it reaches into. */
  patched: string[];
  /** Docstrings that a statement attaches to something that is defined elsewhere. */
  attachedDocs: AttachedDoc[];
  /** The first line that does not parse. */
  errorLine?: number | undefined;
}

/** The body of a module or class. */
export interface Scope {
  /** In the order of the source. */
  bindings: Binding[];
  /** Set if it may get names at run time that its statements do not show. */
  isDynamic: boolean;
}

export interface ExportList {
  names: string[];
  /** Dotted names of other lists that it takes in: `core.__all__`. */
  includes: string[];
  /** Set if a part of it is computed. */
  isPartial: boolean;
}

export interface AttachedDoc {
  /** Absent where `name` is one of the file's own, or an item of a table of docstrings: `docs[sum]`. */
  module?: string | undefined;
  name: string;
  doc: string;
}

export type Binding = Definition | Import | StarImport | Deletion;
export type Definition = FunctionDefinition | ClassDefinition | Variable;

/**
 * When a statement runs. `maybe` is the branch that is expected to run, and `fallback` one that is not, such
 * as an `except` clause. `typing` is under `if TYPE_CHECKING`. Absent for a statement that always runs.
 */
export type Condition = 'maybe' | 'fallback' | 'typing';

interface Statement {
  name: string;
  line: number;
  condition?: Condition | undefined;
}

interface Documented extends Statement {
  doc?: string | undefined;
  /** A dotted name whose docstring it may borrow, as with `@wraps(other)`. */
  docFrom?: string | undefined;
  /** What its decorators put in place of a docstring's `{name}` or `%(name)s`. */
  docValues?: [name: string, value: string][] | undefined;
  /** The message of a decorator that deprecates it, which may be empty. */
  deprecation?: string | undefined;
  /** Set where a stub declares it and no module defines it. */
  isStub?: boolean | undefined;
}

export interface Signature {
  /** With their brackets. */
  typeParameters?: string | undefined;
  parameters: string[];
  returns?: string | undefined;
}

export interface FunctionDefinition extends Documented {
  kind: 'function';
  /** Its overloads, or its one signature. */
  signatures: Signature[];
  /** A class that it defines and returns. */
  product?: ClassDefinition | undefined;
  isAsync?: boolean | undefined;
  /** Dotted names, without their arguments. */
  decorators: string[];
}

export interface ClassDefinition extends Documented, Scope {
  kind: 'class';
  /** As written. */
  bases: string[];
  typeParameters?: string | undefined;
  metaclass?: string | undefined;
  /** The attributes of `self` that its methods use. */
  used: string[];
  decorators: string[];
}

export interface Variable extends Documented {
  kind: 'variable';
  annotation?: string | undefined;
  /** As written, and shortened if it is long. */
  value?: string | undefined;
  /** Set if the value is only a dotted name. */
  aliasOf?: string | undefined;
  /** Set if the value is a call of a dotted name. */
  callee?: string | undefined;
  /** The value, if it is text of several lines that a docstring may be made from. */
  text?: string | undefined;
  /** The strings of a list or tuple, which `__all__` may take in. */
  strings?: string[] | undefined;
  /** Set for an attribute that a method gives to `self`. */
  isInstance?: boolean | undefined;
}

export interface Import extends Statement {
  kind: 'import';
  /** With its leading dots. */
  module: string;
  /** Absent where the module itself is bound. */
  attribute?: string | undefined;
  /** Set for `x as x`, which marks a re-export. */
  isExplicit?: boolean | undefined;
}

export interface StarImport extends Statement {
  kind: 'star';
  module: string;
}

export interface Deletion extends Statement {
  kind: 'deletion';
}
