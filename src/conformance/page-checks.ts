import MarkdownIt from 'markdown-it';
import { type ReadEntry, readEntryAfresh } from '../content/read-entry.js';
import type { Context } from '../lookup/context.js';
import type { OpenSite } from '../lookup/locator.js';
import { linesOf } from '../markdown/lines.js';
import { type Entry, splitUri } from '../model/entry.js';
import { messageOf, ProcessorFault } from '../model/errors.js';
import type { Processor } from '../plugins/processor.js';
import type { LoadedInventory } from '../sites/catalog.js';
import { type Check, check } from './report.js';

interface Sample {
  context: Context;
  site: OpenSite;
  inventory: LoadedInventory;
}

const OBJECTS_PER_ROLE = 20;
const ABSENT_ANCHOR = 'no-such-anchor-on-any-page';

/** Objects of every role, spread evenly over the inventory. */
function sampleOf(entries: readonly Entry[]): Entry[] {
  return [...new Set(entries.map(({ role }) => role))].flatMap((role) => {
    const ofRole = entries.filter((entry) => entry.role === role);
    const step = Math.ceil(ofRole.length / OBJECTS_PER_ROLE);
    return ofRole.filter((_, position) => position % step === 0);
  });
}

function faultsOf(markdown: string): string[] {
  const parser = new MarkdownIt({ html: true });
  parser.validateLink = () => true;
  const tokens = parser.parse(markdown, {}).flatMap((token) => [token, ...(token.children ?? [])]);
  const faults = tokens.flatMap((token) => {
    if (token.type.startsWith('html_')) return [`has raw HTML: ${token.content.trim().slice(0, 40)}`];
    const url = token.attrGet('href') ?? token.attrGet('src');
    return url === null || /^(?:https?|ftp|mailto|file):/i.test(String(url))
      ? []
      : [`has a relative or unsafe link: ${url}`];
  });
  const lastFence = [...linesOf(markdown)].at(-1)?.fence;
  return lastFence && lastFence.closedAt === undefined ? [...faults, 'leaves a code fence open'] : faults;
}

/** Reads a sample of the objects, by whichever structure processor docvore would use. */
export async function checkPages(
  { name, structure }: Processor,
  { context, site, inventory }: Sample,
): Promise<Check[]> {
  const read = (entry: Entry): Promise<ReadEntry | Error> =>
    readEntryAfresh(context, site, { entry, inventory, twin: 0 }).catch((error: unknown) =>
      error instanceof Error ? error : new Error(messageOf(error)),
    );
  const unread: string[] = [];
  const documents: (ReadEntry & { entry: Entry })[] = [];
  const sample = sampleOf(inventory.entries);
  for (const entry of sample) {
    const result = await read(entry);
    if (result instanceof Error) unread.push(`${entry.name}: ${result.message}`);
    else documents.push({ ...result, entry });
  }
  if (!documents.some(({ signature, markdown }) => signature || markdown.trim()))
    unread.push('No object has any text.');
  const readable = { name: `Its objects can be read (sample of ${sample.length})`, failures: unread };
  const [first] = documents;
  if (!structure || !first) return [readable];

  return [
    readable,
    await check('Its structure processor is the one that reads the pages', () => [
      ...(structure.inventoryTypes.includes(inventory.type)
        ? []
        : [`inventoryTypes lacks "${inventory.type}".`]),
      ...documents.flatMap(({ processorName, theme, url }) => {
        if (processorName !== name)
          return [`${processorName} read ${url}: ${name} is less confident, or failed.`];
        return theme && !structure.themes.includes(theme) ? [`themes lacks "${theme}".`] : [];
      }),
    ]),
    await check('Descriptions are clean Markdown', () =>
      documents.flatMap(({ entry, markdown }) => faultsOf(markdown).map((fault) => `${entry.name} ${fault}`)),
    ),
    await check('Reading one object does not change another', async () => {
      const changed: string[] = [];
      for (const { entry, markdown } of documents) {
        const again = await read(entry);
        if (again instanceof Error || again.markdown !== markdown)
          changed.push(`${entry.name} differs the second time.`);
      }
      return changed;
    }),
    await check('An anchor that is not there gives nothing', async () => {
      const uri = `${splitUri(first.entry.uri).path}#${ABSENT_ANCHOR}`;
      const result = await read({ ...first.entry, name: ABSENT_ANCHOR, uri });
      if (!(result instanceof Error)) return [`extract() gave text for ${uri}, and should give undefined.`];
      return result instanceof ProcessorFault ? [result.message] : [];
    }),
  ];
}
