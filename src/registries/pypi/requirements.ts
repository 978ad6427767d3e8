/** One requirement (PEP 508) for a package from an index. */
export interface Requirement {
  name: string;
  /** Set if it is pinned to one version. */
  version: string | undefined;
}

const NAME = /^([a-z\d][\w.-]*)\s*(?:\[[^[\]]*\]\s*)?/i;
const SPECIFIER = /^(===|==|~=|!=|<=|>=|<|>)\s*([\w.*+!-]+)$/;
/** A URL, a path or an archive. */
const NOT_FROM_INDEX = /^(?:[.~/\\]|[\w+]+:|[\w.-]+[/\\]|\S+\.(?:whl|zip|tar\.gz)(?:$|[\s[;]))/i;

/**
 * Reads `flask[async]==3.0.2 ; python_version > "3.8"`. `isOdd` is set if it is malformed or holds a variable,
 * and there is no `requirement` if it names no package from an index.
 */
export function parseRequirement(text: string): { requirement?: Requirement; isOdd?: boolean } {
  if (NOT_FROM_INDEX.test(text.trim())) return {};
  // What follows is an environment marker, or options such as `--hash`.
  const [written = ''] = text.trim().split(/;|\s--/, 1);
  const [head, name] = NAME.exec(written) ?? [];
  const rest = written
    .slice(head?.length)
    .trim()
    .replace(/^\((.*)\)$/, '$1');
  if (!name) return { isOdd: true };
  if (rest.startsWith('@')) return {};
  const specifiers = rest
    .split(',')
    .map((part) => part.trim())
    .filter(Boolean)
    .map((part) => SPECIFIER.exec(part));
  if (specifiers.includes(null)) {
    return /^[=<>~!]/.test(rest)
      ? { requirement: { name, version: undefined }, isOdd: true }
      : { isOdd: true };
  }
  const version = specifiers.find((found) => found?.[1]?.startsWith('=='))?.[2];
  return {
    requirement: { name, version: version?.includes('*') ? undefined : version?.replace(/^v(?=\d)/i, '') },
  };
}
