import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Unreadable } from '@/lib/domain/text/unreadable';
import { LOGGED_BY, SAVED_AS } from '@/test/support/files';
import { uploadedText } from '@/lib/domain/text/read-upload';
import { newWorkflow, stopFor } from '@/lib/domain/workflow/state';
import { reportOfTest, testInReport } from './ci-report';
import { failureOf, bestFileMatch } from './failure';
import { readResults } from './read-results';
import { afterRepeat } from './repeat';

const named = (text) => readResults(text).tests.map(({ file, name }) => `${file}: ${name}`);

/** Each as its runner prints it, with the failures that it holds. Each failure's output says "boom". */
const OUTPUTS = {
  'node:test': [
    '▶ sum\n  ✖ adds (2.05ms)\n  ✔ grows (0.2ms)\n✖ sum (4.5ms)\nℹ fail 1\n\n✖ failing tests:\n\ntest at test/a.test.js:3:2\n✖ adds (2.05ms)\n  Error: boom',
    'test/a.test.js: sum › adds',
  ],
  'node:test as TAP': [
    "TAP version 13\n# Subtest: sum\n    # Subtest: adds\n    not ok 1 - adds\n      ---\n      location: '/ci/a.test.js:3:2'\n      failureType: 'testCodeFailure'\n      error: 'boom'\n      ...\n    1..1\nnot ok 1 - sum\n  ---\n  failureType: 'subtestsFailed'\n  ...\nnot ok 2 - later # TODO\n1..2",
    '/ci/a.test.js: sum › adds',
  ],
  'Vitest as TAP': [
    'TAP version 13\n1..2\nnot ok 1 - a.test.js # time=2ms {\n    1..1\n    not ok 1 - adds # time=1ms\n        ---\n        message: "boom"\n        ...\n}\nok 2 - b.test.js # time=2ms {\n    ok 1 - grows\n}',
    'a.test.js: adds',
  ],
  'TAP that was cut off': ['ok 1 first\nnot ok 2 second\n# boom', 'null: second'],
  Jest: [
    'FAIL test/a.test.js (5.1 s)\n  ● Console\n\n    noise\n  ● sum › adds\n\n    boom\nFAIL web test/b.test.js\n  ● Test suite failed to run\n\n    boom\nSummary of all failing tests\nFAIL test/a.test.js\n  ● sum › adds\n\n    boom\nTest Suites: 2 failed',
    'test/a.test.js: sum › adds',
    'test/b.test.js: (the file as a whole)',
  ],
  Vitest: [
    ' FAIL  |unit| a.test.ts > sum > adds\n FAIL  a.test.ts > sum > carries\nError: boom\n⎯⎯⎯⎯[1/2]⎯',
    'a.test.ts: sum › adds',
    'a.test.ts: sum › carries',
  ],
  Mocha: ['  1 passing (6ms)\n  1 failing\n\n  1) sum\n       adds:\n      Error: boom', 'null: sum › adds'],
  pytest: [
    '=== FAILURES ===\n_____ TestSum.test_p[a - b] _____\nE   boom\n=== short test summary info ===\nFAILED tests/test_a.py::TestSum::test_p[a - b] - assert [1] - 2',
    'tests/test_a.py: TestSum › test_p[a - b]',
  ],
  unittest: [
    'FAIL: test_adds (tests.test_a.Sum.test_adds)\nAssertionError: boom\nRan 2 tests in 0.001s',
    'tests/test_a.py: Sum › test_adds',
  ],
  Go: [
    '--- FAIL: TestSum (0.00s)\n    --- FAIL: TestSum/big (0.00s)\n        a_test.go:9: boom\nFAIL',
    'null: TestSum/big',
  ],
  Cargo: ['---- sum::adds stdout ----\nboom\n\nfailures:\n    sum::adds', 'null: sum::adds'],
  rustdoc: ['---- src/sum.rs - sum::add (line 3) stdout ----\nboom\n\nfailures:', 'src/sum.rs: sum::add (doc test)'],
  Maven: [
    '[ERROR] Tests run: 2, Failures: 2, Time elapsed: 0.1 s <<< FAILURE! -- in shop.SumTest\n[ERROR] shop.SumTest.adds(int)[1] -- Time elapsed: 0.01 s <<< FAILURE!\nboom\ncarries(shop.SumTest)  Time elapsed: 0 sec  <<< ERROR!\nboom\n[INFO] Results:',
    'null: shop.SumTest › adds(int)[1]',
    'null: shop.SumTest › carries',
  ],
  Gradle: ['> Task :test FAILED\n\nSumTest > adds() FAILED\n    boom\n\n1 test completed', 'null: SumTest › adds()'],
  'jest-junit': [
    '<testsuites>\n<testsuite name="sum">\n<testcase classname="sum adds" name="sum adds">\n<failure>a &lt; b: boom</failure></testcase><testcase name="x"><skipped/></testcase></testsuite></testsuites>',
    'null: sum adds',
  ],
  'pytest as XML': [
    '<?xml version="1.0" encoding="utf-8"?><testsuites><testsuite name="pytest"><testcase classname="" name="tests.test_b"><error message="boom"/></testcase><testcase classname="tests.test_a.Sum" name="test_adds"><failure message="no"><![CDATA[<boom>]]></failure></testcase></testsuite></testsuites>',
    'tests/test_b.py: (the file as a whole)',
    'tests/test_a.py: Sum › test_adds',
  ],
  Surefire: [
    '<testsuite name="shop.CartTest"><testcase classname="shop.CartTest" name="adds"><error>boom</error></testcase><testcase classname="shop.CartTest" name="passesAgain"><flakyFailure/></testcase></testsuite>',
    'null: shop.CartTest › adds',
  ],
};

