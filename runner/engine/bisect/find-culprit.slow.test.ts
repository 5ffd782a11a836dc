import { describe, expect, test } from 'vitest';
import { runReproducer } from '@/runner/engine/bug/run-reproducer';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { findCulprit } from './find-culprit';
import { findTouches } from './suspicion';

const CHECK =
  'got=$(sh total.sh 2>&1) || { echo "$got"; exit 1; }; [ "$got" = 4 ] || { echo "expected 4, got $got"; exit 1; }';
const STATES = {
  g: 'echo 4',
  b: 'echo 5',
  w: 'echo 6',
  u: 'echo "usage: total is not ready"; exit 1',
  x: 'if then',
};

/** One commit a letter, oldest first: good, bad, wrong in another way, unfinished, and not parsing. */
function grow(repository, states, prefix = '') {
  return [...states].map((state, index) =>
    repository.commit(`${prefix}${index}`, { 'total.sh': `${STATES[state]}\n`, [`${prefix}log`]: `${index}` }),
  );
}

function bisect(repository, { script = CHECK, settings = {}, deadline, ...known } = {}) {
  return withTestContext(repository.path, { settings }, async (context, events) => {
    const { workspace } = context;
    const reproducer = { script, reportText: '', failures: 3, total: 3, ...known };
    const today = await workspace.withCheckout({ commit: workspace.base }, (checkout) =>
      runReproducer(workspace, checkout, reproducer, { label: 'Today', quiet: true }),
    );
    const bug = { output: today.value.runs[0].output, ...reproducer };
    const result = await findCulprit(context, { bug, executed: async () => new Map(), deadline });
    const probes = new Map(events.flatMap(({ probe }) => (probe ? [[probe.sha, probe]] : [])));
    const runs = new Map(events.flatMap(({ run }) => (run ? [[run.id, run]] : [])));
    const recorded = events.flatMap(({ culprit }) => culprit ?? []);
    expect(recorded).toEqual(result.culprit ? [result.culprit] : []);
    for (const { commit, parent } of recorded) {
      const lastRun = (sha) => runs.get(probes.get(sha).runIds.at(-1));
      expect([probes.get(commit.sha).result, probes.get(parent).result]).toEqual(['bad', 'good']);
      expect(lastRun(commit.sha)).toMatchObject({ commit: commit.sha, reading: 'present' });
      expect(lastRun(parent)).toMatchObject({ commit: parent, reading: 'absent' });
    }
    return { ...result, sha: result.culprit?.commit.sha, probes };
  });
}

test.each([
  ['nothing of it is left', {}],
  ['only a harmless part of it is left', { 'notes.sh': 'true\n' }],
])('a commit that failed the check with another value is not blamed if %s', async (_, harmless) => {
  const repository = createRepository();
  const good = repository.commit('Start', { 'total.sh': 'echo $(($(cat a) + $(cat b)))\n', a: '2\n', b: '2\n' });
  repository.commit('Slip in a', { a: '1\n', ...harmless });
  repository.commit('Slip in b', { b: '7\n' });
  const mended = repository.commit('Mend a', { a: '2\n' });
  repository.commit('Go on', { log: '1' });
  const { culprit, range, finding } = await bisect(repository);
  expect(culprit).toBeNull();
  expect(range).toMatchObject({ commit: { sha: mended }, parent: good });
  expect(finding).toContain('fail the same check in another way');
});

test('a culprit that fails with another value is said to, with the commit from which the failure is today’s', async () => {
  const repository = createRepository();
  grow(repository, 'gwbb');
  expect((await bisect(repository)).finding).toMatch(/“1”\) has the bug.*in another way.*“2”/);
});

describe('on one line of commits', () => {
  test.each([
    ['a plain regression', 'gggggggbbbbb', 7],
    ['the newest commit', 'gggb', 3],
    ['old commits that fail for another reason', 'uuuuuuuuggbbb', 10],
    ['commits that do not parse on both sides', 'gxxxggbxxxxb', 6],
    ['one good commit deep among untestable ones', 'xxxxgbxxxb', 5],
    ['a bug that was fixed and came back', 'bbbbgbbb', 5],
    ['a wrong value that changed later', 'ggwwwbb', 2],
    ['another bug that came and went', 'gwwwwgbb', 6],
  ])('finds the culprit past %s', async (_, states, culprit) => {
    const repository = createRepository();
    const commits = grow(repository, states);
    expect((await bisect(repository)).sha).toBe(commits[culprit]);
  });

  test.each([
    ['a single commit', 'b', /single commit/],
    ['a bug as old as the history', 'bbbbb', /as old as the history/],
    ['a feature that was born with the bug', 'uuubb', /goes back at least to \w+ \(“3”\)/],
    ['untestable commits right before the first bad one', 'gguxbb', /the 2 commits between them could not be tested/],
  ])('blames nothing for %s', async (_, states, finding) => {
    const repository = createRepository();
    grow(repository, states);
    expect(await bisect(repository)).toMatchObject({ culprit: null, finding: expect.stringMatching(finding) });
  });
});

test('skips commits whose build fails, and says why', async () => {
  const repository = createRepository();
  const commits = grow(repository, 'gxb');
  const { probes, range } = await bisect(repository, { settings: { build: 'sh -n total.sh' } });
  expect(probes.get(commits[1])).toMatchObject({ result: 'skipped', note: expect.stringMatching(/build/i), age: 1 });
  expect(range).toMatchObject({ parent: commits[0], commit: { sha: commits[2] } });
});

