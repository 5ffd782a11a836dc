import { randomUUID } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { doJob, frozen, optionOf } from '@/test/support/jobs';
import { createRepository, temporaryFolder } from '@/test/support/repository';

const FAILURE = 'AssertionError: the total is wrong';
const CHECK = 'sh total.sh';
const BUGGY = { 'total.sh': `echo '${FAILURE}'; exit 1` };
const FIXED = { 'total.sh': 'exit 0' };
const OTHERWISE_BROKEN = { 'total.sh': 'echo "TypeError: no database"; exit 1' };
/** Fails on every fourth run in one checkout. */
const RARE = { 'total.sh': `echo >> runs; [ $(($(wc -l < runs) % 4)) != 0 ] || { echo '${FAILURE}'; exit 1; }` };
const SOMETIMES = { failures: 7, total: 10 };
const UNBUILDABLE = { settings: { build: 'test ! -e unbuildable' } };

const times = (count, item) => Array(count).fill(item);

describe('a watch', () => {
  const caseOf = (script, commit, watchedOn = null, more = {}) => ({
    ...{ issueId: randomUUID(), reportText: '', watchedOn },
    reproducer: frozen(script, commit, FAILURE, more),
  });

  test('with nothing to run fetches nothing and says nothing', async () => {
    const repository = createRepository();
    const head = repository.commit('Start', BUGGY);
    const dataDir = temporaryFolder();
    for (const cases of [[], [caseOf(CHECK, head, head)]]) {
      const { result, events } = await doJob(repository, 'watch', { cases, dataDir });
      expect(result).toEqual({ type: 'watched', head, readings: [], problem: null });
      expect(events).toEqual([]);
    }
    expect(readdirSync(dataDir, { recursive: true }).join()).not.toContain('mirror');
  });

  test('reads each case that is due, in a clean checkout, and takes no other failure for the bug', async () => {
    const repository = createRepository();
    const old = repository.commit('Start', BUGGY);
    const head = repository.commit('Move on');
    const cases = [
      caseOf(CHECK, old, old),
      caseOf('echo "exit 0" > total.sh', old),
      caseOf(CHECK, old),
      caseOf(OTHERWISE_BROKEN['total.sh'], old),
      caseOf('echo "no tests found"', old),
      caseOf(RARE['total.sh'], old, null, SOMETIMES),
      caseOf(CHECK, old, head),
    ];
    const { result, runs } = await doJob(repository, 'watch', { cases });

    const expected = ['present', 'absent', 'present', 'broken', 'broken', 'present'];
    expect(result.readings).toEqual(expected.map((reading, index) => ({ issueId: cases[index].issueId, reading })));
    expect(result).toMatchObject({ head, problem: null });
    expect(runs).toEqual([]);
  });

  test('of a head that does not build says why', async () => {
    const repository = createRepository();
    const head = repository.commit('Start', { unbuildable: '' });
    const cases = [caseOf('true', head), caseOf('true', head)];
    const { result } = await doJob(repository, 'watch', { cases, project: UNBUILDABLE });
    expect(result.problem).toMatch(/build/);
    expect(result.readings.map(({ reading }) => reading)).toEqual(['broken', 'broken']);
  });
});

