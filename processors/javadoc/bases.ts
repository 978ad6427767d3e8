import { type Base, type Elements, eachOf, type Page } from '../../src/plugins/api.js';
import { eraseTypeArguments } from '../shared/type-arguments.js';
import { signatureText } from './signature.js';
import { inheritedListsOf } from './summaries.js';
import { packageInTitle } from './type-links.js';

function urlOf(link: Elements, page: Page): string | undefined {
  const href = link.attr('href');
  // JDK 8 marks a link to another site with a query.
  return href ? URL.parse(href.replace(/\?is-external=true/, ''), page.url)?.href : undefined;
}

/** The tree at the top of a class's page, from its parent up to `Object`. */
function superclassesOf(tree: Page): Base[] {
  const levels = eachOf(tree.dom()('div.inheritance, ul.inheritance > li:not(:has(ul))'));
  return levels
    .slice(0, -1)
    .reverse()
    .map((level) => ({
      name: eraseTypeArguments(tree.text(level.contents().not('.inheritance'))),
      url: urlOf(level.contents().first().filter('a'), tree),
    }));
}

/** The types after `extends` and `implements`. One that is not linked is written with its package. */
function declaredIn(signature: Elements, page: Page): Base[] {
  const declaration = eraseTypeArguments(signatureText(signature, page)).split(' permits ')[0] as string;
  const names = declaration
    .split(/ (?:extends|implements) /)
    .slice(1)
    .flatMap((list) => list.split(', '));
  const links = eachOf(signature.find('a[title]'));
  return names.map((written) => {
    const name = written.split(' ').at(-1) as string;
    const link = links.find((it) => page.text(it) === name);
    const packageName = packageInTitle(link?.attr('title') ?? '');
    return { name: packageName ? `${packageName}.${name}` : name, url: link && urlOf(link, page) };
  });
}

/** Java looks for a member in the superclasses first, and then in the interfaces. */
export function basesOf(signature: Elements, tree: Page, summary: Page): Base[] {
  const inheritedFrom = inheritedListsOf(summary).map(({ base, heading }) => ({
    name: base,
    url: urlOf(heading.find('a[title]'), summary),
  }));
  const all = [...superclassesOf(tree), ...declaredIn(signature, tree), ...inheritedFrom];
  // JDK 25 leaves the package out of the name of a base that it links to.
  const isSame = (left: Base, right: Base): boolean =>
    left.url ? left.url === right.url : left.name === right.name;
  return all.filter((base, position) => base.name && all.findIndex((it) => isSame(base, it)) === position);
}
