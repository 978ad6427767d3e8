import {
  decodeLeniently,
  type Elements,
  type Entry,
  type Extraction,
  type Page,
  type Passage,
  splitUri,
} from '../../src/plugins/api.js';
import { textOfHtml } from '../shared/skimming.js';
import { extractCompound } from './compounds.js';
import { dialectOf, partOf } from './dialect.js';
import { isMemberAnchor } from './entries.js';
import { memberRowsOf, nameIn } from './member-rows.js';
import { declarationOfRow, extractMember, withoutMoreLink } from './members.js';

const HEADINGS = 'h1, h2, h3, h4, h5, h6';
/** What ends the text of a section that stands in a class's or group's description. */
const GENERATED = 'h2.groupheader, h2.memtitle, table.memberdecls';

function extractSection(whole: Page, entry: Entry, anchor: string): Extraction | undefined {
  const page = partOf(whole, whole.source);
  const target = page.element(anchor, 'body');
  if (!target) return undefined;
  const heading = target.closest(HEADINGS).add(target.next(HEADINGS)).first() as Elements;
  const paragraph = target.parent('p, li, td, dt, dd');
  const start = paragraph.length > 0 ? paragraph : target;
  const nodes = heading.length > 0 ? page.section(heading) : start.add(start.nextUntil(HEADINGS));
  const end = nodes.index(nodes.filter(GENERATED).first());
  return {
    signature: '',
    markdown: page.markdown(end < 0 ? nodes : nodes.slice(0, end), dialectOf(entry.domain)),
  };
}

function extractGuide(whole: Page, entry: Entry): Extraction | undefined {
  const page = partOf(whole, whole.source);
  const contents = page.dom()('div.contents').first();
  if (contents.length === 0) return undefined;
  return { signature: '', markdown: page.markdown(contents.contents(), dialectOf(entry.domain)) };
}

export function extract(page: Page, entry: Entry): Extraction | undefined {
  const anchor = decodeLeniently(splitUri(entry.uri).anchor);
  if (isMemberAnchor(anchor)) return extractMember(page, entry, anchor);
  if (anchor && anchor !== 'details') return extractSection(page, entry, anchor);
  const isCompound =
    entry.kind === 'api' || /<table class="memberdecls">|<a name="details"/.test(page.source);
  return isCompound ? extractCompound(page, entry) : extractGuide(page, entry);
}

export function passages(page: Page): Passage[] {
  const dialect = dialectOf('cpp');
  const rows = new Map(
    memberRowsOf(page.source)
      .filter((row) => !row.isInherited)
      .map((row) => [row.id, row]),
  );
  const drop = `${dialect.drop}, ${GENERATED}, .contents > hr ~ *, a[href$="#details"]`;
  const described = page.passages(
    page.dom()('div.contents').first(),
    { drop },
    {
      selector: 'div.memitem',
      signature: '.memproto',
      identify(item) {
        const before = item.prev().is('h2') ? item.prev().prev() : item.prev();
        const anchor = before.attr('id') ?? '';
        const row = rows.get(anchor);
        return anchor
          ? { anchor, title: row ? nameIn(row).label : page.text(item.prev('h2'), dialect) }
          : undefined;
      },
    },
  );
  // A member with only a brief description has its anchor in its row.
  const briefs = [...rows.values()]
    .filter(({ id, left, template, brief }) => brief && (template + left).includes(`id="${id}"`))
    .map((row) => ({
      uri: `#${row.id}`,
      title: nameIn(row).label,
      text: textOfHtml(withoutMoreLink(row.brief)),
      signature: declarationOfRow(row),
    }));
  return [...described, ...briefs];
}
