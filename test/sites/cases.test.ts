import { expect, test } from 'vitest';
import { hasShared, sharedPath, sharedRows } from '../support/corpus.js';
import { runCli } from '../support/service.js';

const cases = sharedRows('cases', 'cases.tsv');

test.runIf(hasShared)('the table of cases is not empty', () =>
  expect(cases.length).toBeGreaterThanOrEqual(20),
);

test.each(cases)('%s: %s %s', async (folder, command, term, must, mustNot) => {
  const { stdout, stderr } = await runCli([command, sharedPath('cases', folder), '--', term]);
  expect(stdout).toMatch(new RegExp(must, 'm'));
  if (mustNot) expect(stdout + stderr).not.toMatch(new RegExp(mustNot, 'm'));
});
