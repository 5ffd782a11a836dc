import fc from 'fast-check';
import { expect, test } from 'vitest';
import { appendLog, EMPTY_LOG, linesMatching, MAX_LINES, plainLine } from './log';

const logOf = (...parts) => parts.reduce((log, text, cursor) => appendLog(log, { text, cursor }), EMPTY_LOG);

test('a colour holds over line ends until it is reset', () => {
  expect(logOf('\x1b[31mone\ntwo\x1b[0m\nthree').lines).toEqual(['\x1b[31mone', '\x1b[31mtwo\x1b[0m', 'three']);
});

test('the lines are the same wherever the chunks were cut', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '\n', '\r\n', '\x1b[32m', '\x1b[0m'), maxLength: 30 });
  const property = fc.property(text, fc.nat(60), (whole, at) => {
    expect(logOf(whole.slice(0, at), whole.slice(at)).lines).toEqual(logOf(whole).lines);
  });
  fc.assert(property, { seed: 1 });
});

test('past its limit a log keeps its end, and counts what it dropped', () => {
  const log = logOf('x\n'.repeat(MAX_LINES + 2), 'the end');
  expect([log.lines.length, log.dropped, log.lines.at(-1)]).toEqual([MAX_LINES, 3, 'the end']);
});

test('a search sees the text that is shown: no colour codes, and no overdrawn progress', () => {
  const { lines } = logOf('not \x1b[31mok\x1b[0m (1)\n10%\r100%\r\n[31m\n');
  expect(lines.map(plainLine)).toEqual(['not ok (1)', '100%', '[31m', '']);
  expect(['NOT OK (', '10%', '31m'].map((text) => linesMatching(lines, text))).toEqual([[0], [], [2]]);
});
