/** What a role says about an entry, in terms that hold across languages. */
export type RoleKind =
  'type' | 'module' | 'function' | 'method' | 'value' | 'concept' | 'term' | 'detail' | 'other';

// The first that matches counts: a `functionParam` is no function, and a `classmethod` no class.
const KINDS: readonly (readonly [RoleKind, RegExp])[] = [
  ['detail', /param|argument|token/],
  ['method', /meth|constructor/],
  ['term', /term/],
  ['concept', /option|envvar|conf|setting|directive|role|keyword/],
  ['value', /attr|prop|member|field|data|var|const|static|enumerator|assoc/],
  ['function', /func|^fn$|macro|decorator|derive/],
  ['type', /class|struct|enum|trait|interface|type|union|^exc|primitive|protocol|record|annotation/],
  ['module', /^mod|package|namespace|crate/],
];

export function kindOfRole(role: string): RoleKind {
  const lower = role.toLowerCase();
  return KINDS.find(([, pattern]) => pattern.test(lower))?.[0] ?? 'other';
}

/** Remembers the kind of each role, of which a site has few. */
export class RoleKinds {
  private readonly known = new Map<string, RoleKind>();

  of(role: string): RoleKind {
    let kind = this.known.get(role);
    if (!kind) {
      kind = kindOfRole(role);
      this.known.set(role, kind);
    }
    return kind;
  }
}

const ROLE_WORDS =
  /^(?:class|struct|enum|trait|interface|type|exception|module|mod|package|function|func|fn|def|method|macro|decorator|attribute|property|constant|const|option|setting|directive|keyword)$/;

/** Whether a word of a phrase may say what is wanted, and not its name: `json module`, `struct Vec`. */
export const isRoleWord = (word: string): boolean => ROLE_WORDS.test(word);

/** Whether a word that someone typed, such as `func` or `class`, speaks of this role. */
export const namesRole = (word: string, role: string): boolean =>
  role.startsWith(word) || (/^(?:fn|def|decorator|method)$/.test(word) && /func|meth/.test(role));
