import { describe, expect, it } from 'vitest';
import { identify } from './identify';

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
