export interface Figure {
  /** What was measured, and on what. */
  name: string;
  ours: string;
  /** The peer's name and figure from the same run. */
  peer?: string;
  /** The ratio or share that the target is about. */
  result: string;
  target?: string;
  met?: boolean;
}

/** Prints one figure. A missed target shows in the line and in the exit code. */
export function report({ name, ours, peer, result, target, met }: Figure): void {
  const verdict = target ? ` (target ${target}: ${met ? 'met' : 'MISSED'})` : '';
  console.log(`${name}\n    docvore ${ours}${peer ? `; ${peer}` : ''}: ${result}${verdict}`);
  if (target && !met) process.exitCode = 1;
}

/** The value below which `share` (0 to 1) of the samples lie. */
export function quantile(samples: readonly number[], share: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))] ?? Number.NaN;
}