test('follows a merge into the branch that brought the bug', async () => {
  const repository = createRepository();
  grow(repository, 'gg');
  repository.git('switch', '--quiet', '--create', 'side');
  const side = grow(repository, 'ggbb', 'side');
  repository.git('switch', '--quiet', 'main');
  repository.commit('Meanwhile', { other: '1' });
  repository.git('merge', '--quiet', '--no-edit', 'side');
  repository.commit('After', { other: '2' });
  expect((await bisect(repository)).sha).toBe(side[2]);
});

test('blames the merge when each side is good alone', async () => {
  const repository = createRepository();
  repository.commit('Start', { 'total.sh': '[ -e left ] && [ -e right ] && echo 5 || echo 4\n' });
  repository.git('switch', '--quiet', '--create', 'side');
  repository.commit('Left', { left: '' });
  repository.git('switch', '--quiet', 'main');
  repository.commit('Right', { right: '' });
  repository.git('merge', '--quiet', '--no-edit', 'side');
  expect((await bisect(repository)).sha).toBe(repository.git('rev-parse', 'HEAD'));
});

test('an intermittent bug is not taken for absent after one pass', async () => {
  const repository = createRepository();
  const commits = grow(repository, 'gggbbb');
  const everyThirdRun = `echo >> runs; [ $(($(wc -l < runs) % 3)) = 0 ] || exit 0; ${CHECK}`;
  const known = { script: everyThirdRun, failures: 7, total: 10, output: 'expected 4, got 5' };
  expect((await bisect(repository, known)).sha).toBe(commits[3]);
});

test('a lucky pass of a bug that seemed steady names no culprit until the search has been made again', async () => {
  const repository = createRepository();
  const commits = grow(repository, 'ggbbbb');
  const passesFirst = `[ -e ran ] || { : > ran; exit 0; }; ${CHECK}`;
  const { sha, bug } = await bisect(repository, { script: passesFirst, output: 'expected 4, got 5' });
  expect([sha, bug.failures < bug.total]).toEqual([commits[2], true]);
});

test.each([2, 30])('blames what brought a reverted bug back, %i commits either side of the revert', async (others) => {
  const repository = createRepository();
  const pad = (name) =>
    Array.from({ length: others }, (_, at) => repository.commit(`${name} ${at}`, { [name]: `${at}` }));
  const total = (base) => ({ 'total.sh': `echo $((${base} + $(cat extra)))\n` });
  const start = repository.commit('Start', { ...total(4), extra: '0' });
  const reverted = repository.commit('Add one', total(5));
  pad('before');
  repository.commit('Take it back', total(4));
  const again = repository.commit('Add one elsewhere', { extra: '1' });
  pad('after');
  const reportText = `Fine at ${start}, wrong at ${reverted}.`;
  expect((await bisect(repository, { reportText })).sha).toBe(again);
});

test.each([
  ['names the test', 'sh tests/total.sh'],
  ['runs the whole suite', 'for t in tests/*.sh; do sh $t || { echo "FAIL $t"; exit 1; }; done'],
])('blames the code, not the commit that added the failing test, when the reproducer %s', async (_, script) => {
  const repository = createRepository();
  repository.commit('Start', { 'tests/total.sh': 'true\n', 'total.sh': 'echo 4\n' });
  const commits = grow(repository, 'gbb');
  repository.commit('Test the total', { 'tests/total.sh': `${CHECK}\n` });
  expect((await bisect(repository, { script })).sha).toBe(commits[1]);
});

test('a commit that passes because the program is missing is not good', async () => {
  const repository = createRepository();
  repository.commit('Start', { notes: '' });
  repository.commit('Add the program', { total: '#!/bin/sh\necho NaN\n' });
  expect((await bisect(repository, { script: '! ./total | grep NaN' })).culprit).toBeNull();
});

test('tests the release that the report names first, and stops at its deadline', async () => {
  const repository = createRepository();
  const commits = grow(repository, 'ggggbbbbbbbb');
  repository.git('tag', 'v1.4.0', commits[1]);
  const { probes, culprit } = await bisect(repository, {
    reportText: 'It worked in 1.4.',
    settings: { parallel: false },
  });
  expect([[...probes.keys()][0], culprit.commit.sha]).toEqual([commits[1], commits[4]]);
  expect((await bisect(repository, { deadline: 0 })).culprit).toBeNull();
});

test('follows executed lines back through the commits that moved them', async () => {
  const repository = createRepository();
  const file = (...lines) => ({ 'a b.js': `${lines.join('\n')}\n` });
  const start = repository.commit('Start', file('idle', 'gap', 'runs'));
  const edit = repository.commit('Edit the line', file('idle', 'gap', 'runs now'));
  const elsewhere = repository.commit('Edit another line', file('idle now', 'gap', 'runs now'));
  repository.commit('Edit another file', { other: '' });
  const above = repository.commit('Add lines above', file('one', 'two', 'idle now', 'gap', 'runs now'));
  const kinds = await withTestContext(repository.path, {}, ({ workspace }) =>
    findTouches(workspace.repository, workspace.base, new Map([['a b.js', new Set([5])]])),
  );
  expect(Object.fromEntries(kinds)).toEqual({
    [start]: 'executedLines',
    [edit]: 'executedLines',
    [elsewhere]: 'executedFiles',
    [above]: 'executedFiles',
  });
});
