import type { Entry } from '../model/entry.js';
import type { Filters } from '../model/requests.js';
import type { Catalog } from '../sites/catalog.js';

export type Accept = (entry: Entry) => boolean;

const valuesOf = (typed: string[] | undefined): string[] =>
  (typed ?? [])
    .flatMap((value) => value.toLowerCase().split(','))
    .map((value) => value.trim())
    .filter(Boolean);

/** `undefined` if nothing is filtered. A role may bring its domain (`py:class`), or hold a colon itself. */
export function acceptOf(filters: Filters): Accept | undefined {
  const [domains, roles, priorities] = [
    valuesOf(filters.domain),
    valuesOf(filters.role),
    valuesOf(filters.priority),
  ];
  if (domains.length + roles.length + priorities.length === 0) return undefined;
  return ({ domain, role, priority }) =>
    (domains.length === 0 || domains.includes(domain.toLowerCase())) &&
    (roles.length === 0 ||
      roles.includes(role.toLowerCase()) ||
      roles.includes(`${domain}:${role}`.toLowerCase())) &&
    (priorities.length === 0 || priorities.includes(String(priority)));
}

/** Says so if the filters alone rule out every object, which is usually a misspelt role. */
export function filterWarning(catalog: Catalog, accept: Accept | undefined): string | undefined {
  if (!accept || catalog.entries.length === 0 || catalog.entries.some(accept)) return undefined;
  const roles = [...new Set(catalog.entries.map(({ domain, role }) => `${domain}:${role}`))].sort();
  return `No object of ${catalog.primary.base} passes the filters. Its roles are ${roles.slice(0, 40).join(', ')}.`;
}
