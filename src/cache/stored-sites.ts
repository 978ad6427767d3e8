import type { DiskEntry } from './disk-store.js';

export interface StoredSite {
  location: string;
  warmed: boolean;
  files: number;
  bytes: number;
  stored_at: string;
}

/** Groups files by site. A site is a topmost folder that was read from, and in or under which something was found. */
export function storedSites(entries: readonly DiskEntry[]): StoredSite[] {
  const files = entries
    .filter(({ key }) => !key.endsWith(' robots'))
    .flatMap((entry) => {
      const folder = URL.parse('.', entry.key.split(' ')[0] as string)?.href;
      return folder ? { ...entry, folder } : [];
    })
    // A redirect from `/docs` to `/docs/` would make `/` look like the site.
    .filter(({ status }) => status < 300 || status >= 400)
    .sort((a, b) => Number(a.folder > b.folder) - Number(a.folder < b.folder));
  const groups: { location: string; members: DiskEntry[] }[] = [];
  for (const file of files) {
    const group = groups.at(-1);
    if (group && file.folder.startsWith(group.location)) group.members.push(file);
    else groups.push({ location: file.folder, members: [file] });
  }
  return groups.flatMap(({ location, members }) => {
    const found = members.filter(({ status }) => status < 300);
    if (found.length === 0) return [];
    return {
      location,
      warmed: found.some(({ isWarmed }) => isWarmed),
      files: found.length,
      bytes: found.reduce((sum, { size }) => sum + size, 0),
      stored_at: new Date(
        found.reduce((latest, { fetchedAt }) => Math.max(latest, fetchedAt), 0),
      ).toISOString(),
    };
  });
}
