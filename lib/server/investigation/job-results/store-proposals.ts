import type { Proposal } from '@/lib/contracts/evidence';
import { findSameFix, withoutRepeats } from '@/lib/domain/patch/same-fix';
import type { NewOption } from '@/lib/domain/workflow/types';
import type { Option } from '@/lib/server/generated/client';
import { sha256 } from '@/lib/server/platform/crypto';
import type { Tx } from '@/lib/server/platform/db';
import { authorOf } from '../agents/agent-runs';
import { inheritMarks } from '../options/inherit-marks';
import type { Store } from '../stored-result';

type Origin = Pick<Option, 'issueId' | 'authorKind' | 'authorName' | 'replaces'>;

async function storeOption(tx: Tx, proposal: Proposal, origin: Origin): Promise<NewOption> {
  const { decided, stopgap } = await inheritMarks(tx, origin.issueId, proposal.patch);
  return tx.option.create({
    data: { ...proposal, ...origin, decided, stopgap: proposal.stopgap ?? stopgap, hash: sha256(proposal.patch) },
    select: { id: true, replaces: true },
  });
}

const outcomeOf = (proposals: Proposal[]) => (proposals.length > 0 ? 'done' : 'done_with_concerns');

export const storeProposals: Store<'proposed'> = async (tx, _, result, issue) => {
  const origin = {
    issueId: issue.id,
    authorKind: 'builtin',
    authorName: 'Built-in investigator',
    replaces: null,
  } as const;
  const known = await tx.option.findMany({
    where: { issueId: issue.id, superseded: false, OR: [{ authorKind: 'builtin' }, { decision: { not: null } }] },
  });
  const { proposals, tried } = withoutRepeats(result, known);
  const optionIds: string[] = [];
  for (const proposal of proposals) optionIds.push((await storeOption(tx, proposal, origin)).id);
  return {
    ending: { type: 'proposed', optionIds, tried },
    outcome: outcomeOf(proposals),
    note: { check: 'Searched for a fix', finding: tried },
  };
};

/** So that no option is shown twice, one takes the place of the reviewed one that it revises, or of the same fix from the built-in. */
export const storeWritten: Store<'proposed'> = async (tx, job, result, { id: issueId }) => {
  const authorName = await authorOf(tx, job);
  const earlier = await tx.option.findMany({ where: { issueId, superseded: false } });
  const revised = earlier.find(({ id, proof }) => id === job.optionId && proof === 'passed');
  const builtin = earlier.filter(({ authorKind }) => authorKind === 'builtin');
  // One that was only sent back may well return as the same fix with a better test.
  const rejected = earlier.filter(({ decision }) => decision === 'rejected');
  const { proposals, tried } = withoutRepeats(result, rejected);
  const options: NewOption[] = [];
  for (const proposal of proposals) {
    const replaces = (revised ?? findSameFix(proposal, builtin))?.id ?? null;
    options.push(await storeOption(tx, proposal, { issueId, authorKind: 'agent', authorName, replaces }));
  }
  return {
    ending: { type: 'written', options, tried },
    outcome: outcomeOf(proposals),
    note: { check: `${authorName} ${revised ? 'revised a fix' : 'worked on a fix'}`, finding: tried },
  };
};
