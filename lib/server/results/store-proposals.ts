import type { Proposal } from '@/lib/contracts/evidence';
import { isTestPath, parsePatch } from '@/lib/domain/patch';
import type { NewOption } from '@/lib/domain/workflow/types';
import { authorOf } from '../agents/agent-runs';
import { sha256 } from '../crypto';
import { found, type Tx } from '../db';
import type { Job, Option } from '../generated/client';
import type { LockedIssue } from '../workflow/lock-issue';
import type { ResultOf, Stored } from './stored';

type Origin = Pick<Option, 'issueId' | 'authorKind' | 'authorName' | 'replaces'>;

const storeOption = (tx: Tx, proposal: Proposal, origin: Origin): Promise<NewOption> =>
  tx.option.create({
    data: { ...proposal, ...origin, hash: sha256(proposal.patch) },
    select: { id: true, replaces: true },
  });

const outcomeOf = (proposals: Proposal[]) => (proposals.length > 0 ? 'done' : 'done_with_concerns');

export async function storeProposals(
  tx: Tx,
  issue: LockedIssue,
  { proposals, tried }: ResultOf<'proposed'>,
): Promise<Stored> {
  const origin = {
    issueId: issue.id,
    authorKind: 'builtin',
    authorName: 'Built-in investigator',
    replaces: null,
  } as const;
  const optionIds: string[] = [];
  for (const proposal of proposals) optionIds.push((await storeOption(tx, proposal, origin)).id);
  return {
    ending: { type: 'proposed', optionIds, tried },
    outcome: outcomeOf(proposals),
    note: { check: 'Searched for a fix', finding: tried },
  };
}

/** What a patch does to the code, whatever tests it brings. */
const fixIn = (patch: string) =>
  JSON.stringify(
    parsePatch(patch)
      .filter(({ path }) => !isTestPath(path))
      .map(({ path, hunks }) => [path, hunks.flatMap(({ lines }) => lines).filter(({ kind }) => kind !== 'context')]),
  );

/** So that no option is shown twice, one takes the place of the reviewed one that it revises, or of the same fix from the built-in. */
export async function storeWritten(tx: Tx, job: Job, { proposals, tried }: ResultOf<'proposed'>): Promise<Stored> {
  const issueId = found(job.issueId, 'issue');
  const authorName = await authorOf(tx, job);
  const earlier = await tx.option.findMany({ where: { issueId, superseded: false } });
  const revised = earlier.find(({ id, proof }) => id === job.optionId && proof === 'passed');
  const options: NewOption[] = [];
  for (const proposal of proposals) {
    const twin = earlier.find(
      ({ authorKind, patch }) => authorKind === 'builtin' && fixIn(patch) === fixIn(proposal.patch),
    );
    const replaces = (revised ?? twin)?.id ?? null;
    options.push(await storeOption(tx, proposal, { issueId, authorKind: 'agent', authorName, replaces }));
  }
  return {
    ending: { type: 'written', options, tried },
    outcome: outcomeOf(proposals),
    note: { check: `${authorName} ${revised ? 'revised a fix' : 'worked on a fix'}`, finding: tried },
  };
}
