import { extractOpening, type StoppablePage } from '../markdown/opening.js';
import type { Page } from '../markdown/page.js';
import type { Entry } from '../model/entry.js';
import type { Passage } from '../model/full-text.js';
import type { Limits } from '../model/limits.js';
import type { Extraction, Processor, StructureProcessor } from '../plugins/processor.js';
import type { Task } from '../workers/task.js';

export interface PageInput {
  processorName: string;
  file: Pick<Page, 'url' | 'mediaType' | 'source'>;
  limits: Limits;
}

export type PartialExtraction = Extraction & { isOpening?: true };

/** With `charsMax`, only as much of a long entry is converted as a first cut of that size needs. */
export function extractUpTo(
  structure: StructureProcessor,
  page: StoppablePage,
  entry: Entry,
  charsMax: number | undefined,
): Promise<PartialExtraction | undefined> | Extraction | undefined {
  if (charsMax === undefined) return structure.extract(page, entry);
  return extractOpening(page, charsMax, (view) => structure.extract(view, entry));
}

export interface PageTasks {
  extract: Task<PageInput & { entry: Entry; charsMax: number | undefined }, PartialExtraction | undefined>;
  passages: Task<PageInput, Passage[] | undefined>;
}

/** A structure processor's two steps, for a worker to run on a page that it is sent. */
export function createPageTasks(processors: readonly Processor[]): PageTasks {
  // The members of one large page are often read one after another, and skimming it again is most of the cost.
  let last: StoppablePage | undefined;

  function taskOf<Input extends PageInput, Output>(
    name: string,
    step: (structure: StructureProcessor, page: StoppablePage, input: Input) => Output | Promise<Output>,
  ): Task<Input, Output> {
    async function load(): Promise<(input: Input) => Output | Promise<Output>> {
      const { createPage } = await import('../markdown/create-page.js');
      return (input) => {
        const { file, limits, processorName } = input;
        if (last?.url !== file.url || last.source !== file.source) last = createPage(file, limits);
        const { structure } = processors.find((it) => it.name === processorName) as Processor;
        return step(structure as StructureProcessor, last, input);
      };
    }
    return { name, load };
  }

  return {
    extract: taskOf('page.extract', (structure, page, { entry, charsMax }) =>
      extractUpTo(structure, page, entry, charsMax),
    ),
    passages: taskOf('page.passages', (structure, page) => structure.passages?.(page)),
  };
}
