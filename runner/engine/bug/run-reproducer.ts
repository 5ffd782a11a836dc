import type { Run } from '@/lib/contracts/evidence';
import { readExecution, type ReproducerReading } from '@/lib/domain/investigation/read-execution';
import type { Reading } from '@/lib/domain/vocabulary';
import { orBlocked } from '@/runner/job/blocked';
import type { Checkout, Command, Finished, Workspace } from '@/runner/workspace/types';
import { quote } from '@/runner/sandbox/shell';

export interface Reproducer {
  script: string;
  /** All the text of the report: an error that it quotes is the bug, however much it looks like a broken script. */
  reportText: string;
}

export interface Observation {
  reading: Reading;
  /** Why the reading is `broken`. */
  problem: string | null;
  runs: Run[];
}

export type RunOptions = Pick<Command, 'label' | 'env' | 'quiet' | 'tools' | 'signal' | 'onOutput'> & {
  timeoutSeconds?: number;
  /** A stricter reading of a run than its exit code gives. */
  judge?: (run: Run, stdout: string) => ReproducerReading | Promise<ReproducerReading>;
};

export const asExecutable = (script: string) => (script.startsWith('#!') ? script : `#!/bin/sh\n${script}`);

/** The command that runs a script as a reproducer, with nothing beside it. */
export const reproducerCommand = ({ inside }: Checkout, script: string, tools: Command['tools'] = {}) => ({
  command: quote(`${inside.tools}/reproducer`),
  tools: { ...tools, reproducer: asExecutable(script) },
  cwd: 'root' as const,
});

/** Lends a clean checkout of the commit under investigation, for runs that back no verdict of their own. */
export const onBase = async <T>(workspace: Workspace, work: (checkout: Checkout) => Promise<T>) =>
  orBlocked(await workspace.withCheckout({ commit: workspace.base, quiet: true }, work));

/** Runs the reproducer once, from the repository root, with the project's services and app beside it. */
export async function runReproducer(
  workspace: Workspace,
  checkout: Checkout,
  { script, reportText }: Reproducer,
  options: RunOptions,
): Promise<Observation & Pick<Finished, 'run' | 'besideOutput'>> {
  const {
    timeoutSeconds = workspace.config.timeouts.reproducer,
    judge = (run) => readExecution(run, reportText, script),
  } = options;
  let result = { reading: 'broken', reason: 'It was not read.' } as ReproducerReading;
  const { run, startProblem, besideOutput } = await checkout.run({
    ...options,
    timeoutSeconds,
    ...reproducerCommand(checkout, script, options.tools),
    beside: 'app',
    read: async (finished, stdout) => (result = await judge(finished, stdout)).reading,
  });
  const seen = { run, runs: [run], besideOutput };
  if (startProblem) return { ...seen, reading: 'broken', problem: startProblem };
  const limit = run.timedOut
    ? ` That is ${Math.ceil(timeoutSeconds)} s here; a project's settings can allow more.`
    : '';
  return { ...seen, reading: result.reading, problem: result.reading === 'broken' ? result.reason + limit : null };
}
