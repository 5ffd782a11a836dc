import { expect, it } from 'vitest';
import '@/runner/ecosystems';
import { pythonTestsIn } from './tests';

it('leaves the classes of other tests out of a test’s program, but for those that other code names', () => {
  const group = (head: string, ...names: string[]) =>
    `class ${head}:\n${names.map((name) => `    def test_${name}(self):\n        assert 1\n`).join('')}`;
  const source = group('Base', 'a') + group('First(Base)', 'b', 'c') + group('Second', 'd', 'e');
  const [, second] = pythonTestsIn('test_all.py', source);
  expect(second?.source).toBe(`class Base:\n    pass\n${group('First(Base)', 'b')}    pass\npass\n`);
});