describe('a recheck', () => {
  const recheck = (repository, was, since, { frequency, ...more } = {}) =>
    doJob(repository, 'recheck', { was, since, reproducer: frozen(CHECK, since, FAILURE, frequency), ...more });

  test('names the commit that fixed a bug, past commits that do not build', async () => {
    const repository = createRepository();
    const since = repository.commit('Start', BUGGY);
    const parent = repository.commit('Tidy');
    const fix = repository.commit('Fix the total', FIXED);
    repository.commit('Document');
    repository.commit('Break the build', { unbuildable: '' });
    repository.commit('Go on');
    repository.commit('Go further');
    const head = repository.commit('Mend the build', { unbuildable: null });
    const { result, seen } = await recheck(repository, 'present', since, { project: UNBUILDABLE });

    expect(result).toMatchObject({ head, turn: { commit: { sha: fix, subject: 'Fix the total' }, parent } });
    expect(seen(result.runIds)).toEqual(times(3, [head, 'absent']));
    expect(seen(result.turn.runIds)).toEqual([...times(3, [fix, 'absent']), ...times(3, [parent, 'present'])]);
  });

  test('goes into a merged branch that forked before the bug was last seen', async () => {
    const repository = createRepository();
    const fork = repository.commit('Start', BUGGY);
    const since = repository.commit('Tidy');
    repository.git('switch', '-qc', 'side', fork);
    const fix = repository.commit('Fix the total', FIXED);
    repository.commit('Document');
    repository.git('switch', '-q', 'main');
    repository.git('merge', '-q', '--no-ff', 'side');
    expect((await recheck(repository, 'present', since)).result.turn).toMatchObject({
      commit: { sha: fix },
      parent: fork,
    });
  });

  test('names what brought a bug back after a fix that was merged from a branch', async () => {
    const repository = createRepository();
    repository.commit('Start', BUGGY);
    repository.git('switch', '-qc', 'side');
    const since = repository.commit('Fix the total', FIXED);
    repository.git('switch', '-q', 'main');
    for (const step of ['One', 'Two', 'Three']) repository.commit(step);
    repository.git('merge', '-q', '--no-ff', 'side');
    const head = repository.commit('Revert the fix', BUGGY);
    const { result, seen } = await recheck(repository, 'absent', since);
    expect(result.turn.commit.sha).toBe(head);
    expect(seen(result.runIds)).toEqual(times(3, [head, 'present']));
  });

  test('names no commit after a force-push', async () => {
    const repository = createRepository();
    const since = repository.commit('Start', BUGGY);
    repository.commit('Fix the total', FIXED);
    repository.git('reset', '-q', repository.git('commit-tree', 'HEAD^{tree}', '-m', 'Squash'));
    const { result } = await recheck(repository, 'present', since);
    expect([result.runIds.length, result.turn]).toEqual([3, null]);
  });

  test.each([
    ['a failure for another reason', 'absent', OTHERWISE_BROKEN, undefined],
    ['three lucky passes of an intermittent bug', 'present', RARE, SOMETIMES],
  ])('is not moved by %s', async (_, was, files, frequency) => {
    const repository = createRepository();
    const since = repository.commit('Start');
    repository.commit('Change', files);
    expect((await recheck(repository, was, since, { frequency })).result).toMatchObject({ runIds: [], turn: null });
  });

  test('takes one sighting for the return of an intermittent bug', async () => {
    const repository = createRepository();
    const since = repository.commit('Start', FIXED);
    const head = repository.commit('Race again', RARE);
    const { result, seen } = await recheck(repository, 'absent', since, { frequency: SOMETIMES });
    expect(seen(result.runIds)).toEqual([...times(3, [head, 'absent']), [head, 'present']]);
    expect(result.turn.parent).toBe(since);
  });
});

test('a crosscheck tries the patch where it was proven, as often as the project asks, and only if the bug shows there', async () => {
  const repository = createRepository();
  const provenOn = repository.commit('Start', BUGGY);
  const fields = { option: optionOf(repository.patchFor(FIXED)), reproducer: frozen(CHECK, provenOn, FAILURE) };
  const head = repository.commit('Break it otherwise', OTHERWISE_BROKEN);

  const cured = await doJob(repository, 'crosscheck', {
    ...fields,
    provenOn,
    project: { method: { reproducerRuns: 4 } },
  });
  expect(cured.seen(cured.result.without)).toEqual(times(4, [provenOn, 'present']));
  expect(cured.seen(cured.result.with)).toEqual(times(4, [provenOn, 'absent']));
  const unshown = await doJob(repository, 'crosscheck', { ...fields, provenOn: head });
  expect([unshown.seen(unshown.result.without), unshown.result.with]).toEqual([[[head, 'broken']], []]);
});
