import { expect, it } from 'vitest';
import { readProgram } from './program';

it.each([
  ["self.assertEqual('a' in tags(), False)", "assert ('a' in tags()) == False"],
  ['self.assertEqual(name() or None, 3)', 'assert (name() or None) == 3'],
  ['self.assertIsNone(not name())', 'assert (not name()) is None'],
  ['self.assertAlmostEqual(half(), 1 - 0.5)', 'assert round(half() - (1 - 0.5), 7) == 0'],
  ['self.assertAlmostEqual(third(), 0.33, places=2)', 'assert round(third() - 0.33, 2) == 0'],
  ['self.assertAlmostEqual(third(), 0.33, 2)', 'assert round(third() - 0.33, 2) == 0'],
  ['self.assertAlmostEqual(third(), 0.3, delta=0.1)', 'assert abs(third() - 0.3) <= 0.1'],
  ["self.assertAlmostEqual(half(), 0.5, msg='half')", 'assert round(half() - 0.5, 7) == 0'],
])('keeps the meaning of %s', (code, plain) => expect(readProgram(code).source).toBe(plain));
