import { expect, it } from 'vitest';
import { repositoryInMemory } from '@/test/support/repository-in-memory';
import { ECOSYSTEMS } from '@/runner/ecosystems';
import { example } from '@/runner/ecosystems/go/reproduce/examples';

const goReproduce = ECOSYSTEMS.find(({ name }) => name === 'go').reproduce;

const stdout = `=== RUN   TestRegressionProbe

panic: no such amount

goroutine 6 [running]:
panic({0x1, 0x2})
\t/go/src/runtime/panic.go:783 +0x132
example.TestRegressionProbe(0x3)
\t/tmp/probe_regression_test.go:20 +0x1d
--- FAIL: TestRegressionProbe (0.00s)
`;

it.each([
  ['This panics.', true],
  ['This panics with "no such amount".', false],
])('tells whether the example’s own panic on an error is unlike %j', async (report, unlikeReport) => {
  const reader = await goReproduce.open({ repository: repositoryInMemory(example.files), base: 'base' }, report);
  const run = async () => ({ stdout, output: stdout, timedOut: false });
  const { fatal } = await reader.read(example.code)[0].observe(run, { texts: [], env: {} });
  expect(fatal).toMatchObject({ message: 'no such amount', deliberate: true, unlikeReport });
});
