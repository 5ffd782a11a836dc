import { languagesWith } from '@/runner/ecosystems';
import { isTestPath } from '@/lib/domain/patch';
import { shorten } from '@/lib/domain/text/clip';
import { recordTrail } from '@/runner/job/recorder';
import type { Reproducer } from '../bug/run-reproducer';
import type { Checkout, Finished } from '@/runner/workspace/types';
import { limitProcessor, limitsAfter, withProcessorTime } from '../trials/processor-time';
import { priceOf } from '../trials/work';
import { mapFrames, parseStackTraces, type MappedFrame } from '../stack-traces';
import { placeOf } from './code-lines';
import { traceReproducer, traceTests, type Tracing } from './cover';
import type { Focus, Sources } from '@/runner/ecosystems/kit/locate/capability';
import { sumTraces, type Executed, type Trace } from '@/runner/ecosystems/kit/locate/coverage';
import { passingExecutions, type Execution } from './executions';
import { focusOn } from './focus';
import { nearestTestsCommand } from './nearest-tests';
import type { Spectra } from './signals/spectrum';

export interface Runs extends Spectra {
  /** By the failing run. Empty if no tracer saw it. */
  executed: Executed;
  stacks: MappedFrame[][];
}

/** Runs that an intermittent bug gets to show itself under the tracer. */
const ATTEMPTS = 10;
/** A backstop for the one run of the suite. The tests that ended by then are used. */
const SUITE_SECONDS = 300;
const SUITE_WORK = 12_000;
/** With fewer passing runs than this, nearby inputs are tried for more. */
const ENOUGH_PASSING = 6;
/** The notice comes from a folder that the project's code can write to. */
const MAX_NOTICE = 400;
const NEARBY_WORK = 10_000;

const executionOf = (traces: readonly Trace[]): Execution => ({ testFile: null, parts: [sumTraces(traces)] });
/** A server's error shows in its own output, not in that of the script which called it. */
const outputOf = ({ run, besideOutput }: Pick<Finished, 'run' | 'besideOutput'>) => `${run.output}\n\n${besideOutput}`;

/** Finds the frames of a text that lie in the project's own code. */
export async function stackReader(sources: Sources, checkout?: Checkout) {
  const build = checkout && { root: checkout.inside.root, readFile: (path: string) => checkout.readFile('root', path) };
  const packages = await Promise.all(languagesWith('locate').map(async (language) => language.packages?.(sources)));
  const target = { files: sources.files, packages: new Map(packages.flatMap((own) => [...(own ?? [])])), build };
  return async (text: string) =>
    (await mapFrames(parseStackTraces(text), target))
      .map((stack) => stack.filter(({ file }) => !isTestPath(file)))
      .filter((stack) => stack.length > 0);
}

/** Those nearest to the failing run if they can be run by themselves, and else all. */
async function passingTests(tracing: Tracing, focus: Focus) {
  const { workspace } = tracing.context;
  const { test, timeouts } = workspace.config;
  if (!test) return { tests: [], isPartial: false };
  const timeoutSeconds = Math.min(timeouts.test, SUITE_SECONDS);
  async function trace(command: string) {
    const request = { label: 'Tests, traced', command, timeoutSeconds, beside: 'services', quiet: true } as const;
    const { result, traces } = await traceTests(tracing, request, focus, SUITE_WORK);
    const { exitCode } = result.run;
    return { tests: passingExecutions(traces, exitCode === 0), isPartial: command !== test || exitCode === null };
  }
  const narrowed = await nearestTestsCommand(workspace, tracing.sources, focus);
  const nearest = narrowed ? await trace(narrowed) : null;
  return nearest?.tests.length ? nearest : trace(test);
}

/** Traces the failure, and passing runs to compare it with. `nearby` are scripts with one of its inputs changed. */
export async function observeRuns(
  tracing: Tracing,
  reproducer: Reproducer,
  nearby: readonly string[],
  clues = '',
  beforeSuite?: (runs: Runs) => Promise<void>,
): Promise<Runs> {
  const [passing, alike]: [Execution[], Execution[]] = [[], []];
  const first = await withProcessorTime(tracing.checkout, (checkout) =>
    traceReproducer({ ...tracing, checkout }, reproducer),
  );
  let seen = first.value;
  while (seen.result.reading === 'absent' && passing.length < ATTEMPTS - 1) {
    passing.push(executionOf(seen.traces));
    seen = await traceReproducer(tracing, reproducer);
  }
  const stacksIn = await stackReader(tracing.sources, tracing.checkout);
  const own = await stacksIn(outputOf(seen.result));
  // The report's line numbers may be of another version, so they count only when the run itself shows none.
  const stacks = [...(own.length > 0 ? own : await stacksIn(reproducer.reportText)), ...(await stacksIn(clues))];
  const executed = sumTraces(seen.traces);
  const runs = { failure: { testFile: null, parts: [executed] }, alike, passing, executed, stacks };
  if (executed.size === 0 && seen.missingTools.length > 0) {
    const finding = `${shorten(seen.missingTools.join(' '), MAX_NOTICE)} The suspects come from stack frames, history and words alone.`;
    recordTrail(tracing.context.recorder, 'Traced the reproducer', finding);
  }
  await beforeSuite?.(runs);
  if (executed.size === 0) return runs;

  const focus = await focusOn(executed, tracing.sources, reproducer);
  const { tests, isPartial } = await passingTests(tracing, focus);
  for (const test of tests) passing.push(test);
  const crash = own[0]?.[0];
  const limits = limitsAfter(first.processorMs, first.value.result.run.durationMs);
  const limited = { ...tracing, checkout: limitProcessor(tracing.checkout, limits.processorSeconds) };
  const seconds = Math.min(limits.timeoutSeconds, tracing.context.workspace.config.timeouts.reproducer);
  for (const script of nearby.slice(0, Math.ceil(NEARBY_WORK / priceOf('command', first.processorMs)))) {
    if (passing.length >= ENOUGH_PASSING) break;
    const { result, traces } = await traceReproducer(limited, { ...reproducer, script }, seconds);
    const thrown = (await stacksIn(outputOf(result)))[0]?.[0];
    // Its expectation is stale, so a failed check says nothing: it passes if it gets past the crash, or passes outright.
    if (result.reading === 'absent' || (crash && !thrown && result.reading === 'present'))
      passing.push(executionOf(traces));
    else if (crash && thrown && placeOf(crash) === placeOf(thrown)) alike.push(executionOf(traces));
  }
  return { ...runs, isPartial };
}
