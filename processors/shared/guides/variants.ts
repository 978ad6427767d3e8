import { groupBy } from '../group-by.js';
import { pageKey } from './paths.js';

// A site may hold its pages several times over: once for each language and for each version.

const VERSION = /^(?:next|canary|nightly|dev|latest|stable|current|v\d+|v?\d+(?:\.(?:\d+|x))+(?:-[\w.]+)?)$/;
/** Country codes that sites use in place of the language's. */
const COUNTRIES = /^(?:cn|tw|jp|kr|ua)$/;
/** Old versions differ in their pages, so a folder is a copy if only this share of them has a counterpart. */
const SHARED_PAGES_MIN = 0.25;

export const isVersionName = (name: string): boolean => VERSION.test(name);

const isLanguageName = (name: string): boolean =>
  COUNTRIES.test(name) ||
  (/^[a-z]{2}(?:[-_](?:[a-z]{2}|han[st]))?$/i.test(name) &&
    Intl.Collator.supportedLocalesOf(name.replace('_', '-')).length > 0);

interface Axis {
  isName(name: string): boolean;
  /** The folders that stand for the default where every variant has a folder, best first. */
  defaults: readonly string[];
}

const LANGUAGES: Axis = { isName: isLanguageName, defaults: ['en', 'en-us', 'en-US'] };
const VERSIONS: Axis = { isName: isVersionName, defaults: ['stable', 'latest', 'current'] };
const DEPTH_MAX = 3;

/** The folders, each with a final slash, whose pages repeat those of the site's default variant. */
function copiesAmong(keys: readonly string[], { isName, defaults }: Axis): string[] {
  const known = new Set(keys);
  const names = new Set(keys.flatMap((key) => key.split('/', DEPTH_MAX)));
  const variantNames = new Set([...names].filter(isName));
  const placed = keys.flatMap((key) => {
    const parts = key.split('/');
    const at = parts.slice(0, DEPTH_MAX).findIndex((part) => variantNames.has(part));
    return at < 0 ? [] : { parts, at, folder: `${parts.slice(0, at + 1).join('/')}/` };
  });
  const hasCounterpart = ({ parts, at }: (typeof placed)[number]): boolean => {
    const own = defaults.indexOf(parts[at] as string);
    const better = defaults.slice(0, own < 0 ? undefined : own).map((name) => parts.with(at, name));
    return [parts.toSpliced(at, 1), ...better].some((other) => known.has(other.join('/')));
  };
  return [...groupBy(placed, ({ folder }) => folder)]
    .filter(([, pages]) => {
      // Nearly every folder's front page has a counterpart, so it is evidence only for a language.
      const inner = pages.filter(({ parts, at }) => at < parts.length - 1);
      const judged = inner.length > 0 || isName === isVersionName ? inner : pages;
      return judged.length > 0 && judged.filter(hasCounterpart).length >= judged.length * SHARED_PAGES_MIN;
    })
    .map(([folder]) => folder);
}

/** The pages of the language and version that `named` is in, and their folder, which is empty for the default. */
export function chooseVariant<Page extends { path: string }>(
  all: readonly Page[],
  named: string,
): { folder: string; pages: readonly Page[] } {
  const isIn = (folder: string, path: string): boolean => `${pageKey(path)}/`.startsWith(folder);
  let chosen = { folder: '', pages: all };
  for (const axis of [LANGUAGES, VERSIONS]) {
    const { folder, pages } = chosen;
    const keys = pages.map(({ path }) => pageKey(path));
    const copies = copiesAmong(keys, axis);
    const own = copies.find((copy) => isIn(copy, named));
    const isKept = (path: string): boolean => (own ? isIn(own, path) : !copies.some((it) => isIn(it, path)));
    chosen = { folder: own ?? folder, pages: pages.filter(({ path }) => isKept(path)) };
  }
  return chosen;
}
