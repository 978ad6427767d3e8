import pMap from 'p-map';
import { type Resource, type Site, splitUri } from '../../src/plugins/api.js';
import { damagedIndex } from '../shared/damaged-index.js';
import { isEnumeratorAnchor, isMemberAnchor, type Listed, overloadTestOf } from './entries.js';
import { isShortName, roleOfPage } from './page-names.js';
import { type Row, readShard } from './search-shard.js';

const READS_AT_ONCE = 6;
const INITIALS_MAX = 500;
const MEMBER_SECTIONS = new Map([
  ['variables', 'variable'],
  ['typedefs', 'typedef'],
  ['enums', 'enum'],
  ['properties', 'property'],
  ['events', 'event'],
  ['related', 'friend'],
]);
const COMPOUND_SECTIONS = new Map([
  ['classes', 'class'],
  ['interfaces', 'interface'],
  ['structs', 'struct'],
  ['exceptions', 'exception'],
  ['namespaces', 'namespace'],
  ['concepts', 'concept'],
  ['files', 'file'],
  ['groups', 'group'],
]);

/** The initials that each section has a shard for, in the order of the shards. */
function readSections(file: Resource): Map<string, string[]> {
  const tableOf = (variable: string): [string, string][] => {
    const body =
      file
        .text()
        .split(`var ${variable}`, 2)[1]
        ?.split(/^\s*\};/m, 1)[0] ?? '';
    return [...body.matchAll(/\b(\d+)\s*:\s*"((?:[^"\\]|\\.)*)"/g)].map(([, key = '', value = '']) => [
      key,
      value,
    ]);
  };
  const initials = new Map(tableOf('indexSectionsWithContent'));
  const sections = new Map(
    tableOf('indexSectionNames').map(([key, name]) => [
      name,
      [...(initials.get(key) ?? '').replace(/\\(.)/g, '$1')],
    ]),
  );
  if (!sections.has('all')) {
    throw damagedIndex(file);
  }
  return sections;
}

const isMember = ({ uri }: Row): boolean => isMemberAnchor(splitUri(uri).anchor);

/**
 * The section `all` has every name but no roles. To spare requests, this gives only the sections that can tell
 * something about these rows which their addresses do not.
 */
function sectionsFor(rows: readonly Row[]): string[] {
  return [
    ...(rows.some(isMember) ? MEMBER_SECTIONS.keys() : []),
    // Outside a scope, what no section lists is a macro: those in a group are missing from `defines`.
    ...(rows.some((row) => isMember(row) && !row.scope) ? ['functions'] : []),
    ...(rows.some(({ uri }) => isShortName(uri)) ? COMPOUND_SECTIONS.keys() : []),
  ];
}

function roleOf(row: Row, section: string | undefined): string {
  const { path, anchor } = splitUri(row.uri);
  if (!anchor)
    return (isShortName(path) && COMPOUND_SECTIONS.get(section ?? '')) || roleOfPage(path, row.label);
  if (!isMemberAnchor(anchor)) return 'section';
  if (isEnumeratorAnchor(anchor)) return 'enumerator';
  return MEMBER_SECTIONS.get(section ?? '') ?? (row.scope || section === 'functions' ? 'function' : 'macro');
}

/** The index writes `()` after any member whose name is not unique, so only an overload's list can be believed. */
function withRealParameters(listed: readonly Listed[]): Listed[] {
  const isOverloaded = overloadTestOf(listed);
  return listed.map((item) =>
    isOverloaded(item) && /^(?:function|friend)$/.test(item.role) ? item : { ...item, parameters: undefined },
  );
}

export async function listSearchIndex(
  searchData: Resource,
  site: Site,
): Promise<{ listed: Listed[]; warnings: string[] }> {
  const sections = readSections(searchData);
  const warnings: string[] = [];
  const read = async (section: string, initial: string): Promise<Row[] | undefined> => {
    const position = sections.get(section)?.indexOf(initial) ?? -1;
    if (position < 0) return [];
    const url = new URL(`${section}_${position.toString(16)}.js`, searchData.url).href;
    const file = await site.find(url);
    if (!file) {
      warnings.push(
        `${url} is missing, so names that start with "${initial}" may be absent or have a wrong role.`,
      );
      return undefined;
    }
    const { rows, rowsSkipped } = readShard(file);
    if (rowsSkipped > 0) warnings.push(`${rowsSkipped} malformed row(s) of ${url} were skipped.`);
    // An index also lists what other projects' tag files gave it, at those projects' addresses.
    return rows.filter(({ uri }) => !/^(?:\.\.\/|\/|[a-z]+:)/i.test(uri));
  };
  const listInitial = async (initial: string): Promise<Listed[]> => {
    const all = await read('all', initial);
    const names = all ? sectionsFor(all) : [...sections.keys()].filter((name) => name !== 'all');
    const shards = await Promise.all(names.map(async (name) => (await read(name, initial)) ?? []));
    const sectionOf = new Map(shards.flatMap((rows, at) => rows.map(({ uri }) => [uri, names[at]] as const)));
    await site.pause();
    return (all ?? shards.flat()).map((row) => ({ ...row, role: roleOf(row, sectionOf.get(row.uri)) }));
  };
  const initials = sections.get('all') ?? [];
  if (initials.length > INITIALS_MAX)
    warnings.push(`Only ${INITIALS_MAX} initials of ${searchData.url} were read.`);
  const listed = await pMap(initials.slice(0, INITIALS_MAX), listInitial, { concurrency: READS_AT_ONCE });
  return { listed: withRealParameters(listed.flat()), warnings: warnings.sort() };
}
