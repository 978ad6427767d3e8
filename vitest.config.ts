import { defineConfig } from 'vitest/config';

const suite = (name: string, timeout: number) => ({
  test: {
    name,
    setupFiles: ['test/support/seed.ts'],
    include: [`test/${name}/**/*.test.ts`],
    testTimeout: timeout,
    hookTimeout: timeout,
  },
});

// `local` is `npm test`. The others need real sites, Redis, a browser or the npm registry: see .ci/run.
export default defineConfig({
  test: {
    projects: [
      suite('local', 30_000),
      suite('sites', 600_000),
      suite('redis', 60_000),
      suite('browser', 120_000),
      suite('package', 600_000),
    ],
  },
});
