import type { ConformanceReport } from './conformance/report.js';
import type { Processor } from './detection/processor.js';

export type { ConformanceReport };

/** Runs a processor on a sample site, a folder or a URL, as docvore would, and reports what it gets wrong. */
export async function checkConformance(processor: Processor, location: string): Promise<ConformanceReport> {
  // Loaded only now, since every processor imports this file and the checks need all of docvore.
  const { runChecks } = await import('./conformance/run-checks.js');
  return runChecks(processor, location);
}
