import { withDeadline } from '../async/deadline.js';
import type { StoppablePage } from '../markdown/opening.js';
import type { Page } from '../markdown/page.js';
import type { Entry } from '../model/entry.js';
import type { Passage } from '../model/full-text.js';
import type { Limits } from '../model/limits.js';
import type { Processor } from '../plugins/processor.js';
import type { NamedStructureProcessor } from '../plugins/processor-set.js';
import type { RunTask, TaskOptions } from '../workers/task.js';
import {
  createPageTasks,
  extractUpTo,
  type PageInput,
  type PageTasks,
  type PartialExtraction,
} from './page-tasks.js';

/** A smaller page is converted whole in less time than a worker takes to start. */
const HEAVY_PAGE_CHARS = 1_000_000;

export interface PageReaderTools {
  /** The processors that a worker has too. */
  builtIn: readonly Processor[];
  /** Left out where no other request could be kept waiting. */
  runInWorker: RunTask | undefined;
  limits: Limits;
  timeoutMs: number;
}

/** Runs a structure processor on a page: in a worker if the page is large, and otherwise here. */
export class PageReader {
  private readonly tasks: PageTasks;

  constructor(private readonly tools: PageReaderTools) {
    this.tasks = createPageTasks(tools.builtIn);
  }

  extract(
    processor: NamedStructureProcessor,
    page: StoppablePage,
    entry: Entry,
    signal: AbortSignal | undefined,
    charsMax?: number,
  ): Promise<PartialExtraction | undefined> {
    const { structure } = processor;
    // A plugin may rely on getting all of what it converts.
    if (!this.isBuiltIn(processor)) return this.inTime(structure.extract(page, entry));
    const run = this.workerFor(processor, page);
    if (!run) return this.inTime(extractUpTo(structure, page, entry, charsMax));
    return run(
      this.tasks.extract,
      { ...this.inputOf(processor, page), entry, charsMax },
      optionsOf(page, signal),
    );
  }

  passages(
    processor: NamedStructureProcessor,
    page: Page,
    signal: AbortSignal | undefined,
  ): Promise<Passage[] | undefined> {
    const run = this.workerFor(processor, page);
    if (!run) return this.inTime(processor.structure.passages?.(page));
    return run(this.tasks.passages, this.inputOf(processor, page), optionsOf(page, signal));
  }

  private isBuiltIn({ structure }: NamedStructureProcessor): boolean {
    return this.tools.builtIn.some((it) => it.structure === structure);
  }

  private workerFor(processor: NamedStructureProcessor, { source }: Page): RunTask | undefined {
    return source.length >= HEAVY_PAGE_CHARS && this.isBuiltIn(processor)
      ? this.tools.runInWorker
      : undefined;
  }

  private inputOf({ name }: NamedStructureProcessor, { url, mediaType, source }: Page): PageInput {
    return { processorName: name, file: { url, mediaType, source }, limits: this.tools.limits };
  }

  private inTime<T>(step: T | Promise<T>): Promise<T> {
    return withDeadline(step, this.tools.timeoutMs, () => new Error('it never settled'));
  }
}

const optionsOf = ({ url }: Page, signal: AbortSignal | undefined): TaskOptions => ({
  subject: url,
  failure: 'content_invalid',
  signal,
});
