import { isTestPath } from '@/lib/domain/patch';
import type { Reproducer } from '../../../reproducer/run-reproducer';
import { mapFrames, parseStackTraces, type MappedFrame } from '../stack-traces';
import { traceCommand, traceReproducer, type Tracing } from './cover';
import { executionOf, passingExecutions, type Execution } from './executions';
import { packagesOf } from './sources';

export interface Failure {
  execution: Execution;
  stacks: MappedFrame[][];
}

/** Runs that an intermittent bug gets to show itself under the tracer. */
const ATTEMPTS = 10;
/** A longer suite is stopped: the tests that ended by then are a sample, and that is enough for a spectrum. */
const SUITE_SECONDS = 45;

/** Traces the reproducer until it fails. Runs in which it passed meanwhile are the nearest passing runs there are. */
export async function observeFailure(
  tracing: Tracing,
  reproducer: Reproducer,
): Promise<Failure & { passes: Execution[] }> {
  const passes: Execution[] = [];
  let seen = await traceReproducer(tracing, reproducer);
  while (seen.result.reading === 'absent' && passes.length < ATTEMPTS - 1) {
    passes.push(executionOf(seen.traces));
    seen = await traceReproducer(tracing, reproducer);
  }
  const { checkout, sources } = tracing;
  const build = { root: checkout.inside.root, readFile: (path: string) => checkout.readFile('root', path) };
  const target = { files: sources.files, packages: await packagesOf(sources), build };
  const stacksIn = async (text: string) =>
    (await mapFrames(parseStackTraces(text), target))
      .map((stack) => stack.filter(({ file }) => !isTestPath(file)))
      .filter((stack) => stack.length > 0);
  // The report's line numbers may be of another version, so they count only when the run itself shows none.
  const own = await stacksIn(seen.result.runs.at(-1)?.output ?? '');
  return {
    execution: executionOf(seen.traces),
    stacks: own.length > 0 ? own : await stacksIn(reproducer.reportText),
    passes,
  };
}

/** What each passing test of the project executes. */
export async function observeTests(tracing: Tracing): Promise<Execution[]> {
  const { test, timeouts } = tracing.context.workspace.config;
  if (!test) return [];
  const timeoutSeconds = Math.min(timeouts.test, SUITE_SECONDS);
  const { result, traces } = await traceCommand(tracing, {
    label: 'Tests, traced',
    command: test,
    timeoutSeconds,
    beside: 'services',
    quiet: true,
  });
  return passingExecutions(traces, result.run.exitCode === 0, isTestPath);
}
