import { expect, it } from 'vitest';
import { shortlist } from './shortlist';

const edit = (before, after, weight) => ({
  candidate: { origin: 'bound', file: 'a.js', line: 1, edits: [], before, after, weight, prior: weight },
  ...{ size: 1, outcomes: [], restated: [], unused: [] },
});
const [bound, nudge] = [edit('n - 1', 'n', 0.9), edit('5000', '4999', 0.6)];

async function offered(examined, verdicts) {
  const state = { cause: null, untried: 0, lossOf: async () => null };
  const options = await shortlist(examined, state, async ({ after }) => verdicts[after], 3);
  return options.map(({ candidate }) => candidate.after);
}

it('goes on to the next edit when the tests stop one', async () => {
  expect(await offered([bound, nudge], { n: 'failed', 4999: 'passed' })).toEqual(['4999']);
});

it('does not then offer a changed number on which the tests could not be run', async () => {
  expect(await offered([bound, nudge], { n: 'failed', 4999: 'untested' })).toEqual([]);
  expect(await offered([nudge], { 4999: 'untested' })).toEqual(['4999']);
});

it('offers no changed number beside another edit, or after one that was rejected', async () => {
  expect(await offered([bound, nudge], { n: 'passed', 4999: 'passed' })).toEqual(['n']);
  expect(await offered([bound, nudge], { n: 'ruled_out', 4999: 'passed' })).toEqual([]);
});
