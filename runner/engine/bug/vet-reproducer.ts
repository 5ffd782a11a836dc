/** Checks, once and before a reproducer is accepted, that its result has to do with the project at all. */
import type { Run } from '@/lib/contracts/evidence';
import { withoutEscapes } from '@/lib/domain/text/clean-log';
import { complaintIn, controlProblem } from '@/lib/domain/investigation/not-the-bug/control';
import { emptySubmoduleProblem } from '@/lib/domain/investigation/not-the-bug/missing-input';
import { noTestsProblem } from '@/lib/domain/investigation/not-the-bug/no-tests';
import { refusedArgumentIn } from '@/lib/domain/investigation/not-the-bug/refused-argument';
import { REQUEST_LOG, requestWatchers, unansweredProblem } from '@/lib/domain/investigation/not-the-bug/requests';
import { describeUnrelatedError } from '@/lib/domain/investigation/not-the-bug/unrelated-error';
import { quote } from '@/runner/sandbox/shell';
import type { Workspace } from '@/runner/workspace/types';
import { runWithoutProject } from './control-run';
import { earlyCrashProblem } from './early-crash';
import { ownMistakeProblem } from './own-mistakes';
import { onBase, reproducerCommand, type Reproducer } from './run-reproducer';
import { runUnsilenced, silencedToolProblem } from './silenced-errors';

/** Why a reproducer is broken, with the further run that shows it if one was needed. That run is not yet recorded. */
export interface Objection {
  problem: string;
  run?: Run;
}

type Vetted = Pick<Run, 'exitCode' | 'output'> & { durationMs?: number };

/** Those that could not be fetched. */
async function submodulesOf({ repository, base }: Workspace): Promise<string[]> {
  const entries = (await repository.git(['ls-tree', '-r', '-d', '-z', base])).split('\0');
  const input = entries
    .flatMap((entry) => /^160000 commit (\w+\t.+)/.exec(entry)?.[1] ?? [])
    .map((link) => `${link}\n`);
  const missing = await repository.git(['cat-file', '--batch-check=%(objectname) %(rest)'], { input: input.join('') });
  return input
    .filter((link) => missing.includes(`${link.split('\t')[0]} missing\n`))
    .map((link) => link.slice(link.indexOf('\t') + 1, -1));
}

async function checkRequests(workspace: Workspace, { script, reportText }: Reproducer): Promise<Objection | null> {
  const watchers = Object.entries(requestWatchers(script));
  if (watchers.length === 0) return null;
  return onBase(workspace, async (checkout) => {
    const clients = Object.fromEntries(watchers.map(([name, text]) => [`clients/${name}`, text]));
    const { command, ...rest } = reproducerCommand(checkout, script, clients);
    const { run } = await checkout.run({
      ...rest,
      label: 'Reproducer, its requests watched',
      command: `PATH=${quote(`${checkout.inside.tools}/clients`)}:$PATH ${command}`,
      timeoutSeconds: workspace.config.timeouts.reproducer,
      quiet: true,
      env: { [REQUEST_LOG]: `${checkout.inside.scratch}/requests` },
      beside: 'app',
    });
    const log = (await checkout.readFile('scratch', 'requests')) ?? '';
    const problem = unansweredProblem({ log, script, reportText, hasApp: Boolean(workspace.config.app) });
    return problem ? { problem, run } : null;
  });
}

/** An argument that the project once knew, or only documents, may be the bug even if the report does not name it. */
async function refusedArgumentProblem(
  { repository, base }: Workspace,
  { script, reportText }: Reproducer,
  output: string,
) {
  const refused = refusedArgumentIn(output, script, reportText);
  if (!refused || (await repository.git(['log', '-1', '--format=%H', `-S${refused.name}`, base])).trim()) return null;
  return describeUnrelatedError(refused);
}

/** `run` is one of the script's runs on the base: a failing one, if any failed. Null if there is no objection. */
export async function vetReproducer(
  workspace: Workspace,
  reproducer: Reproducer,
  run: Vetted,
): Promise<Objection | null> {
  const { script, reportText } = reproducer;
  const output = withoutEscapes(run.output);
  const failed = run.exitCode !== 0;
  const problem =
    noTestsProblem(output) ?? (failed ? emptySubmoduleProblem(output, script, await submodulesOf(workspace)) : null);
  if (problem) return { problem };
  const unanswered = await checkRequests(workspace, reproducer);
  if (unanswered || !failed) return unanswered;

  // A script may wait in vain for what is gone. One that does not need the project takes as long as it did before.
  const limit = Math.min(20 + (run.durationMs ?? 0) / 100, workspace.config.timeouts.reproducer);
  const complaint = complaintIn(output, script, reportText);
  if (complaint) {
    const control = await runWithoutProject(workspace, script, limit);
    const same = control.exitCode === run.exitCode && controlProblem(complaint, output, withoutEscapes(control.output));
    if (same) return { problem: same, run: control };
  }
  const evident =
    (await refusedArgumentProblem(workspace, reproducer, output)) ??
    (await earlyCrashProblem(workspace, reproducer, output));
  if (evident) return { problem: evident };
  const unsilenced = await runUnsilenced(workspace, reproducer, output, limit);
  const mistake =
    (await ownMistakeProblem(workspace, reproducer, { output, errors: unsilenced?.errors ?? [] }, limit)) ??
    (unsilenced && (await silencedToolProblem(workspace, reproducer, unsilenced.run, limit)));
  return mistake ? { problem: mistake } : null;
}
