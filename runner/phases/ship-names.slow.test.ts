import fc from 'fast-check';
import { expect, test } from 'vitest';
import { branchesClash } from '@/lib/domain/investigation/naming';
import { doJob, optionOf } from '@/test/support/jobs';
import { createRepository } from '@/test/support/repository';

const WANTED = 'fix/web-1-total';

function approved(prepare) {
  const repository = createRepository();
  const provenOn = repository.commit('Start', { 'total.txt': '1\n' });
  const fields = {
    option: optionOf(repository.patchFor({ 'total.txt': '2\n' })),
    provenOn,
    pinned: false,
    branch: WANTED,
    message: 'Fix the total',
    author: { name: 'A', email: 'a@example.com' },
    approvedAt: new Date().toISOString(),
  };
  prepare(repository);
  const refs = () => repository.git('for-each-ref', '--format=%(refname) %(objectname)').split('\n');
  return {
    repository,
    refs,
    ship: async (more = {}) => (await doJob(repository, 'ship', { ...fields, ...more })).result,
  };
}

test.each([
  ['a branch named fix', ['branch', 'fix'], 'fix-web-1-total'],
  ['a branch named Fix', ['branch', 'Fix'], 'fix-web-1-total'],
  ['a folder named FIX', ['branch', 'FIX/other'], 'fix-web-1-total'],
  ['a default branch named fix', ['branch', '-m', 'fix'], 'fix-web-1-total'],
  ['a branch below the name', ['branch', `${WANTED}/notes`], `${WANTED}-ID`],
  ['other work under the name', ['branch', WANTED], `${WANTED}-ID`],
  ['the name in other case', ['branch', 'fix/WEB-1-total'], `${WANTED}-ID`],
  ['a tag of that name', ['tag', WANTED], `${WANTED}-ID`],
  ['a branch named hotfix', ['branch', 'hotfix'], WANTED],
])('ships once beside %s, and moves nothing', async (_, command, name) => {
  const { refs, ship } = approved((repository) => repository.git(...command));
  const before = refs();
  const shipped = await ship();

  expect(shipped.branch).toBe(name.replace('ID', shipped.commit.slice(0, 7)));
  expect(await ship()).toEqual(shipped);
  expect(refs().sort()).toEqual([...before, `refs/heads/${shipped.branch} ${shipped.commit}`].sort());
});

test('a hotfix and its port get a branch each, whatever else is taken', async () => {
  const taken = ['fix', 'fix-web-1-total', 'fix-web-1-total-port/old'];
  const { ship } = approved((repository) => taken.forEach((name) => repository.git('branch', name)));
  const [fix, port] = [await ship(), await ship({ branch: `${WANTED}-port` })];
  const id = fix.commit.slice(0, 7);
  expect([fix.branch, port.branch]).toEqual([`fix-web-1-total-${id}`, `fix-web-1-total-port-${id}`]);
});

test('a repeated job finds its branch after the obstacle has gone and people have added commits', async () => {
  const { repository, refs, ship } = approved(({ git }) => git('branch', 'fix'));
  const shipped = await ship();
  repository.git('branch', '-D', 'fix');
  repository.git('switch', '-q', shipped.branch);
  repository.commit('Tidy');
  repository.commit('Tidy more');
  repository.git('switch', '-q', 'main');
  const before = refs();

  expect(await ship()).toEqual(shipped);
  expect(refs()).toEqual(before);
});

test('names in one case clash exactly when git refuses the second', () => {
  const { git, commit } = createRepository();
  commit('Start');
  const names = fc.array(fc.constantFrom('a', 'ab'), { minLength: 1, maxLength: 3 }).map((parts) => parts.join('/'));
  const agreesWithGit = fc.property(names, names, (first, second) => {
    git('branch', first);
    if (branchesClash(second, first)) expect(() => git('branch', second)).toThrow();
    else git('branch', second);
    git('branch', '-D', first, ...(branchesClash(second, first) ? [] : [second]));
  });
  fc.assert(agreesWithGit, { seed: 1, numRuns: 25 });
});
