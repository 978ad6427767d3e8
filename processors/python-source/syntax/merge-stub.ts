import { withDefaults } from './defaults.js';
import type { Binding, Outline, Scope } from './outline.js';

function asStub(binding: Binding, isAlone: boolean): Binding {
  if (binding.kind === 'deletion') return binding;
  // A stub's plain imports serve its annotations, and export nothing.
  if (binding.kind === 'import' && !binding.isExplicit) return { ...binding, condition: 'typing' };
  const condition = isAlone ? binding.condition : 'fallback';
  if (binding.kind === 'import' || binding.kind === 'star') return { ...binding, condition };
  if (binding.kind !== 'class') return { ...binding, condition, isStub: true };
  // A stub may leave out members that its class has.
  const bindings = binding.bindings.map((member) => asStub(member, true));
  return { ...binding, condition, isStub: true, bindings, isDynamic: true };
}

function mergeScopes(code: Scope, stub: Scope): Binding[] {
  const keyOf = ({ kind, name }: Binding): string => `${kind} ${name}`;
  const declared = new Map(stub.bindings.toReversed().map((binding) => [keyOf(binding), binding]));
  const merged = code.bindings.map((binding): Binding => {
    const twin = declared.get(keyOf(binding));
    if (binding.kind === 'function' && twin?.kind === 'function') {
      const { doc = twin.doc, deprecation = twin.deprecation } = binding;
      return { ...binding, signatures: withDefaults(twin.signatures, binding.signatures), doc, deprecation };
    }
    if (binding.kind === 'class' && twin?.kind === 'class') {
      const { doc = twin.doc, deprecation = twin.deprecation } = binding;
      return { ...binding, bindings: mergeScopes(binding, twin), doc, deprecation };
    }
    if (binding.kind !== 'variable' || twin?.kind !== 'variable') return binding;
    return { ...binding, annotation: twin.annotation ?? binding.annotation, doc: binding.doc ?? twin.doc };
  });
  const defined = new Set(
    code.bindings.filter(({ kind }) => kind !== 'import' && kind !== 'star').map(keyOf),
  );
  const others = stub.bindings.filter((binding) => !defined.has(keyOf(binding)));
  return [...merged, ...others.map((binding) => asStub(binding, false))];
}

/** One outline of a module and its `.pyi`: the stub's signatures, the code's docstrings, and the names of both. */
export function mergeStub(code: Outline | undefined, stub: Outline): Outline {
  if (!code) return { ...stub, bindings: stub.bindings.map((it) => asStub(it, true)), isDynamic: true };
  const [own, declared] = [code.exports, stub.exports];
  return {
    ...code,
    doc: code.doc ?? stub.doc,
    bindings: mergeScopes(code, stub),
    exports: own && declared ? { ...own, names: [...own.names, ...declared.names] } : (own ?? declared),
  };
}
