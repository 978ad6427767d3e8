import { type Resource, readDataObject, type Site } from '../../src/plugins/api.js';
import type { ListedPage, PageList } from '../shared/guides/generator.js';
import { pageKey } from '../shared/guides/paths.js';

// `hashmap.json` names `guide/First_Steps.md` as `guide_first_steps.md`: in lower case, with `_` for each slash.

/** How many pages that no link names are looked for, to tell a slash from an underscore. */
const PAGES_PROBED_MAX = 8;

const flatten = (path: string): string => path.toLowerCase().replaceAll('/', '_');
const encode = (file: string): string =>
  `${file.split('/').map(encodeURIComponent).join('/')}.html`.replace(/(^|\/)index\.html$/, '$1');

/** The file without its extension, going down the folders whose names start the key. */
async function findOnDisk(key: string, folder: string, site: Site): Promise<string | undefined> {
  for (const name of (await site.list?.(folder)) ?? []) {
    if (flatten(name) === `${key}.html`) return name.slice(0, -'.html'.length);
    if (!name.endsWith('/') || !key.startsWith(flatten(name))) continue;
    const inner = await findOnDisk(
      key.slice(name.length),
      `${folder}${encodeURIComponent(name.slice(0, -1))}/`,
      site,
    );
    if (inner !== undefined) return name + inner;
  }
  return undefined;
}

/** The files that a key may stand for, the likeliest first: in the deepest known folder that starts it. */
function guessesFor(key: string, folders: readonly string[]): string[] {
  const folder = folders.find((it) => key.startsWith(flatten(it))) ?? '';
  const rest = key.slice(folder.length);
  const asFolders = rest.replaceAll('_', '/');
  const names = folder && !rest.endsWith('_index') ? [rest, asFolders] : [asFolders, rest];
  return [...new Set([...names, rest.replace('_', '/')])].map((name) => folder + name);
}

/** The pages of `hashmap.json`. `known` are links to some of them, which give their real paths. */
export async function hashMapPages(
  file: Resource,
  known: readonly ListedPage[],
  folder: string,
  site: Site,
): Promise<PageList> {
  const keys = Object.keys(readDataObject(file)).flatMap((key) => /^(.+)\.md$/.exec(key)?.[1] ?? []);
  const linked = known.flatMap(({ path }) => [pageKey(path), `${pageKey(path)}/index`.replace(/^\//, '')]);
  const files = new Map(linked.map((path) => [flatten(path), path]));
  const isListed = new Set(keys.map(flatten));
  const folders = [
    ...new Set([...files].flatMap(([key, path]) => (isListed.has(key) ? path.replace(/[^/]*$/, '') : []))),
  ].sort((a, b) => b.length - a.length);
  const isLocal = (await site.list?.(folder)) !== undefined;
  let probed = 0;
  let guessed = 0;

  async function fileOf(key: string): Promise<string> {
    const sure = isLocal ? await findOnDisk(key, folder, site) : files.get(key);
    const guesses = guessesFor(key, folders);
    if (sure !== undefined || isLocal || guesses.length === 1) return sure ?? (guesses[0] as string);
    for (const guess of probed++ < PAGES_PROBED_MAX ? guesses : []) {
      if (!(await site.find(folder + encode(guess)))) continue;
      folders.push(guess.replace(/[^/]*$/, ''));
      folders.sort((a, b) => b.length - a.length);
      return guess;
    }
    guessed++;
    return guesses[0] as string;
  }

  const pages: ListedPage[] = [];
  for (const key of keys) pages.push({ path: encode(await fileOf(flatten(key))) });
  const warning = `${file.url} does not tell where ${guessed} page(s) are, so their addresses are guesses.`;
  return { pages, warnings: guessed > 0 ? [warning] : [] };
}
