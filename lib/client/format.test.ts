import { expect, test } from 'vitest';
import { duration, fileSize, relativeTime } from './format';

test.each([
  [-5, '0 ms'],
  [999, '999 ms'],
  [9999, '9.9 s'],
  [59_999, '59 s'],
  [61_000, '1 min 1 s'],
  [3_660_000, '1 h 1 min'],
])('%d ms reads as %s', (ms, words) => expect(duration(ms)).toBe(words));

test.each([
  ['2026-03-10T12:00:30Z', 'just now'],
  ['2026-03-10T11:55:00Z', '5 min ago'],
  ['2026-03-09T13:00:00Z', '23 h ago'],
  ['2026-03-13T11:59:00Z', 'in 3 days'],
])('%s reads as %s', (at, words) => expect(relativeTime(at, Date.parse('2026-03-10T12:00:00Z'))).toBe(words));

test('sizes use the unit that fits', () => {
  expect([1, 2048, 10 * 1024 ** 2].map(fileSize)).toEqual(['1 byte', '2 KB', '10 MB']);
});
