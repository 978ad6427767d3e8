/** What a worker thread runs. It knows only the built-in processors: a plugin's code stays on the main thread. */
import { BUILT_IN_PROCESSORS, BUILT_IN_TASKS } from './built-in.js';
import { createPageTasks } from './content/page-tasks.js';
import { DocvoreError, messageOf } from './model/errors.js';
import { runHere, type Task } from './workers/task.js';
import type { TaskMessage, TaskOutcome } from './workers/worker-pool.js';

const tasks: Task[] = [...BUILT_IN_TASKS, ...Object.values(createPageTasks(BUILT_IN_PROCESSORS))];

export default async function runTask({ name, input }: TaskMessage): Promise<TaskOutcome> {
  try {
    const task = tasks.find((it) => it.name === name);
    if (!task) throw new Error(`the task ${name} is not in BUILT_IN_TASKS`);
    return { output: await runHere(task, input as never) };
  } catch (error) {
    return error instanceof DocvoreError ? { problem: error.toJSON() } : { fault: messageOf(error) };
  }
}
