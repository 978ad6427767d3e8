import { afterAll, expect, test } from 'vitest';
import { EXAMPLES, offlineEnvironment, outputOf } from '../../support/readme.js';
import { createCleanup, startService } from '../../support/service.js';

const cleanup = createCleanup();
afterAll(cleanup.run);
const env = offlineEnvironment(cleanup.folder());
const service = await cleanup.add(startService([], { env }));

test("the README's first example needs no network", () => expect(EXAMPLES[0].needsNetwork).toBe(false));

test.each(EXAMPLES.filter(({ needsNetwork }) => !needsNetwork))('$command', async ({ command, output }) => {
  expect(await outputOf(command, env, service.url)).toMatch(output);
});
