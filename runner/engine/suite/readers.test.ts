import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { identify } from './identify';
import { readJestJson, readJournal } from './read-json';
import { readJUnit } from './read-junit';
import { readTap } from './read-tap';

const lines = (report) => report.tests.map(({ file, name, status }) => [status, file, name].filter(Boolean).join(' '));

describe('readTap', () => {
  it('names assertions after the comment above them, and reads past diagnostics', () => {
    const tap = `TAP version 13
# adds
ok 1 should be equal
not ok 2 should be equal
  ---
    stack: |-
      not ok 9 quoted
  ...
# rounds
ok 3 half \\# up # SKIP later
not ok 4 - down # TODO
1..4
# tests 4`;
    expect(lines(readTap(tap.replaceAll('\n', '\r\n')))).toEqual([
      'passed adds › should be equal',
      'failed adds › should be equal',
      'skipped rounds › half # up',
      'skipped rounds › down',
    ]);
  });

  it('puts subtests under their parent, without durations', () => {
    const tap = `TAP version 14
# Subtest: a.js
    # Subtest: sums
        ok 1 - one
        1..1
    ok 1 - sums # time=3ms
    1..1
ok 1 - a.js # time=80ms
1..1`;
    expect(lines(readTap(tap))).toEqual(['passed a.js › sums › one', 'passed a.js › sums', 'passed a.js']);
  });

  it('does not rename a test because the one before it failed', () => {
    expect(lines(readTap('1..2\nnot ok 1 first\n# (in test file a.bats)\nok 2 second'))[1]).toBe('passed second');
  });

  it('does not take a stray "ok" for TAP', () => {
    expect(readTap('ok  \texample.com/pkg\t0.1s\nok 1\n')).toBeNull();
  });
});

describe('readJUnit', () => {
  it('reads nested suites, failures, errors and skips', () => {
    const xml = `<?xml version="1.0"?><testsuites><testsuite name="shop.CartTest">
      <testcase classname="shop.CartTest" name="a &amp; b"><system-out><![CDATA[<failure/>]]></system-out></testcase>
      <testcase classname="shop.CartTest" name="fails"><failure message="no">at Cart.java:3</failure></testcase>
      <testsuite name="inner" file="cart.rb"><testcase name="throws"><error/></testcase>
      <testcase name="later"><skipped/></testcase></testsuite></testsuite></testsuites>`;
    expect(lines(readJUnit(`\uFEFF${xml}`))).toEqual([
      'passed shop.CartTest › a & b',
      'failed shop.CartTest › fails',
      'failed cart.rb shop.CartTest › inner › throws',
      'skipped cart.rb shop.CartTest › inner › later',
    ]);
  });

  it('reads pytest’s classes, parameters and files that could not be collected', () => {
    const xml = `<testsuites><testsuite name="pytest">
      <testcase classname="" name="tests.test_bad" file="tests/test_bad.py"><error message="collection failure"/></testcase>
      <testcase classname="tests.test_a" name="test_sum[1-2]" file="tests/test_a.py" line="3"/>
      <testcase classname="tests.test_a.TestCart" name="test_x" file="tests/test_a.py"><skipped type="pytest.xfail"/></testcase>
      </testsuite></testsuites>`;
    expect(lines(readJUnit(xml, 'pytest'))).toEqual([
      'failed tests/test_bad.py (the file as a whole)',
      'passed tests/test_a.py test_sum[1-2]',
      'skipped tests/test_a.py TestCart › test_x',
    ]);
  });
});

it('keeps the results before a line that a killed process left half written', () => {
  const journal = '{"runner":"Mocha"}\n{"file":"a.js","names":["x","y"],"status":"passed"}\n{"file":"a.';
  expect(lines(readJournal(journal))).toEqual(['passed a.js x › y']);
});

it('gives no report, or a list of tests, for any text', () => {
  const piece = fc.constantFrom(
    '<testsuite',
    '<testcase/>',
    '>',
    '</',
    '1..2\n',
    'ok ',
    '  ---\n',
    '{',
    '"',
    '# ',
    '\n',
  );
  fc.assert(
    fc.property(fc.string({ unit: piece }), (text) => {
      for (const report of [readTap(text), readJUnit(text), readJournal(text), readJestJson(text, 'Jest')]) {
        expect(report === null || Array.isArray(report.tests)).toBe(true);
      }
    }),
    { seed: 1 },
  );
});

describe('identify', () => {
  const ids = (root, ...tests) =>
    identify([{ runner: 'Jest', tests: tests.map(([file, name]) => ({ file, name, status: 'passed' })) }], {
      roots: [root],
      workdir: 'apps',
      files: ['apps/api/tests/test_a.py'],
    }).map(({ id }) => id);

  it('numbers repeated names within their own file', () => {
    expect(ids('/r', ['/r/a.js', 'x'], ['/r/b.js', 'x'], ['file:///r/a.js', 'x'])).toEqual([
      'a.js › x',
      'b.js › x',
      'a.js › x (2)',
    ]);
  });

  it('leaves the checkout’s place out of names, and completes relative paths', () => {
    expect(ids('/r', ['tests/test_a.py', 'reads /r/data'], ['new.py', 'y'])).toEqual([
      'apps/api/tests/test_a.py › reads data',
      'apps/new.py › y',
    ]);
  });
});
