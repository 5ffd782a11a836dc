import { describe, expect, it } from 'vitest';
import { tap } from '.';

const lines = (tests) => tests.map(({ file, name, status }) => [status, file, name].filter(Boolean).join(' '));

describe('reading TAP', () => {
  it('names assertions after the comment above them, and reads past diagnostics', () => {
    const text = `TAP version 13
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
    expect(lines(tap.read(text.replaceAll('\n', '\r\n')))).toEqual([
      'passed adds › should be equal',
      'failed adds › should be equal',
      'skipped rounds › half # up',
      'skipped rounds › down',
    ]);
  });

  it('puts subtests under their parent, without durations', () => {
    const text = `TAP version 14
# Subtest: a.js
    # Subtest: sums
        ok 1 - one
        1..1
    ok 1 - sums # time=3ms
    1..1
ok 1 - a.js # time=80ms
1..1`;
    expect(lines(tap.read(text))).toEqual(['passed a.js › sums › one', 'passed a.js › sums', 'passed a.js']);
  });

  it('does not rename a test because the one before it failed', () => {
    expect(lines(tap.read('1..2\nnot ok 1 first\n# (in test file a.bats)\nok 2 second'))[1]).toBe('passed second');
  });

  it('does not take a stray "ok" for TAP', () => {
    expect(tap.read('ok  \texample.com/pkg\t0.1s\nok 1\n')).toBeNull();
  });
});
