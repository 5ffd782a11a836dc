import { expect, it } from 'vitest';
import { areTolerated } from './commands';

const unused = (line: number, name: string) => `${line}:7  error  '${name}' is never used  no-unused-vars`;
const BEFORE = [unused(1, 'a'), unused(20, 'b'), unused(31, 'c'), '4:1  error  Missing semicolon  semi'];

it.each([
  [unused(9, 'total'), true],
  ['9:1  warning  Unexpected console statement  no-console', true],
  ['9:1  error  Missing semicolon  semi', false],
  ["9:1  error  'total' is not defined  no-undef", false],
])('where the lint already fails, tolerates “%s”: %s', (line, expected) => {
  expect(areTolerated(BEFORE, [line])).toBe(expected);
});
