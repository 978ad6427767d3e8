import { type Hit, urlOf } from '../lookup/objects.js';
import { codeSpan } from '../markdown/escape.js';
import { codeSpansOf, linesOf } from '../markdown/lines.js';
import { type Entry, placeOf, splitUri } from '../model/entry.js';

/** A link or an image as the converter writes it. Its text may hold code, escapes and one level of brackets. */
const LINK =
  /(!?)\[((?:`[^`]*`|\\.|[^\\`[\]]|\[[^[\]]*\]){0,500})\]\(<?((?:\\.|[^\s\\()<>]|\([^\s()]*\)){1,2000})>?\)/g;

/** Rewrites the links within an entry's own site as names that can be looked up, which are far shorter than URLs. */
export async function linksAsNames(
  markdown: string,
  { site: { catalog }, inventory: { base }, entry }: Hit,
): Promise<string> {
  if (!markdown.includes(`](${base}`)) return markdown;
  const places = await catalog.places();
  const ownPage = placeOf(splitUri(urlOf(entry.uri, base).slice(base.length)).path);

  function rewrite(text: string, uri: string): string {
    const listed = (places.get(placeOf(uri)) ?? []).map((position) => catalog.entries[position] as Entry);
    const target = listed.find(({ kind, priority }) => kind === 'api' && priority !== -1) ?? listed[0];
    if (!target) return placeOf(splitUri(uri).path) === ownPage ? text : `[${text}](${uri})`;
    const words = text.replace(/[`*\\]/g, '').replace(/\(\)$/, '');
    const isSame = (name: string | undefined): boolean => name?.toLowerCase() === words.toLowerCase();
    if (
      target.name === entry.name ||
      listed.some(({ name, displayName }) => isSame(name) || isSame(displayName))
    )
      return text;
    const isTail =
      target.kind === 'api' &&
      target.name.endsWith(words) &&
      /\W/.test(target.name.at(-words.length - 1) ?? '');
    return isTail ? codeSpan(target.name) : `${text} (${codeSpan(target.name)})`;
  }

  const rewriteLine = (line: string): string => {
    const spans = codeSpansOf(line);
    return line.replace(LINK, (link, image: string, text: string, url: string, at: number) => {
      const isInCode = spans.some(({ start, end }) => start < at && at < end);
      return isInCode || image || !url.startsWith(base)
        ? link
        : rewrite(text, url.slice(base.length).replace(/\\(.)/g, '$1'));
    });
  };
  return [...linesOf(markdown)].map(({ text, fence }) => (fence ? text : rewriteLine(text))).join('\n');
}
