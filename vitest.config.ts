import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path: string) => fileURLToPath(new URL(path, import.meta.url));

const suite = (name: string, timeout: number) => ({
  resolve: { alias: { 'docvore/plugin': source('src/plugin.ts') } },
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    setupFiles: ['test/support/seed.ts', 'test/support/isolate.ts'],
    testTimeout: timeout,
    hookTimeout: timeout,
  },
});

// `local` is `npm test`. The others need real sites, Redis, a browser or the npm registry: see .ci/run.
export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      suite('local', process.env.npm_lifecycle_event === 'fuzz' ? 1_800_000 : 120_000),
      suite('sites', 600_000),
      suite('redis', 60_000),
      suite('browser', 120_000),
      suite('package', 600_000),
    ],
  },
});
