/** Shows that reading stack traces takes linear time: 16 times the text should take about 16 times as long, not 256. */
import { mapFrames, parseStackTraces } from '@/runner/investigators/builtin/stack-traces';

const SMALL = 100_000;
const GROWTH = 16;
const ROUNDS = 5;

/** A start, and a piece to repeat after it. Each aims at one of the parser's patterns or loops. */
const INPUTS: Record<string, [string, string]> = {
  'real frames': ['Error: no\n', '    at sum (/srv/shop/cart.js:12:9)\n'],
  'chained causes': ['', 'Caused by: Error: no\n    at sum (/srv/cart.js:1:2)\n'],
  'Python frames': ['', '  File "/app/a.py", line 4, in f\n    f()\n'],
  spaces: ['x', ' '],
  'open brackets': ['    at ', 'f ('],
  'line numbers': ['    at f', ':1'],
  digits: ['    at f:', '1'],
  'unclosed File': ['', 'File "'],
  'nested eval': ['    at eval (', 'eval at f ('],
  'dotted name': ['\tat ', 'a.'],
  'at signs': ['', 'a@'],
  'colour codes': ['', '\x1b[1;'],
  panics: ['', " panicked at '"],
  'blank lines': ['at /a.js:1:1', '\n'],
};

const target = { files: new Set(['cart.js', 'a.py']), packages: new Map<string, string>() };

async function fastest([start, piece]: [string, string], size: number): Promise<number> {
  const text = start + piece.repeat(size / piece.length);
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const began = performance.now();
    await mapFrames(parseStackTraces(text), target);
    times.push(performance.now() - began);
  }
  return Math.min(...times);
}

const rows = [];
for (const [input, shape] of Object.entries(INPUTS)) {
  const [small, large] = [await fastest(shape, SMALL), await fastest(shape, SMALL * GROWTH)];
  rows.push({
    input,
    '100 kB (ms)': small.toFixed(1),
    '1.6 MB (ms)': large.toFixed(1),
    ratio: (large / small).toFixed(1),
  });
}
console.table(rows);
