import { type Resource, unescapeString } from '../../src/plugins/api.js';
import { damagedIndex } from '../shared/damaged-index.js';
import { textOfHtml } from '../shared/skimming.js';
import { withoutTemplateArguments } from './declarations.js';
import type { Listed } from './entries.js';
import { isFileName } from './page-names.js';

export type Row = Omit<Listed, 'role'>;

/** The array that a script assigns. It has only arrays, numbers and single-quoted strings, and is never run. */
function readArray(file: Resource): unknown[] {
  const source = file.text();
  const json = source
    .slice(source.indexOf('['), source.lastIndexOf(']') + 1)
    .replace(/'([^'\\\n]*(?:\\.[^'\\\n]*)*)'/g, (_, body: string) => JSON.stringify(unescapeString(body)));
  try {
    return JSON.parse(json);
  } catch (cause) {
    throw damagedIndex(file, cause);
  }
}

/** Where a name has several places, each is described in full: `ns::Box::put(int n) const`, `put(): box.h`. */
function readFullName(described: string, label: string): Pick<Row, 'scope' | 'label' | 'parameters'> {
  const text = described.replace(/: \S+$/, (file) => (isFileName(file) ? '' : file));
  const own = withoutTemplateArguments(label);
  for (let at = text.indexOf(own); own && at >= 0; at = text.indexOf(own, at + 1)) {
    const [before, after] = [text.slice(0, at), text.slice(at + own.length)];
    const isInArguments = before.split('<').length > before.split('>').length;
    const isLast = /^(?:$|\()/.test(withoutTemplateArguments(after));
    if (!isLast || isInArguments || !/(?:^|::|\.)$/.test(before)) continue;
    const scope = before.replace(/(?:::|\.)$/, '');
    return { scope, label, parameters: after.startsWith('(') ? after : undefined };
  }
  return { scope: '', label };
}

function readRow(row: unknown): Row[] | undefined {
  const [written, ...places] = Array.isArray(row) && Array.isArray(row[1]) ? row[1] : [];
  if (typeof written !== 'string' || !places.every((place) => typeof place?.[0] === 'string'))
    return undefined;
  const label = textOfHtml(written);
  return places.map(([url, , description]) => {
    const described = textOfHtml(String(description ?? ''));
    // Addresses are relative to the folder of the index.
    const uri = url.replace(/^\.\.\//, '');
    if (places.length > 1) return { uri, ...readFullName(described, label) };
    return { uri, label, scope: isFileName(described) ? '' : described };
  });
}

/** One file of the search index, which has the names of one kind and initial. */
export function readShard(file: Resource): { rows: Row[]; rowsSkipped: number } {
  const rows = readArray(file).map(readRow);
  return { rows: rows.flatMap((row) => row ?? []), rowsSkipped: rows.filter((row) => !row).length };
}
