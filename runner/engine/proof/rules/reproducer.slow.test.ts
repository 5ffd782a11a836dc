import { expect, test } from 'vitest';
import { optionOf } from '@/test/support/jobs';
import { createRepository } from '@/test/support/repository';
import { reproduced } from '@/test/support/reproduced';

/** Passes on the first run in a checkout and on every fourth after it. */
const THREE_IN_FOUR = 'echo >> runs; [ $(($(wc -l < runs) % 4)) = 1 ] || grep -q mended total.txt';

async function reproducerChecks(job, patch, more = {}) {
  const { all } = await job('prove', { option: optionOf(patch), causeFile: null, scope: null, ...more });
  const checks = all('check').map(({ check }) => check);
  return Object.fromEntries(checks.filter(({ rule }) => rule === 'reproducer').map((check) => [check.key, check]));
}

test('one lucky run proves nothing, even of a bug that was seen in 3 of 3', async () => {
  const repository = createRepository();
  repository.commit('Start', { 'total.txt': 'wrong\n' });
  const { job, reproducer } = await reproduced(repository, THREE_IN_FOUR);
  const steady = { reproducer: { ...reproducer, failures: 3, total: 3 } };
  const lucky = await reproducerChecks(job, repository.patchFor({ 'total.txt': '# a comment\nwrong\n' }), steady);
  expect([lucky['reproducer:before'].result, lucky['reproducer:with'].result]).toEqual(['passed', 'failed']);
  expect(lucky['reproducer:without-fix'].result).toBe('skipped');
  const mended = await reproducerChecks(job, repository.patchFor({ 'total.txt': 'mended\n' }), steady);
  expect(mended['reproducer:without-fix'].result).toBe('passed');
  expect(mended['reproducer:with']).toMatchObject({
    summary: 'The reproducer passes with the patch, 7 times in a row.',
    details: ['If the bug were still there, luck would give that 1 time in 202.'],
  });
});

test('a bug that shows one time in six is reproduced', async () => {
  const repository = createRepository();
  repository.commit('Start', { 'check.sh': 'echo >> runs; [ $(($(wc -l < runs) % 6)) != 0 ]' });
  expect(await reproduced(repository, 'sh check.sh')).toMatchObject({
    verdict: 'intermittent',
    reproducer: { failures: 3, total: 18 },
  });
});

test('a reproducer that a well-founded patch cannot satisfy is put in doubt, and one that a wrong patch fails is not', async () => {
  const repository = createRepository();
  const first = (value) => ({ 'pick.js': `exports.first = (names) => ${value};\n` });
  const testOf = (check) => `require('node:test')('first', () => require('node:assert').ok(${check}));\n`;
  repository.commit('Start', { ...first('null'), 'test/pick.test.js': testOf("require('../pick').first") });
  const script = `node -e "require('node:assert').strictEqual(JSON.stringify(require('./pick').first(['oak'])), 'oak')"`;
  const report = { description: 'It prints `null`, and should print `"oak"`.' };
  const { job } = await reproduced(repository, script, report, { test: 'node --test' });

  const byReport = await reproducerChecks(job, repository.patchFor(first('names[0]')));
  expect(byReport['reproducer:doubt'].details).toEqual([
    "Without the patch: expected 'oak', got 'null'",
    `With the patch: expected 'oak', got '"oak"'`,
  ]);
  const itsTest = { 'test/copy.test.js': testOf("Array.isArray(require('../pick').first([]))") };
  const byTest = await reproducerChecks(job, repository.patchFor({ ...first('names'), ...itsTest }));
  expect(byTest['reproducer:doubt'].summary).toContain('turns a test green');

  const wrong = await reproducerChecks(job, repository.patchFor(first('names.length')));
  expect(wrong['reproducer:doubt']).toBeUndefined();
  expect(wrong['reproducer:with'].details.at(-1)).toBe("With the patch: expected 'oak', got '1'");
});
