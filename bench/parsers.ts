/** Shows that reading stack traces and reports takes linear time: 16 times the text should take about 16 times as long, not 256. */
import { readReport } from '@/runner/bug-report/read-report';
import { goodReleases } from '@/runner/bug-report/releases';
import { mapFrames, parseStackTraces } from '@/runner/engine/stack-traces';

const SMALL = 50_000;
const GROWTH = 16;
const ROUNDS = 3;

/** A start, and a piece to repeat after it. Each aims at one of a parser's patterns or loops. */
type Inputs = Record<string, [start: string, piece: string]>;

const TRACES: Inputs = {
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

const REPORTS: Inputs = {
  'real sentences': ['', 'I expected `3`, but `f(1)` gives 4. '],
  'one sentence': ['', 'should be 1.2.0 and '],
  questions: ['', "shouldn't it not "],
  spaces: ['Expected:', ' '],
  'open brackets': ['', 'f(['],
  'open quotes': ['', " 'a"],
  backticks: ['', '`` ` '],
  fences: ['', '```js\n'],
  labels: ['', '**Expected:** 3\n'],
  'table cells': ['| call | 1.0.0 |\n', '| `f(1)` '],
  'table rows': ['| call | Expected |\n', '| `f(1)` | 2 |\n'],
  'HTML comments': ['', '<!-- '],
  transcript: ['```\n', '> f(1)\n2\n'],
  'member chain': ['f()', '.a'],
  digits: ['gives ', '1'],
  indentation: ['', '    a\n\n'],
};

const target = { files: new Set(['cart.js', 'a.py']), packages: new Map<string, string>() };

const PARSERS: Record<string, [Inputs, (text: string) => unknown]> = {
  'Stack traces': [TRACES, (text) => mapFrames(parseStackTraces(text), target)],
  Reports: [REPORTS, (description) => [readReport({ title: '', description, answers: [] }), goodReleases(description)]],
};

async function fastest(parse: (text: string) => unknown, [start, piece]: Inputs[string], size: number) {
  const text = start + piece.repeat(size / piece.length);
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const began = performance.now();
    await parse(text);
    times.push(performance.now() - began);
  }
  return Math.min(...times);
}

for (const [name, [inputs, parse]] of Object.entries(PARSERS)) {
  const rows = [];
  for (const [input, shape] of Object.entries(inputs)) {
    const [small, large] = [await fastest(parse, shape, SMALL), await fastest(parse, shape, SMALL * GROWTH)];
    rows.push({
      input,
      '50 kB (ms)': small.toFixed(1),
      '800 kB (ms)': large.toFixed(1),
      ratio: (large / small).toFixed(1),
    });
  }
  console.log(name);
  console.table(rows);
}
