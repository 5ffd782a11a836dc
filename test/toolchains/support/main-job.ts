import { expect } from 'vitest';
import { inquestIn } from '@/test/support/cli';
import { createRepository, type Files } from '@/test/support/repository';

/** Each step compiles, which on a busy machine takes longer than the usual limit for a hang. */
export const BACKSTOP = { timeout: 900_000 };

interface Regression {
  /** The project without its faulty file. Its suite has one failing test that has nothing to do with the bug. */
  files: Files;
  file: string;
  /** The faulty file, around the operator that should be `>=`. */
  source(operator: string): string;
  report: string;
}

/** Takes a report of a slipped comparison through the real command, from its text to a proven fix in the working tree. */
export async function expectMainJob({ files, file, source, report }: Regression) {
  const repository = createRepository();
  repository.commit('Start', { ...files, [file]: source('>=') });
  const culprit = repository.commit('Tidy the fee', { [file]: source('>') });
  repository.commit('Describe the shop', { 'README.md': '# Shop\n' });
  const inquest = inquestIn(repository.path);

  const inspected = await inquest.json(['inspect', report]);
  expect(inspected).toMatchObject({ exit: 0, verdict: 'reproduced', introducedBy: { sha: culprit } });
  const [suspect] = JSON.parse(inquest.read(`.rp/issues/${inspected.issue}/findings.json`)).suspects;
  const line = source('HERE').split('HERE')[0].split('\n').length;
  expect(suspect).toMatchObject({ file, line });
  // Of the four tests that pass, only one takes the failing run's way through the condition.
  expect(suspect.reasons).toContainEqual(expect.stringMatching(/^The failing run skips the branch.*; 1 of 4 passing/));
  expect(suspect.reasons).toContainEqual(expect.stringMatching(/^Changing .* >= .* makes the reproducer pass/));

  expect(await inquest.json(['fix'])).toMatchObject({ exit: 0, fixed: true, fix: { proof: 'passed' } });
  expect(inquest.read(file)).toBe(source('>='));
  const changed = repository.git('status', '--porcelain', '--untracked-files=all').split('\n');
  expect(changed.filter((status) => !/test/i.test(status))).toEqual([`M ${file}`]);
}
