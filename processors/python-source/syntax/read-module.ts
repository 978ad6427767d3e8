import type { Node } from '@vscode/tree-sitter-wasm';
import { branchesOf, nested } from './conditions.js';
import { addExports } from './export-list.js';
import {
  docstringIn,
  field,
  leadingDocstring,
  lenderIn,
  oneLine,
  partsOf,
  stringValue,
} from './expressions.js';
import { asNamedTuple, namedTupleFields } from './named-tuples.js';
import type { AttachedDoc, Binding, ClassDefinition, Condition, ExportList, Outline } from './outline.js';
import { continues, type Decoration, decorationOf, optionalText, readFunction } from './read-function.js';
import { readImports } from './read-imports.js';
import { readVariables, sidesOf, targetsIn } from './read-variables.js';
import * as runTime from './run-time-names.js';

/** `x.__doc__`, or an item of a table of docstrings. */
const ASSIGNS_DOC = /(?:^|\.)__doc__$|^\w*docs?\w*\[/;
const CONSTRUCTORS = /^__(?:init|post_init|attrs_post_init)__$/;

/** What the scopes of one file gather together. */
interface FileFacts {
  lines: readonly string[];
  exports?: ExportList;
  attachedDocs: AttachedDoc[];
  /** The text of the calls and loops that run when the module is imported. */
  importTimeCode: string[];
}

/** Collects the bindings of one module or class body, through its `if`, `try`, `with` and loop statements. */
class ScopeReader {
  readonly bindings: Binding[] = [];
  private readonly latest = new Map<string, Binding>();
  private readonly instanceAttributes: Binding[] = [];

  constructor(
    private readonly file: FileFacts,
    private readonly isClass: boolean,
  ) {}

  read(body: Node | undefined): Binding[] {
    this.block(body, undefined);
    const slots = this.latest.get('__slots__');
    const slotted = (slots?.kind === 'variable' && slots.strings) || [];
    const line = slots?.line ?? 0;
    return [
      ...this.bindings,
      ...this.instanceAttributes,
      ...slotted.map((name): Binding => ({ kind: 'variable', name, line, isInstance: true })),
    ];
  }

  private bind(bindings: readonly Binding[], condition: Condition | undefined): void {
    for (const binding of bindings) {
      binding.condition = condition;
      if (binding.kind === 'function' && continues(this.latest.get(binding.name), binding)) continue;
      this.bindings.push(binding);
      this.latest.set(binding.name, binding);
    }
  }

  private block(body: Node | undefined, condition: Condition | undefined): void {
    for (const statement of partsOf(body)) this.statement(statement, condition);
  }

  private statement(node: Node, condition: Condition | undefined): void {
    const line = node.startPosition.row + 1;
    switch (node.type) {
      case 'decorated_definition': {
        const parts = partsOf(node);
        this.definition(parts.pop() as Node, decorationOf(parts), condition);
        break;
      }
      case 'function_definition':
      case 'class_definition':
        this.definition(node, { decorators: [] }, condition);
        break;
      case 'import_statement':
      case 'import_from_statement':
        this.bind(readImports(node), condition);
        break;
      case 'expression_statement':
        this.expression(node.firstNamedChild as Node, condition);
        break;
      case 'type_alias_statement': {
        const name = /^[^[\s]*/.exec(field(node, 'left')?.text ?? '')?.[0] ?? '';
        const value = optionalText(field(node, 'right'));
        this.bind([{ kind: 'variable', name, line, annotation: 'TypeAlias', value }], condition);
        break;
      }
      case 'delete_statement':
        for (const target of targetsIn(partsOf(node)[0]))
          this.bind([{ kind: 'deletion', name: target.text, line }], condition);
        break;
      case 'if_statement': {
        const [first, others] = branchesOf(field(node, 'condition')?.text ?? '');
        if (first !== 'never') this.block(field(node, 'consequence'), nested(condition, first));
        for (const clause of node.childrenForFieldName('alternative'))
          this.block(clause ?? undefined, nested(condition, others));
        break;
      }
      case 'except_clause':
        this.block(node, nested(condition, 'fallback'));
        break;
      case 'for_statement':
      case 'while_statement':
        this.file.importTimeCode.push(node.text);
        this.block(node, nested(condition, 'maybe'));
        break;
      case 'block':
        this.block(node, condition);
        break;
      default:
        if (/^(?:(?:try|with|match)_statement|(?:else|finally|case)_clause|ERROR)$/.test(node.type))
          this.block(node, nested(condition, 'maybe'));
    }
  }

  private definition(node: Node, decoration: Decoration, condition: Condition | undefined): void {
    if (node.type === 'class_definition') {
      this.bind([readClass(node, decoration, this.file)], condition);
      return;
    }
    const definition = readFunction(node, decoration);
    this.bind([definition], condition);
    if (!this.isClass) definition.product = productOf(node, this.file);
    if (!this.isClass || !CONSTRUCTORS.test(definition.name)) return;
    const self = /^\w*/.exec(definition.signatures[0]?.parameters[0] ?? '')?.[0] || 'self';
    for (const assignment of node.descendantsOfType('assignment')) {
      if (assignment) this.instanceAttributes.push(...readVariables(assignment, this.file.lines, self));
    }
  }

  private expression(node: Node, condition: Condition | undefined): void {
    if (node.type === 'string') return;
    const subject = (field(node, 'left') ?? field(node, 'function'))?.text ?? '';
    if (/^__all__\b/.test(subject) && !this.isClass) this.exportList(node, subject, condition);
    else if (ASSIGNS_DOC.test(subject)) this.assignedDoc(node, subject);
    else if (node.type === 'assignment') {
      const variables = readVariables(node, this.file.lines);
      this.bind(
        variables.map((it) => asNamedTuple(it, field(node, 'right'))),
        condition,
      );
    } else if (node.type === 'call') this.call(node, subject);
  }

  private exportList(node: Node, subject: string, condition: Condition | undefined): void {
    const before = this.file.exports;
    const isReplaced =
      node.type === 'assignment' && !condition && !sidesOf(node).value?.text.includes('__all__');
    const list = before && !isReplaced ? before : { names: [], includes: [], isPartial: false };
    const argument = partsOf(field(node, 'arguments'))[0];
    if (subject === '__all__') addExports(list, field(node, 'right'));
    else if (/\.(?:extend|append)$/.test(subject)) addExports(list, argument);
    list.includes = list.includes.filter((name) => name !== '__all__');
    this.file.exports = list;
  }

  private assignedDoc(node: Node, subject: string): void {
    if (node.type !== 'assignment') return;
    const name = subject === '__doc__' ? '' : (lenderIn(field(node, 'left')) ?? '');
    const value = field(node, 'right');
    const doc = docstringIn(value);
    const owner = this.latest.get(name);
    if (owner?.kind === 'function' || owner?.kind === 'class' || owner?.kind === 'variable') {
      if (doc) owner.doc = doc;
      else owner.docFrom = lenderIn(value) ?? owner.docFrom;
    } else if (doc && (!this.isClass || name.endsWith(']'))) this.file.attachedDocs.push({ name, doc });
  }

  /** Packages with compiled parts document them by calls: `add_newdoc('module', 'name', """...""")`. */
  private call(node: Node, callee: string): void {
    const [first, second, third] = /doc/i.test(callee) ? partsOf(field(node, 'arguments')) : [];
    const [module, name] = [stringValue(first), stringValue(second)];
    const texts = (third?.type === 'tuple' ? partsOf(third) : [third]).map(docstringIn);
    const doc = texts.pop();
    if (module && name && doc) {
      this.file.attachedDocs.push({ module, name: [name, ...texts].join('.'), doc });
    } else this.file.importTimeCode.push(node.text);
  }
}

function readClass(node: Node, decoration: Decoration, file: FileFacts): ClassDefinition {
  const parts = partsOf(field(node, 'superclasses'));
  const keywords = parts.filter(({ type }) => type === 'keyword_argument');
  const body = field(node, 'body');
  return {
    kind: 'class',
    name: field(node, 'name')?.text ?? '',
    line: node.startPosition.row + 1,
    bases: parts.filter((part) => !keywords.includes(part)).map(({ text }) => oneLine(text)),
    typeParameters: optionalText(field(node, 'type_parameters')),
    metaclass: optionalText(
      field(
        keywords.find((it) => field(it, 'name')?.text === 'metaclass'),
        'value',
      ),
    ),
    doc: leadingDocstring(body),
    bindings: [
      ...parts.flatMap((base) => namedTupleFields(base) ?? []),
      ...new ScopeReader(file, true).read(body),
    ],
    isDynamic: node.hasError || runTime.isDynamicClass(node.text),
    used: runTime.ownAttributes(node.text),
    ...decoration,
  };
}

function productOf(factory: Node, file: FileFacts): ClassDefinition | undefined {
  if (!factory.text.includes(' class ')) return undefined;
  const statements = partsOf(field(factory, 'body')).map((it) => field(it, 'definition') ?? it);
  const returned = statements.findLast(({ type }) => type === 'return_statement')?.firstNamedChild?.text;
  const made = statements.find(
    (it) => it.type === 'class_definition' && field(it, 'name')?.text === returned,
  );
  return made && readClass(made, { decorators: [] }, file);
}

/** The grammar does not know the defaults of type parameters (Python 3.13), but loses nothing to them. */
function firstError(root: Node): Node | undefined {
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (node.isError || node.isMissing) return node;
    if (!node.hasError || node.type === 'type_parameter') continue;
    for (const child of node.children.toReversed()) if (child) waiting.push(child);
  }
  return undefined;
}

/** The outline of a parsed file, whose lines end in `\n`. */
export function outlineOf(root: Node, source: string): Outline {
  const file: FileFacts = { lines: source.split('\n'), attachedDocs: [], importTimeCode: [] };
  const bindings = new ScopeReader(file, false).read(root);
  const error = firstError(root);
  const importTimeCode = file.importTimeCode.join('\n');
  return {
    doc: leadingDocstring(root),
    bindings,
    exports: file.exports,
    isDynamic: !!error || runTime.isDynamicModule(source, importTimeCode),
    assigned: runTime.assignedNames(source),
    exposed: runTime.namesIn(importTimeCode),
    patched: runTime.patchedNames(source),
    attachedDocs: file.attachedDocs,
    errorLine: error && error.startPosition.row + 1,
  };
}
