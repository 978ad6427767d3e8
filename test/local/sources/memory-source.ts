import { createResource } from '../../../src/sources/read-result.js';

/** A whole source: it serves `files` at `memory:/PATH`. */
export const memorySource =
  (files) =>
  ({ now }) => ({
    claims: ({ protocol }) => protocol === 'memory:',
    async read(url) {
      const content = files[new URL(url).pathname];
      const resource = content && createResource(url, Buffer.from(content), '');
      return {
        url,
        resource,
        status: resource ? 200 : 404,
        fetchedAt: now(),
        stale: false,
        isCurrent: () => true,
      };
    },
  });
