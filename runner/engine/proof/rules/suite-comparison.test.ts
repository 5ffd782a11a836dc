import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EXIT_CODE, regressions } from '@/runner/engine/suite/compare';
import { inOldPlaces } from '@/runner/engine/suite/numbered-tests';
import { compareSuites } from './suite-comparison';

/** A run in which the test `a` has the given outcome, beside one that always passes. */
function testRun(outcome, exitCode = outcome === 'failed' ? 1 : 0) {
  const test = (name, status) => ({ id: name, file: 'x.test.js', name, status, runner: 'Jest' });
  const tests = [test('steady', 'passed'), ...(outcome === 'missing' ? [] : [test('a', outcome)])];
  return { run: { exitCode, timedOut: false }, startProblem: null, runners: ['Jest'], tests };
}

const round = (outcomes) => {
  const [baseline, fixOnly, patched] = outcomes.split(' ').map((outcome) => testRun(outcome));
  return { baseline, fixOnly, patched };
};
const kinds = (...rounds) => compareSuites(rounds.map(round), []).map(({ kind }) => kind);

describe('a test at the baseline, with the fix alone, and as the patch leaves it', () => {
  it.each([
    ['passed passed passed', []],
    ['failed failed failed', []],
    ['failed passed passed', []],
    ['missing missing passed', []],
    ['passed failed failed', ['broken']],
    ['passed missing missing', ['broken']],
    ['passed skipped skipped', ['broken']],
    ['passed passed failed', ['broken']],
    ['missing missing failed', ['broken']],
    ['failed missing missing', []],
    ['failed skipped skipped', ['broken']],
    ['failed failed skipped', ['edited']],
    ['failed failed missing', ['edited']],
    ['passed passed missing', ['edited']],
    ['passed passed skipped', ['edited']],
    ['passed failed passed', ['edited']],
    ['passed failed missing', ['edited']],
  ])('%s gives %j', (outcomes, expected) => expect(kinds(outcomes, outcomes)).toEqual(expected));

  it('is flaky if a rerun fails without the patch, or passes with it', () => {
    expect(kinds('passed failed failed', 'failed failed failed')).toEqual(['flaky']);
    expect(kinds('passed failed failed', 'passed passed passed')).toEqual(['flaky']);
    expect(kinds('passed failed passed', 'passed passed passed')).toEqual(['flaky']);
  });

  it('is not blamed if the baseline stopped before it', () => {
    const baseline = testRun('missing', 1);
    expect(compareSuites([{ ...round('missing failed failed'), baseline }], [])).toMatchObject([{ kind: 'uncovered' }]);
  });

  it('never goes unmentioned once it has passed and then has not', () => {
    const outcome = fc.constantFrom('passed', 'failed', 'skipped', 'missing');
    const anyRound = fc.tuple(outcome, outcome, outcome).map((outcomes) => outcomes.join(' '));
    fc.assert(
      fc.property(outcome, outcome, fc.array(anyRound, { maxLength: 2 }), (old, own, reruns) => {
        const found = kinds(`passed ${old} ${own}`, ...reruns);
        expect(found).toHaveLength(old === 'passed' && own === 'passed' ? 0 : 1);
      }),
      { seed: 1 },
    );
  });
});

it('blames a failing exit code that no test explains, and no other', () => {
  expect(regressions(testRun('passed'), testRun('passed', 1))).toEqual([EXIT_CODE]);
  expect(regressions(testRun('passed'), testRun('failed'))).toEqual(['a']);
  expect(regressions(testRun('failed'), testRun('failed'))).toEqual([]);
});

it('lets the old tests miss a threshold of coverage that the patch’s tests meet, and fail in no other way', () => {
  const ending = (output) => ({ ...testRun('passed'), run: { exitCode: 1, timedOut: false, output } });
  const found = (fixOnly, patched) =>
    compareSuites([{ baseline: testRun('passed'), fixOnly, patched }], []).map(({ kind }) => kind);
  const uncovered = ending('ERROR: Coverage for lines (99%) does not meet global threshold (100%)');
  expect(found(uncovered, testRun('passed'))).toEqual([]);
  expect(found(uncovered, uncovered)).toEqual(['broken']);
  expect(found(ending('Coverage: 100%\nUnhandled error: condition not met'), testRun('passed'))).toEqual(['edited']);
});

describe('a table whose rows are known by their numbers', () => {
  const STATUSES = { '+': 'passed', '-': 'failed', s: 'skipped' };
  function table(signs) {
    const tests = [...signs].map((sign, at) => ({
      id: `T › #${at}`,
      file: 'a',
      name: `#${at}`,
      status: STATUSES[sign],
    }));
    return { run: { exitCode: Number(signs.includes('-')), output: '' }, runners: ['go test'], tests };
  }
  const found = (...sides) => {
    const [baseline, fixOnly, patched] = sides.map(table);
    return compareSuites([{ baseline, fixOnly, patched: inOldPlaces(patched, fixOnly) }], []).map(({ kind }) => kind);
  };

  it('may gain a row above one that has always failed, or is skipped', () => {
    expect(found('+-+s+', '+-+s+', '++-+s+')).toEqual([]);
  });

  it('hides neither a row that the fix breaks nor one more that fails', () => {
    const signs = fc.string({ unit: fc.constantFrom('+', '-', 's'), minLength: 1, maxLength: 6 });
    const failures = (text) => text.split('-').length;
    fc.assert(
      fc.property(signs, signs, (old, own) => failures(own) <= failures(old) || found(old, old, own).length > 0),
      { seed: 1, numRuns: 500 },
    );
    expect(found('++-', '+--', '++--')).not.toEqual([]);
  });
});
