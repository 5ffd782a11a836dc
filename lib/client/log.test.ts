import { expect, test } from 'vitest';
import { appendLog, EMPTY_LOG, LOG_TAIL } from './log';

test('a log grows by its parts and remembers where to go on', () => {
  const log = appendLog(appendLog(EMPTY_LOG, { text: 'one\n', cursor: 1 }), { text: 'two\n', cursor: 2 });
  expect(log).toEqual({ text: 'one\ntwo\n', cursor: 2, cut: false });
});

test('a long log keeps whole lines of its end, and says that it was cut', () => {
  const log = appendLog(EMPTY_LOG, { text: `${'a line\n'.repeat(LOG_TAIL)}the end\n`, cursor: 1 });
  expect(log.cut).toBe(true);
  expect(log.text.length).toBeLessThanOrEqual(LOG_TAIL);
  expect(log.text).toMatch(/^(?:a line\n)+the end\n$/);
});

test('one endless line is cut, not lost', () => {
  expect(appendLog(EMPTY_LOG, { text: `${'x'.repeat(2 * LOG_TAIL)}\n`, cursor: 1 }).text).toHaveLength(LOG_TAIL);
});
