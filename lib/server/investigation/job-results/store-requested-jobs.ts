import type { Job } from '@/lib/server/generated/client';
import type { Tx } from '@/lib/server/platform/db';
import type { LockedIssue } from '@/lib/server/workflow/lock-issue';
import { storePersonsOption, type OfferedBranch } from '../options/add-option';
import { storeAddendum } from '../steering/add-addendum';
import { settleCause } from '../steering/cause';
import type { ResultOf, Stored } from '../stored-result';
import { hypothesisNote } from './hypothesis-note';

/** A hypothesis that holds is added to the locked diagnosis, and becomes the cause if that was in doubt. */
export async function storeExperiment(
  tx: Tx,
  issue: LockedIssue,
  job: Job,
  { at }: ResultOf<'experimented'>,
): Promise<Stored> {
  const hypothesis = await tx.hypothesis.findFirst({ where: { jobId: job.id }, include: { trials: true } });
  const confirmed = hypothesis?.verdict === 'confirmed';
  if (confirmed)
    await storeAddendum(tx, issue.id, {
      author: hypothesis.author ?? 'A person',
      text: hypothesis.claim,
      at,
      confirmed,
    });
  const cause = confirmed ? await settleCause(tx, issue) : null;
  return {
    ending: { type: 'experimented', cause },
    outcome: confirmed || hypothesis?.verdict === 'refuted' ? 'done' : 'done_with_concerns',
    note: hypothesis
      ? hypothesisNote(hypothesis)
      : { check: 'Tested: a hypothesis', finding: 'No experiment was recorded.' },
  };
}

export async function storeBranch(
  tx: Tx,
  issue: LockedIssue,
  job: Job,
  { patch, tip }: ResultOf<'fetched'>,
): Promise<Stored> {
  const { branch, ...offer } = job.input as OfferedBranch;
  const approach = `The branch ${branch}, as it stood at ${tip.slice(0, 8)}.`;
  const { id } = await storePersonsOption(tx, issue.id, { ...offer, approach, patch });
  return {
    ending: { type: 'fetched', optionId: id },
    outcome: 'done',
    note: { check: 'Read a branch as a patch', finding: approach },
  };
}