describe.each(Object.entries(OUTPUTS))('the output of %s', (_, [text, ...failures]) => {
  it('gives each failing test once, with what it printed', () => {
    expect(named(text)).toEqual(failures);
    for (const { output } of readResults(text).tests) expect(output).toContain('boom');
  });

  it('reads the same however it was logged and saved', () => {
    for (const [logger, log] of Object.entries(LOGGED_BY)) {
      for (const save of Object.values(SAVED_AS)) {
        expect(readResults(uploadedText(save(log(text)))), logger).toEqual(readResults(text));
      }
    }
  });
});

it('finds the failure in TAP that was copied from a web page', () => {
  const tap = '1..2\nnot ok 1 - adds up\nnot ok 2 - later # TODO';
  expect(named(tap.replaceAll(' ', '\u00A0'))).toEqual(['null: adds up']);
});

it('takes the first error of a log that names no test, but none that passing tests printed', () => {
  const green = 'Error: expected noise\nTests:       3 passed, 3 total\n';
  expect(readResults(green)).toEqual({ format: 'log', tests: [], step: null });
  const error = "src/a.ts(3,1): error TS2322: Type 'string' is wrong.";
  expect(readResults(`${green}> tsc\n${error}\nnpm error code 2\n`).step.name).toBe(error);
});

it.each([
  ['<testsuites><testsuite><testcase name="a"><failure>bo', /cut off/],
  ['<?xml version="1.0"?>\n<TestRun/>', /no <testsuite>/],
  ['<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "c">]><testsuite/>', /entities/],
  [`${'<testsuite>'.repeat(102)}${'</testsuite>'.repeat(102)}`, /limit of 100 levels/],
  ['TAP version 13not ok 1 adds1..1', /--data-binary/],
  ['one\ntwo\nthree\n', /neither/],
  ['PK\x03\x04…', /ZIP/],
  [' \n', /empty/],
])('names the cause for %j', (text, cause) => {
  expect(() => readResults(uploadedText(Buffer.from(text)))).toThrow(cause);
});

it('gives failures or a cause for any mix of those outputs', () => {
  const lines = Object.values(OUTPUTS).flatMap(([text]) => text.split(/\n|(?=<)/));
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...lines, '&#0;', '&#xD800;')), (mix) => {
      try {
        for (const { name, output } of readResults(mix.join('\n')).tests) {
          expect(name).toMatch(/^[^\n\0]+$/);
          expect(output.isWellFormed() && !output.includes('\0')).toBe(true);
        }
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('reads any test’s name back from its report', () => {
  const text = fc.string({ unit: fc.constantFrom('a', ' ', '\n', '\u2028', '```', 'commit: ', 'file: ', '$(', "'") });
  fc.assert(
    fc.property(text, text, (file, name) => {
      const failure = failureOf(`${file}.js`, [name], []);
      const read = testInReport(reportOfTest(failure, { commit: 'abcdef1' }));
      expect(read).toEqual({ file: failure.file, name: failure.name, commit: 'abcdef1' });
    }),
    { seed: 1 },
  );
});

it('knows a file again in another folder, but not another file of the same name', () => {
  const tests = [{ file: '/one/web/a.test.js' }, { file: '/one/api/a.test.js' }];
  expect(bestFileMatch(tests, '/two/api/a.test.js')).toBe(tests[1]);
  expect(bestFileMatch(tests, 'api/a.test.js')).toBe(tests[1]);
  expect(bestFileMatch(tests, 'cli/a.test.js')).toBeUndefined();
});

const notSeen = { status: 'needs_human', stop: stopFor('not_reproduced') };

it.each([
  [{ status: 'resolved' }, {}, 'recheck'],
  [{ status: 'closed' }, {}, 'reopen'],
  [{ status: 'closed' }, { atNewCommit: false }, null],
  [{ status: 'closed' }, { onBranch: false }, null],
  [{ status: 'closed' }, { isDuplicate: true }, null],
  [{ ...notSeen, status: 'deferred' }, {}, null],
  [{ status: 'fixed' }, {}, null],
  [{ status: 'triage' }, { attempts: 0 }, 'start'],
  [notSeen, {}, 'retry'],
  [notSeen, { attempts: 3 }, null],
])('another failure of an issue that is %j, seen with %j, leads to %s', (state, seen, move) => {
  const usual = { onBranch: true, atNewCommit: true, start: true, isDuplicate: false, attempts: 1 };
  expect(afterRepeat({ ...newWorkflow('standard'), ...state }, { ...usual, ...seen })).toBe(move);
});
