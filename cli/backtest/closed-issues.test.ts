import fc from 'fast-check';
import { expect, it } from 'vitest';
import { closedIssues } from './closed-issues';

const log = (...messages) => messages.map((message, at) => `sha${at} ${message}\0\n`).join('');

it('finds the commits that close one issue, and no other commit does', () => {
  const found = closedIssues(
    log(
      'Round half up (#90)\n\nFixes #12',
      'closes: #13, as fixes #13 said',
      'Fix #14 and resolve #15',
      'Fixed #16',
      'Really fix issue #16',
      'See #17; prefix #18; fixes other/repo#19; fix #20a',
      'Fix the parser (#21)',
    ),
  );
  expect(found).toEqual([
    { sha: 'sha0', issue: '12' },
    { sha: 'sha1', issue: '13' },
  ]);
});

it('gives each issue at most once, from a commit that names it', () => {
  const message = fc.array(fc.constantFrom('fixes', 'Closed:', 'see', '#1', '#2', '#3', '\n')).map((w) => w.join(' '));
  fc.assert(
    fc.property(fc.array(message), (messages) => {
      const found = closedIssues(log(...messages));
      expect(new Set(found.map(({ issue }) => issue)).size).toBe(found.length);
      for (const { sha, issue } of found) expect(messages[Number(sha.slice(3))]).toContain(`#${issue}`);
    }),
    { seed: 1 },
  );
});
