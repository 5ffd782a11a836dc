import { randomUUID } from 'node:crypto';
import { languagesWith } from '@/runner/ecosystems';
import type { JobContext } from '@/runner/workspace/job-context';
import { runReproducer, type Reproducer } from '../bug/run-reproducer';
import type { Checkout, Command } from '@/runner/workspace/types';
import { linesOf, sumTraces, type Coverage, type Trace } from '@/runner/ecosystems/kit/locate/coverage';
import type { Sources, Tracer } from '@/runner/ecosystems/kit/locate/capability';
import { sourcesOfCheckout } from './sources';

/** A checkout in which commands can be traced. */
export interface Tracing {
  context: JobContext;
  checkout: Checkout;
  sources: Sources;
}

export async function tracingIn(context: JobContext, checkout: Checkout): Promise<Tracing> {
  return { context, checkout, sources: await sourcesOfCheckout(context, checkout) };
}

/** Gives `run` the tracers of all languages, since one command may start processes of several. */
async function traced<T>({ context, checkout, sources }: Tracing, run: (tracer: Tracer) => Promise<T>) {
  const { env, build } = context.workspace.config;
  const folder = `traces-${randomUUID()}`;
  const languages = languagesWith('locate');
  const tracers = languages.map((language) => language.tracer(checkout.inside, folder, env));
  const result = await run({
    env: Object.fromEntries(tracers.flatMap((tracer) => Object.entries(tracer.env))),
    tools: Object.fromEntries(tracers.flatMap((tracer) => Object.entries(tracer.tools))),
  });
  const recording = { checkout, folder, sources, built: Boolean(build) };
  const traces = await Promise.all(languages.map((language) => language.readTraces(recording)));
  return { result, traces: traces.flat() };
}

export async function traceReproducer(
  tracing: Tracing,
  reproducer: Reproducer,
  timeoutSeconds = tracing.context.workspace.config.timeouts.reproducer,
) {
  const options = { label: 'Reproducer, traced', quiet: true, timeoutSeconds };
  return traced(tracing, (tracer) =>
    runReproducer(tracing.context.workspace, tracing.checkout, reproducer, { ...options, ...tracer }),
  );
}

export function traceCommand(tracing: Tracing, command: Command) {
  return traced(tracing, ({ env, tools }) =>
    tracing.checkout.run({ ...command, env: { ...command.env, ...env }, tools: { ...command.tools, ...tools } }),
  );
}

export async function coverageOf(traces: readonly Trace[], sources: Sources): Promise<Coverage> {
  const coverage: Coverage = new Map();
  for (const [file, ranges] of sumTraces(traces)) {
    const source = await sources.read(file);
    if (source) coverage.set(file, { ranges, lines: linesOf(source, ranges) });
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
