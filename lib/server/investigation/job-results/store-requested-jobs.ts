import { storePersonsOption, type OfferedBranch } from '../options/add-option';
import { storeAddendum } from '../steering/add-addendum';
import { settleCause } from '../steering/cause';
import type { Store } from '../stored-result';
import { hypothesisNote } from './hypothesis-note';

/** A hypothesis that holds is added to the locked diagnosis, and becomes the cause if that was in doubt. */
export const storeExperiment: Store<'experimented'> = async (tx, job, { at }, issue) => {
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
};

export const storeBranch: Store<'fetched'> = async (tx, job, { patch, tip }, issue) => {
  const { branch, ...offer } = job.input as OfferedBranch;
  const approach = `The branch ${branch}, as it stood at ${tip.slice(0, 8)}.`;
  const { id } = await storePersonsOption(tx, issue.id, { ...offer, approach, patch });
  return {
    ending: { type: 'fetched', optionId: id },
    note: { check: 'Read a branch as a patch', finding: approach },
  };
};
