import { expect, test } from 'vitest';
import { readOptions } from './options';

const read = (flags) => readOptions(`--agent api --model m ${flags}`.split(' '));

test('reads the prices of input and output', () => {
  expect(read('--prices 0.5,15').agent.prices).toMatchObject({ input: 0.5, output: 15 });
});

test.each([
  ['--prices ,', '--prices: must be two numbers'],
  ['--prices 3,0.3,15', '--prices: must be two numbers'],
  ['--prices 3,15 --base-url localhost:1', '--base-url: must be an http'],
  ['--prices 3,15 --command mine', 'only for --agent command'],
  ['--help', 'Usage:'],
])('refuses %s', (flags, message) => {
  expect(() => read(flags)).toThrow(message);
});
