import type { Socket } from 'node:net';
import { sharedSignalOf } from '../async/shared-signal.js';
import { type Context, cancellable } from '../lookup/context.js';
import { DocvoreError } from '../model/errors.js';

/** Runs the work of one request, unless too many are under way. */
export type Admit = <T>(work: () => Promise<T>) => Promise<T>;

export function createAdmission(requestsMax: number): Admit {
  let underWay = 0;
  return async (work) => {
    if (underWay >= requestsMax)
      throw new DocvoreError('overloaded', `${requestsMax} requests are already under way (--requests-max).`);
    underWay++;
    try {
      return await work();
    } finally {
      underWay--;
    }
  };
}

/** A context for each connection, whose work stops when it closes. One for each request would cost far more. */
export function contextsByConnection(context: Context): (socket: Socket) => Context {
  const contexts = new WeakMap<Socket, Context>();
  return (socket) => {
    let own = contexts.get(socket);
    if (!own) {
      const controller = new AbortController();
      socket.once('close', () => controller.abort());
      own = cancellable(context, sharedSignalOf(controller));
      contexts.set(socket, own);
    }
    return own;
  };
}
