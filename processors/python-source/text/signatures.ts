import type { Resolver } from '../names/resolver.js';
import { isProperty } from '../names/roles.js';
import { type Defined, type DefinedClass, isClass, leafOf, parentOf, type Target } from '../names/targets.js';
import type { FunctionDefinition, Signature, Variable } from '../syntax/outline.js';

const MAKES_FIELDS = /^(?:dataclass|define|frozen|mutable|NamedTuple|TypedDict|BaseModel|Struct)$/;

const has = ({ decorators }: { decorators: string[] }, name: string): boolean =>
  decorators.some((it) => leafOf(it) === name);

/** A method's parameters as its caller gives them. */
function withoutSelf(parameters: readonly string[]): readonly string[] {
  if (parameters[0]?.startsWith('*')) return parameters;
  return parameters.slice(parameters[1] === '/' ? 2 : 1);
}

const declaration = (name: string, { annotation, value }: Variable): string =>
  `${name}${annotation ? `: ${annotation}` : ''}${value && value !== '...' ? ` = ${value}` : ''}`;

function functionLines(name: string, definition: FunctionDefinition, isMethod: boolean): string[] {
  if (isMethod && isProperty(definition)) {
    const returns = definition.signatures[0]?.returns;
    return [`property ${name}${returns ? `: ${returns}` : ''}`];
  }
  const isStatic = has(definition, 'staticmethod');
  const prefix = [
    has(definition, 'abstractmethod') && 'abstract ',
    definition.isAsync && 'async ',
    isStatic && 'static ',
    has(definition, 'classmethod') && 'classmethod ',
  ].filter(Boolean);
  return definition.signatures.map(({ typeParameters = '', parameters, returns }) => {
    const given = isMethod && !isStatic ? withoutSelf(parameters) : parameters;
    return `${prefix.join('')}${name}${typeParameters}(${given.join(', ')})${returns ? ` -> ${returns}` : ''}`;
  });
}

/** `__init__` or `__new__`, whichever the nearest class defines. */
export function constructorOf(
  type: DefinedClass,
  resolver: Resolver,
): Defined<FunctionDefinition> | undefined {
  for (const owner of resolver.hierarchy(type).classes) {
    const found = ['__init__', '__new__']
      .map((name) => resolver.bound({ module: owner.module, owner }, name))
      .find((it) => it?.kind === 'defined' && it.definition.kind === 'function');
    if (found) return found as Defined<FunctionDefinition>;
  }
  return undefined;
}

/** The parameters of a dataclass or the like: its annotated attributes, those of its bases first. */
function fieldsOf(type: DefinedClass, resolver: Resolver): string[] | undefined {
  const { classes, unread } = resolver.hierarchy(type);
  if (![...type.definition.decorators, ...unread].some((name) => MAKES_FIELDS.test(leafOf(name))))
    return undefined;
  const fields = new Map<string, string>();
  for (const binding of classes.toReversed().flatMap(({ definition }) => definition.bindings)) {
    if (binding.kind !== 'variable' || !binding.annotation || binding.isInstance) continue;
    if (/\bKW_ONLY$/.test(binding.annotation)) fields.set('*', '*');
    else if (!/\bClassVar\b/.test(binding.annotation) && !/\binit=False/.test(binding.value ?? ''))
      fields.set(binding.name, declaration(binding.name, binding));
  }
  return [...fields.values()];
}

function classLines(name: string, type: DefinedClass, resolver: Resolver): string[] {
  const head = `class ${name}${type.definition.typeParameters ?? ''}`;
  const initializer = constructorOf(type, resolver);
  const fields = initializer?.owner === type ? undefined : fieldsOf(type, resolver);
  if (fields) return [`${head}(${fields.join(', ')})`];
  const lineOf = ({ parameters }: Signature): string => `${head}(${withoutSelf(parameters).join(', ')})`;
  return initializer?.definition.signatures.map(lineOf) ?? [head];
}

/** One line for each overload, under the name that the reader knows it by. */
export function signatureOf(name: string, target: Target, resolver: Resolver): string {
  if (target.kind === 'module') return `module ${name}`;
  if (target.kind !== 'defined') {
    const from = target.kind === 'foreign' && parentOf(target.name);
    return from ? `from ${from} import ${leafOf(target.name)}` : name;
  }
  const { definition, owner } = target;
  if (isClass(target)) return [...new Set(classLines(name, target, resolver))].join('\n');
  if (definition.kind === 'function')
    return [...new Set(functionLines(name, definition, !!owner))].join('\n');
  return declaration(name, definition as Variable);
}
