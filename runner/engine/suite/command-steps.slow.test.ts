import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { quote } from '@/runner/sandbox/shell';
import { readScripts } from '@/runner/ecosystems/node/guards/package-json';
import { commandPastChecks, firstFailedCheck, splitChain, stepsOf } from './command-steps';

const scripts = { lint: 'eslint . && prettier -c .', pretest: 'tsc', test: 'pnpm lint && vitest run', build: 'rollup' };
const shown = (command) =>
  stepsOf(command, readScripts(JSON.stringify({ scripts })), []).map(({ line, isCheck }) =>
    isCheck ? `? ${line}` : line,
  );

it.each([
  ['npm test', ['? tsc', '? eslint . && prettier -c .', 'vitest run']],
  ['run-s build lint && jest', ['rollup', '? eslint . && prettier -c .', 'jest']],
  ['python3 -m ruff check . && pytest 2>&1', ['? python3 -m ruff check .', 'pytest 2>&1']],
  ['go vet ./... && go test ./lint', ['? go vet ./...', 'go test ./lint']],
  ['cross-env TZ=UTC npm run lint && jest', ['? cross-env TZ=UTC npm run lint', 'jest']],
  ['cd web && npm test', ['cd web', 'npm test']],
  ['make && (a || b)', ['make && (a || b)']],
])('finds the steps and checks of %s', (command, steps) => expect(shown(command)).toEqual(steps));

it('splits a chain at no && that is quoted', () => {
  const step = fc
    .string({ unit: fc.constantFrom('a', ' ', '&&', ';', '"', "'", '\\', '(') })
    .map((text) => `echo ${quote(text)}`);
  fc.assert(
    fc.property(
      fc.array(step, { minLength: 1 }),
      (steps) => void expect(splitChain(steps.join(' && '))).toEqual(steps),
    ),
    { seed: 1 },
  );
});

it('goes on after a check that fails, and after no other step', () => {
  const steps = stepsOf('test 1 = 2 && echo first && false && echo second', null, ['test 1 = 2']);
  const { stdout, status } = spawnSync('sh', ['-c', commandPastChecks(steps)], { encoding: 'utf8' });
  expect([status, stdout.includes('first'), stdout.includes('second')]).toEqual([1, true, false]);
  expect(firstFailedCheck(steps, stdout)).toBe('test 1 = 2');
});
