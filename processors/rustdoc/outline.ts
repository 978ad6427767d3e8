import { MEMBER_ROLES } from './item.js';

/** The part of a type's or trait's page: its own members, or those from `Deref` and trait impls. */
export type Section = 'own' | 'deref' | 'traits' | 'implementors' | 'automatic';

interface ImplAnchor {
  id: string;
  section: Section;
}

export interface MemberAnchor extends ImplAnchor {
  /** The id of the heading that opens its section. A type may have several `Deref` targets. */
  heading: string | undefined;
  kind: string;
  /** Within its owner: `push`, or `Cracked::length` for a variant's field. */
  name: string;
  /** Whether rustdoc had to number the id, because another member has the same name. */
  isRepeat: boolean;
  /** The id of the impl block that it stands in. */
  impl: string | undefined;
}

const HEADING_LENGTH = 100;
const OPENING_TAG = /<[a-z]+\d? id=(?:"([^"<>]+)"|'?([^\s"'<>]+)'?)( class=["']?impl["' >])?/g;
const MEMBER_ID = /^(?:variant\.(\p{ID_Continue}+)\.field|([a-z]+))\.(\p{ID_Continue}+)(-\d+)?$/u;

function sectionOpenedBy(id: string, heading: string): Section | undefined {
  if (id === 'trait-implementations') return 'traits';
  // Until Rust 1.44 this id was the trait impls', and a type's own stood under `methods`.
  if (id === 'implementations') return heading.includes('>Trait Implementations') ? 'traits' : 'own';
  if (id === 'foreign-impls' || id === 'implementors') return 'implementors';
  if (/^(synthetic|blanket)-implement(ations|ors)$/.test(id)) return 'automatic';
  return /^deref-methods($|-)/.test(id) ? 'deref' : undefined;
}

/** A page's members and impl blocks in order, skimmed from its source: a type's page can be megabytes. */
export function outlineOf(html: string): { members: MemberAnchor[]; impls: ImplAnchor[] } {
  const members: MemberAnchor[] = [];
  const impls: ImplAnchor[] = [];
  let section: Section = 'own';
  let heading: string | undefined;
  let impl: string | undefined;
  for (const { 0: tag, 1: quoted, 2: bare = '', 3: isImpl, index } of html.matchAll(OPENING_TAG)) {
    const id = quoted ?? bare;
    const opened = tag.startsWith('<h2') && sectionOpenedBy(id, html.slice(index, index + HEADING_LENGTH));
    if (opened) {
      [section, heading, impl] = [opened, id, undefined];
    } else if (isImpl) {
      impl = id;
      impls.push({ id, section });
    } else {
      const [, variant, kind = 'structfield', name, number] = MEMBER_ID.exec(id) ?? [];
      if (!name || !MEMBER_ROLES.has(kind)) continue;
      const isRepeat = number !== undefined;
      members.push({
        id,
        kind,
        name: variant ? `${variant}::${name}` : name,
        isRepeat,
        section,
        heading,
        impl,
      });
    }
  }
  return { members, impls };
}
