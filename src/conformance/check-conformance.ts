import type { Processor } from '../plugins/processor.js';
import type { ConformanceReport } from './report.js';

export type { ConformanceReport };

/** Runs a processor on a sample site, a folder or a URL, as docvore would, and reports what it gets wrong. */
export async function checkConformance(processor: Processor, location: string): Promise<ConformanceReport> {
  // Loaded only now, so that a plugin which imports the interface does not load all of docvore.
  const { runChecks } = await import('./run-checks.js');
  return runChecks(processor, location);
}
