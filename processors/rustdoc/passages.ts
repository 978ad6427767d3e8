import { loadPlainText, type Page, type Passage } from '../../src/plugins/api.js';
import { outlineOf } from './outline.js';

const TAG_WITH_ID = /<[a-z]+\d? id=["']?([^\s"'<>]+)/g;
/** The heading of a list of members, items or impls. A doc comment's own headings have no class. */
const LIST_HEADING =
  /<h2 [^<>]*class=["']?[^<>]*section-header[^<>]*>(?!<a href=["']?#[^<>]*>[^<>]*<\/a><\/h2>\s*<p)/;
const DOC_COMMENT = /<div class=["']?docblock["']?>/;
const HEADER = /<(h\d|code)\b[^<>]*>.*?<\/\1>/s;
const CONTROLS = /<a class=["']?(?:test-arrow|doc-anchor|tooltip)[^<>]*>[^<>]*<\/a>/g;

/**
 * An item's doc comment and those of its own members. They are cut from the source, since a type's page can be
 * megabytes, most of it repeated from traits and from the type that it dereferences to.
 */
export async function passages({ source }: Page): Promise<Passage[]> {
  const plainText = await loadPlainText();
  const docCommentIn = (html: string): string => {
    const start = html.search(DOC_COMMENT);
    if (start < 0) return '';
    const end = html.slice(start).search(LIST_HEADING);
    return plainText(html.slice(start, end < 0 ? undefined : start + end).replace(CONTROLS, ''));
  };
  const { members, impls } = outlineOf(source);
  const byId = new Map(members.map((member) => [member.id, member]));
  const implIds = new Set(impls.map(({ id }) => id));
  const starts = [...source.matchAll(TAG_WITH_ID)].filter(([, id = '']) => byId.has(id) || implIds.has(id));

  const found: Passage[] = [{ uri: '', title: '', text: docCommentIn(source.slice(0, starts[0]?.index)) }];
  for (const [at, { 1: id = '', index }] of starts.entries()) {
    const member = byId.get(id);
    if (!member || member.isRepeat || (member.section !== 'own' && member.section !== 'traits')) continue;
    const html = source.slice(index, starts[at + 1]?.index);
    // A trait's method that has no comment of its own shows the first line of the trait's.
    if (member.section === 'traits' && (html.includes('>Read more</a>') || !DOC_COMMENT.test(html))) continue;
    const signature = plainText(HEADER.exec(html)?.[0] ?? '');
    found.push({ uri: `#${id}`, title: member.name, text: docCommentIn(html), signature });
  }
  return found;
}
