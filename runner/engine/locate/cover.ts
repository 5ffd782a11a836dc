import { randomUUID } from 'node:crypto';
import { ecosystemsWith } from '@/runner/ecosystems';
import type { JobContext } from '@/runner/workspace/job-context';
import { runReproducer, type Reproducer } from '../bug/run-reproducer';
import { withPreload } from '@/runner/workspace/preload';
import type { Checkout, Command } from '@/runner/workspace/types';
import { linesOf, sumTraces, type Coverage, type Trace } from '@/runner/ecosystems/kit/locate/coverage';
import type { Focus, Sources } from '@/runner/ecosystems/kit/locate/capability';
import { wrapping } from '../trials/processor-time';
import { instrumentation } from './instrument';
import { sourcesFrom } from './sources';
import { orFromSource } from './trace-from-source';
import { withinWork } from './within-work';

/** A checkout in which commands can be traced. */
export interface Tracing {
  context: JobContext;
  checkout: Checkout;
  sources: Sources;
}

export async function tracingIn(context: JobContext, checkout: Checkout): Promise<Tracing> {
  const files = await context.workspace.repository.listFiles(checkout.commit);
  // They are read from the worktree, so that they include its patch.
  return { context, checkout, sources: sourcesFrom(files, (file) => checkout.readFile('root', file)) };
}

/** A backstop for turning a toolchain's counters into traces. */
const FINISH_SECONDS = 300;

/** Gives `run` the tracers of all languages, since one command may start processes of several. */
async function traced<T>(
  { context: { workspace }, checkout, sources }: Tracing,
  run: (checkout: Checkout, additions: Pick<Command, 'env' | 'tools'>, folder: string) => Promise<T>,
  focus?: Focus,
) {
  const folder = `traces-${randomUUID()}`;
  const ecosystems = ecosystemsWith('locate');
  const programs = Object.fromEntries(ecosystems.map(({ name, locate }) => [name, locate.tracer ?? []]));
  const { root, scratch, tools } = checkout.inside;
  const counting = await instrumentation(checkout, sources);
  const env = { INQUEST_TRACE_ROOT: root, INQUEST_TRACE_FOLDER: `${scratch}/${folder}`, ...counting?.env };
  const given = {
    env: { ...env, ...(focus && { INQUEST_TRACE_FOCUS: `${tools}/focus.json` }) },
    tools: { ...counting?.tools, ...(focus && { 'focus.json': JSON.stringify(focus) }) },
  };
  const started = counting ? wrapping(checkout, (command) => `${counting.start}\n${command}`) : checkout;
  const result = await run(started, withPreload(workspace, checkout, { programs }, given), folder);
  if (counting) {
    const finish = { label: 'Reading the coverage', command: counting.finish, timeoutSeconds: FINISH_SECONDS };
    await started.run({ ...finish, ...given, quiet: true });
  }
  const recording = { checkout, folder, sources, built: Boolean(workspace.config.build) };
  const traces = await Promise.all(ecosystems.map(({ locate }) => locate.readTraces(recording)));
  const missing = (await checkout.readFile('scratch', `${folder}/missing`)) ?? '';
  return { result, traces: traces.flat(), missingTools: [...new Set(missing.split('\n'))].filter(Boolean) };
}

export const traceReproducer = (tracing: Tracing, reproducer: Reproducer, timeoutSeconds?: number) =>
  orFromSource(tracing.context.workspace, tracing.checkout, (checkout) =>
    traceAsItIs({ ...tracing, checkout }, reproducer, timeoutSeconds),
  );

function traceAsItIs(tracing: Tracing, reproducer: Reproducer, timeoutSeconds?: number) {
  const options = { label: 'Reproducer, traced', quiet: true, timeoutSeconds };
  return traced(tracing, (checkout, additions) =>
    runReproducer(tracing.context.workspace, checkout, reproducer, { ...options, ...additions }),
  );
}

/** Tells the tests apart as finely as is affordable. Once they have taken `work`, it stops them and keeps those that ended. */
export const traceTests = (tracing: Tracing, command: Omit<Command, 'env' | 'tools'>, focus: Focus, work: number) =>
  traced(
    tracing,
    (checkout, additions, folder) =>
      withinWork(checkout, `${folder}/work`, work, (signal) => checkout.run({ ...command, ...additions, signal })),
    focus,
  );

export async function coverageOf(traces: readonly Trace[], sources: Sources): Promise<Coverage> {
  const coverage: Coverage = new Map();
  for (const [file, ranges] of sumTraces(traces)) {
    const source = await sources.read(file);
    if (source) coverage.set(file, linesOf(source, ranges));
  }
  return coverage;
}

/** What one quiet run of the reproducer executes. Empty when that is unknown, as it is for other languages. */
export async function coverReproducer(
  context: JobContext,
  checkout: Checkout,
  reproducer: Reproducer,
): Promise<Coverage> {
  const tracing = await tracingIn(context, checkout);
  return coverageOf((await traceReproducer(tracing, reproducer)).traces, tracing.sources);
}
