/** A pure function that may run in a worker. Its input and output must survive `structuredClone`. */
export interface Task<Input = never, Output = unknown> {
  name: string;
  /** Imports the code, so that declaring a task loads nothing. */
  load(): Promise<(input: Input) => Output | Promise<Output>>;
}

export interface TaskOptions {
  /** The URL that the work is about, for an error's message. */
  subject: string;
  /** The error to give if the worker dies. */
  failure: 'inventory_invalid' | 'content_invalid';
  signal?: AbortSignal | undefined;
}

export type RunTask = <Input, Output>(
  task: Task<Input, Output>,
  input: Input,
  options: TaskOptions,
) => Promise<Output>;

/** Runs a task on this thread, for a process that has no other request to keep waiting. */
export const runHere = async <Input, Output>(task: Task<Input, Output>, input: Input): Promise<Output> =>
  (await task.load())(input);
