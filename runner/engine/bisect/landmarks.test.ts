import { expect, test } from 'vitest';
import { namedInReport } from './landmarks';

test('releases and commits that a report names are found by tag, subject or id', () => {
  const commit = (sha, subject, ...tags) => ({ sha, subject, tags });
  const line = [
    commit('aaaaaaa1', 'Today', 'v3.0.0'),
    commit('bbbbbbb2', 'Use node 2.1', 'cart@12.1.0'),
    commit('ccccccc3', 'Tidy', 'cart@2.1.0'),
    commit('ddddddd4', 'Release 1.9.2'),
    commit('eeeeeee5', 'Start'),
  ];
  expect(namedInReport(line, 'Broken in 3.0.0. Fine in v2.1, in 1.9.2 and at eeeeeee.')).toEqual([2, 3, 4]);
});
