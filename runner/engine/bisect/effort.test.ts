import { expect, test } from 'vitest';
import { Effort } from './effort';

function commitsAllowed(processorMs, { promised = false, passed = false } = {}) {
  const effort = new Effort({}, promised);
  effort.hasSeenPass = passed;
  let commits = 0;
  for (; !effort.isSpent; commits++) effort.payForCommit([], processorMs);
  return commits;
}

test('looking for a good commit gets about a minute of one core, whatever a commit costs', () => {
  expect([0, 500, 2400, 10_000, 80_000].map((ms) => commitsAllowed(ms))).toEqual([100, 100, 25, 7, 1]);
});

test('a regression gets enough commits to find its culprit, however slow they are', () => {
  expect([commitsAllowed(600_000, { promised: true }), commitsAllowed(600_000, { passed: true })]).toEqual([8, 16]);
});

test('dear commits are rechecked less, but never not at all', () => {
  const rechecks = (processorMs) => {
    const effort = new Effort({});
    effort.payForCommit([], processorMs);
    return effort.rechecks;
  };
  expect([100, 2400, 600_000].map(rechecks)).toEqual([24, 6, 2]);
});
