import type { Site } from '../../src/plugins/api.js';
import type { BuiltInSite } from '../../src/sites/site-visit.js';
import { runHere, type Task } from '../../src/workers/task.js';

export type { Task };

/** Runs heavy, pure work off the event loop where docvore has workers. The task must be in `BUILT_IN_TASKS`. */
export const offload = <Input, Output>(
  site: Site,
  task: Task<Input, Output>,
  input: Input,
): Promise<Output> => (site as BuiltInSite).offload?.(task, input) ?? runHere(task, input);
