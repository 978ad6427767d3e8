import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach } from 'vitest';
import { createCore } from '../../src/core.js';
import { SILENT_OBSERVER } from '../../src/model/observer.js';
import { perform } from '../../src/operations/operation.js';
import { queryContent } from '../../src/operations/query-content.js';
import { queryInventory } from '../../src/operations/query-inventory.js';
import { loadSettings } from '../../src/settings/load-settings.js';
import { objectsInv, sphinxPage, tinySite } from './inventories.js';
import { serveFiles } from './loopback.js';
import { createCleanup } from './service.js';

export const PAST_THE_TTL = 3601;

/** Sites and cores for the tests of one file, each closed after its test. */
export function createRig() {
  const cleanup = createCleanup();
  let secondsAhead = 0;
  afterEach(() => {
    secondsAhead = 0;
    return cleanup.run();
  });
  return {
    cleanup,
    /** Moves the clock of every core. */
    advance(seconds) {
      secondsAhead += seconds;
    },

    /** A site whose `files` can be changed while it is served. */
    async site(files = tinySite()) {
      const server = await cleanup.add(serveFiles(files));
      return { ...server, files, count: (path) => server.requests.filter((asked) => asked === path).length };
    },

    /** `wiring` overrides the options of `createCore`. */
    async open(given = {}, wiring = {}) {
      const warnings = [];
      const { context, close } = await cleanup.add(
        createCore({
          settings: await loadSettings({
            given: { retries: 0, diskCache: given.cacheDir !== undefined, ...given },
            config: false,
            environment: {},
          }),
          environment: {},
          observer: { ...SILENT_OBSERVER, warn: (message) => warnings.push(message) },
          trustsCaller: true,
          now: () => Date.now() + secondsAhead * 1000,
          ...wiring,
        }),
      );
      const search = (location, term = 'demo.run') => perform(context, queryInventory, { location, term });
      const read = async (location, term = 'demo.run') => {
        const answer = await perform(context, queryContent, {
          location,
          term,
          search_in: 'names',
          results_max: 1,
        });
        return answer.documents[0];
      };
      return {
        search,
        read,
        text: async (...query) => (await read(...query)).description.trim(),
        warnings,
        close,
      };
    },
  };
}

/** A handler that answers with just this. */
export const answer =
  (status, headers = {}, body = '') =>
  (_request, response) =>
    response.writeHead(status, headers).end(body);

export const redirectTo = (location) => answer(302, { location });

/** A handler that sends `chunk` for as long as anyone reads. */
export const endless = (chunk) => (_request, response) => {
  const pump = () => {
    while (!response.destroyed && response.write(chunk));
  };
  response.writeHead(200).on('drain', pump);
  pump();
};

/** A site of `count` pages, each with one function, and padded to `bytes`. */
export function siteOfPages(count, bytes = 0) {
  const numbers = Array.from({ length: count }, (_, number) => number);
  const pages = numbers.map((n) => [
    `/page${n}.html`,
    sphinxPage({ [`demo.page${n}`]: `Page ${n}.` }).padEnd(bytes),
  ]);
  const lines = numbers.map((n) => `demo.page${n} py:function 1 page${n}.html#$ -`);
  return { '/objects.inv': objectsInv(lines), ...Object.fromEntries(pages) };
}

export const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile());
