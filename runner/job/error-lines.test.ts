import { expect, it } from 'vitest';
import { errorLines } from './error-lines';

const progress = Array.from({ length: 30 }, (_, index) => `Fetching ${index}`);

it('keeps the complaints, without colours, warnings and advice', () => {
  const output = [
    'tool warn old: this failed once',
    '\x1b[31mtool error\x1b[0m code E404',
    'tool error',
    ...progress,
    'tool error gone@1 is not here',
    'tool error A complete log is in /tmp',
  ];
  expect(errorLines(output.join('\n'))).toBe('tool error code E404\ntool error gone@1 is not here');
});

it('keeps what stands beside a lone complaint, and the last lines if there is none', () => {
  expect(errorLines([...progress, 'Failed to resolve:', 'a needs b 2', ...progress].join('\n'))).toContain(
    'Failed to resolve:\na needs b 2',
  );
  expect(errorLines(progress.join('\n')).split('\n')).toEqual(progress.slice(-8));
});

it('keeps the first and the last of many complaints', () => {
  const lines = errorLines(progress.map((line) => `error: ${line}`).join('\n')).split('\n');
  expect([lines.length, lines[0], lines.at(-1)]).toEqual([8, 'error: Fetching 0', 'error: Fetching 29']);
});
