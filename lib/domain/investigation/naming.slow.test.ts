import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fixBranch, projectKey } from './naming';
import { refProblem, repoUrlProblem } from '../projects/repository';

const gitTakes = (branch) => spawnSync('git', ['check-ref-format', `refs/heads/${branch}`]).status === 0;

it('gives each project a key of its own', () => {
  expect(['Web shop', 'Éléphant', '商店', 'web'].map((name) => projectKey(name, ['WEB', 'WEB2']))).toEqual([
    'WEB3',
    'ELEP',
    'BUG',
    'WEB3',
  ]);
});

it('makes a branch name that git takes from any title', () => {
  expect(fixBranch('WEB-4', 'Crème brûlée costs $(0.00)..')).toBe('fix/web-4-creme-brulee-costs-0-00');
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (title) => gitTakes(fixBranch('WEB-4', title))),
    { seed: 1, numRuns: 50 },
  );
});

it('agrees with git on what a branch may be called', () => {
  const refs = fc.string({
    unit: fc.constantFrom('a', 'b', '/', '.', '@', '{', '.lock', '~', ' '),
    minLength: 2,
    maxLength: 5,
  });
  fc.assert(
    fc.property(refs, (ref) => (refProblem(ref) === null) === gitTakes(ref)),
    { seed: 1, numRuns: 150 },
  );
});

it.each([
  'https://example.com/a/b.git',
  'git@example.com:a/b.git',
  'ssh://git@example.com:2222/a',
  '/srv/my repo',
  'file:///srv/a',
])('takes the repository %s', (url) => expect(repoUrlProblem(url)).toBeNull());

it.each([
  '--upload-pack=id',
  'ext::sh -c id',
  'fd::3',
  'ssh://-oProxyCommand=id/a',
  'a@-o:b',
  'ftp://example.com/a',
  'relative/path',
  '/a\nb',
])('refuses the repository %j', (url) => expect(repoUrlProblem(url)).toMatch(/^must/));
