import { randomUUID } from 'node:crypto';
import pLimit from 'p-limit';
import type { Hypothesis } from '@/lib/contracts/evidence';
import { hypothesisVerdict } from '@/lib/domain/investigation/hypothesis';
import type { JobContext } from '@/runner/workspace/job-context';
import type { Shortcuts } from '@/runner/workspace/types';
import { observeBug, type BugObservation, type ObserveOptions } from '@/runner/engine/bug/observe-bug';
import { headlineOf } from '@/runner/engine/bug/identity/failure-text';
import type { KnownBug } from '../bisect/prober';
import { editedFiles, sourcesAt, type Edit } from '@/runner/syntax/edit';
import type { Arm, Design, Stated } from './experiment';

const lowerFirst = (text: string) => text.charAt(0).toLowerCase() + text.slice(1);

/** The patch that makes these edits to today's code. */
export async function patchOfEdits({ workspace: { repository, base } }: JobContext, edits: Edit[]): Promise<string> {
  return repository.diff(base, await repository.writeTree(base, await editedFiles(sourcesAt(repository, base), edits)));
}

type ArmOptions = Pick<ObserveOptions, 'quiet' | 'sure' | 'ownFailure' | 'timeoutSeconds'> &
  Pick<Shortcuts, 'fromSource'>;

/** What the reproducer shows under one arm's condition, in a clean checkout. */
export async function runArm(
  context: JobContext,
  bug: KnownBug,
  arm: Arm,
  { fromSource, ...options }: ArmOptions = {},
): Promise<BugObservation> {
  const { workspace } = context;
  const patch = arm.edits?.length ? await patchOfEdits(context, arm.edits) : arm.patch;
  const request = { commit: arm.commit ?? workspace.base, patch, quiet: true, shortcuts: { fromSource } };
  const reproducer = { ...bug, script: arm.script ?? bug.script };
  const label = `Reproducer ${lowerFirst(arm.condition)}`;
  const attempt = await workspace.withCheckout(request, (checkout) =>
    observeBug(workspace, checkout, reproducer, { ...options, label, env: arm.env }),
  );
  if (attempt.ok) return attempt.value;
  const { reason, run } = attempt.failure;
  return { reading: 'broken', problem: reason, runs: run ? [run] : [], failure: null, unchecked: null, tests: [] };
}

/** Records a hypothesis whose experiment cannot be made. With no run behind it, it is inconclusive. */
export function recordUntested({ recorder }: JobContext, stated: Stated, condition: string, observation: string): void {
  const trials: Hypothesis['trials'] = [{ condition, expected: 'absent', runIds: [] }];
  recorder.record({ type: 'hypothesis', hypothesis: { ...stated, id: randomUUID(), trials, observation } });
}

/** Records the hypothesis with its prediction, then runs its arms, then records it again with their runs. */
export async function runExperiment<Made extends Stated & Design>(
  context: JobContext,
  bug: KnownBug,
  experiment: Made,
) {
  const { claim, category, weight, evidence, prediction, author, intervention, control } = experiment;
  const arms = [
    { ...intervention, expected: 'absent' as const },
    ...(control ? [{ ...control, expected: 'present' as const }] : []),
  ];
  const stated = { id: randomUUID(), claim, category, weight, evidence, prediction, author };
  const record = (seen: readonly BugObservation[], observation: Hypothesis['observation']) => {
    const trials = arms.map(({ condition, expected }, index) => ({
      condition,
      expected,
      runIds: seen[index]?.runs.map(({ id }) => id) ?? null,
    }));
    context.recorder.record({ type: 'hypothesis', hypothesis: { ...stated, trials, observation } });
  };

  record([], null);
  const limit = pLimit(context.workspace.parallelism);
  const run = (arm: (typeof arms)[number]) => runArm(context, bug, arm, { ownFailure: arm.expected === 'present' });
  const seen = await Promise.all(arms.map((arm) => limit(async () => ({ ...arm, ...(await run(arm)) }))));
  const surprises = seen.filter(({ expected, reading }) => reading !== expected);
  record(seen, surprises.map(describe).join(' ') || experiment.held);
  const verdict = hypothesisVerdict(seen.map(({ expected, reading }) => ({ expected, readings: [reading] })));
  return { ...experiment, verdict };
}

function describe({ condition, reading, problem, failure }: Arm & BugObservation): string {
  if (reading === 'absent') return `${condition}, the reproducer passed.`;
  if (reading === 'broken' || !failure) return `${condition}, the reproducer gave no answer. ${problem ?? ''}`.trim();
  const { similarity, text } = failure;
  if (similarity === 'same') return `${condition}, the reproducer failed exactly as before.`;
  if (similarity === 'similar') return `${condition}, the result changed but was still wrong.`;
  return `${condition}, the reproducer failed in another way: ${headlineOf(text) || 'it printed nothing'}`;
}
