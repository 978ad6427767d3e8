/** A requirement that is pinned to one version. */
export interface PinnedRequirement {
  name: string;
  version: string;
}

const NAME = /^([a-z\d][\w.-]*)\s*(?:\[[^[\]]*\]\s*)?/i;
const SPECIFIER = /^(===|==|~=|!=|<=|>=|<|>)\s*([\w.*+!-]+)$/;
/** An option, a URL, a path, an archive or a variable: none of them names a release in the registry. */
const NOT_FROM_REGISTRY = /^(?:-|[.~/\\$]|[\w+]+:|[\w.-]+[/\\]|\S+\.(?:whl|zip|tar\.gz)(?:$|[\s[;]))/i;

/** Reads pip's requirements format. `fail` makes the error for a line that pip would refuse too. */
export function readRequirements(
  text: string,
  fail: (line: number, cause: string) => Error,
): PinnedRequirement[] {
  const pinned: PinnedRequirement[] = [];
  for (const { number, content } of logicalLines(text)) {
    if (NOT_FROM_REGISTRY.test(content)) continue;
    // What follows is an environment marker, or options such as `--hash`.
    const [requirement = ''] = content.split(/;|\s--/, 1);
    const [head, name] = NAME.exec(requirement) ?? [];
    const rest = requirement
      .slice(head?.length)
      .trim()
      .replace(/^\((.*)\)$/, '$1');
    if (name && rest.startsWith('@')) continue;
    const specifiers = rest
      .split(',')
      .map((part) => part.trim())
      .filter(Boolean)
      .map((part) => SPECIFIER.exec(part));
    if (!name || specifiers.includes(null)) {
      throw fail(number, `"${content.slice(0, 80)}" is not a requirement such as flask==3.0.2`);
    }
    const version = specifiers.find((found) => found?.[1]?.startsWith('=='))?.[2];
    if (version && !version.includes('*')) pinned.push({ name, version: version.replace(/^v(?=\d)/i, '') });
  }
  return pinned;
}

/** Lines without their comments, joined where one ends in a backslash, with the number of the first. */
function* logicalLines(text: string): Generator<{ number: number; content: string }> {
  let content = '';
  let number = 1;
  for (const [at, line] of [...text.split('\n'), ''].entries()) {
    if (!content) number = at + 1;
    const code = (line.split(/(?:^|\s)#/, 1)[0] ?? '').trimEnd();
    const isContinued = code.endsWith('\\');
    content += isContinued ? code.slice(0, -1) : code;
    if (isContinued) continue;
    if (content.trim()) yield { number, content: content.trim() };
    content = '';
  }
}
