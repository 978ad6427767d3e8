import { afterEach } from 'vitest';
import { createDocvore } from '../../src/index.js';
import { serveFiles } from './loopback.js';
import { createCleanup } from './service.js';

/** A library and loopback sites that are closed after each test. */
export function useLibrary() {
  const cleanup = createCleanup();
  afterEach(cleanup.run);
  return {
    cleanup,
    open: (options = {}) => cleanup.add(createDocvore({ retries: 0, ...options })),
    host: (files) => cleanup.add(serveFiles(files)),
  };
}

/** The error that a call ends in. */
export const failureOf = (call) =>
  call.then(
    (answer) =>
      Promise.reject(new Error(`Expected an error, but got ${JSON.stringify(answer).slice(0, 300)}`)),
    (error) => error,
  );

export const namesOf = ({ objects }) => objects.map(({ name }) => name);
