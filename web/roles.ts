import { element } from './dom.js';

/** Roles are the generators' own words, so a family is told by a part of the word. */
const FAMILIES = Object.entries({
  callable: /func|meth|^fn$|macro|command/i,
  type: /class|struct|enum|trait|type|exception|interface|union|primitive/i,
  value: /attr|propert|data|const|static|field|var|member|option|param/i,
  module: /^mod|package|crate|namespace/i,
});

/** The class that gives a role its colour. */
export const familyOf = (role: string): string =>
  `family-${FAMILIES.find(([, pattern]) => pattern.test(role))?.[0] ?? 'prose'}`;

export const roleBadge = (role: string): HTMLElement =>
  element('span', { class: `badge ${familyOf(role)}` }, role);
