import { decodeLeniently } from '../../src/plugins/api.js';
import { attributeOf, detach, type Link, linksIn } from '../shared/skimming.js';
import type { JavaType } from './entries.js';

const ROLES = ['annotation', 'enum', 'record', 'interface'];

/** Javadoc writes `<Unnamed>` for the unnamed package, in the reader's language. */
export const packageNameOf = (written: string): string =>
  written.startsWith('<') || written.startsWith('&lt;') ? '' : written;

/** The package in a link's title, such as `interface in java.util`. In Japanese and Chinese it comes first. */
export function packageInTitle(title: string): string {
  if (title.includes('<')) return '';
  const words = title.match(/[\w$.]+/g) ?? [];
  return (/\P{ASCII}$/u.test(title) ? words[0] : words.at(-1)) ?? '';
}

/** The type that a link leads to. Javadoc titles every link to a type's page, and no other. */
export function typeOfLink({ href, tag }: Link, folder = ''): JavaType | undefined {
  const title = attributeOf(tag, 'title');
  const label = /^(?:[^:#?]*\/)?([^/:#?-]+)\.html$/.exec(href)?.[1];
  if (!title || !label || title.startsWith('type parameter')) return undefined;
  return {
    packageName: detach(packageInTitle(title)),
    label: detach(decodeLeniently(label)),
    page: detach(folder ? `${folder}${label}.html` : href.replace(/^(?:\.\.?\/)+/, '')),
    role: ROLES.find((role) => title.startsWith(role)) ?? 'class',
  };
}

/** The types that `allclasses-index.html` lists: the first link of each row. */
export function listedTypes(html: string): JavaType[] {
  return html
    .split(/class="col(?:-first|First)\b/)
    .slice(1)
    .flatMap((row) => {
      const [link] = linksIn(row);
      return (link && typeOfLink(link)) || [];
    });
}
