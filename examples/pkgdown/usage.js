/** A string, a quoted name or a comment, whose brackets do not count; a bracket; or a line's end. */
const TOKEN = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`\n]*`|#.*|[()\n]/g;

/**
 * The calls in a topic's Usage block, each on one line and without comments.
 * @param {string} usage
 */
function callsIn(usage) {
  let depth = 0;
  const unwrapped = usage.replace(TOKEN, (token) => {
    if (token === '(') depth++;
    if (token === ')') depth--;
    return token.startsWith('#') ? '' : token === '\n' && depth > 0 ? ' ' : token;
  });
  return unwrapped
    .split('\n')
    .map((call) => call.replace(/\s+/g, ' ').replaceAll('( ', '(').replaceAll(' )', ')').trim())
    .filter(Boolean);
}

/**
 * One name's calls, out of a Usage block that it may share with others.
 * @param {string} usage
 * @param {{ name: string, role: string }} entry
 */
export function signatureOf(usage, { name, role }) {
  const isOwn = (/** @type {string} */ call) => {
    const callee = call.split('(', 1)[0]?.replaceAll('`', '');
    if (role === 'method') return name.startsWith(`${callee}.`);
    if (call.endsWith(' <- value')) return name === `${callee}<-`;
    return callee === name || call.split(' ')[1] === name;
  };
  const calls = callsIn(usage);
  const own = calls.filter(isOwn);
  return [...new Set(own.length > 0 ? own : calls)].join('\n');
}
