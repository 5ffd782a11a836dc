import { expect, it } from 'vitest';
import { freePort } from '@/cli/ports';
import { inquestIn } from '../support/cli';
import { writeFiles } from '../support/scratch';
import { soundProject } from '../support/sound-project';
import { rpIssue } from './shop';

const port = await freePort();

it.each([
  [`curl -s http://127.0.0.1:${port}/ | grep -q 100`, [], /Nothing answered/],
  [`curl -s http://127.0.0.1:${port}/ | grep -q 100`, ['--in-place'], /Nothing answered/],
  [`node -e "require('./cart').rates()"`, ['--in-place'], /submodule vendor\/rates/],
  ['sh test/missing.sh || exit 1', ['--in-place'], /A file to run is missing/],
])('check finds %s %j broken', async (script, flags, problem) => {
  const { path } = soundProject();
  writeFiles(path, rpIssue('9', script));
  expect(await inquestIn(path).json(['check', ...flags])).toMatchObject({
    exit: 1,
    verdict: 'broken_reproducer',
    problem: expect.stringMatching(problem),
  });
});
