import { sha256 } from '../crypto';
import type { Tx } from '../db';
import type { LockedIssue } from '../workflow/lock-issue';
import type { ResultOf, Stored } from './stored';

const AUTHOR = { authorKind: 'builtin', authorName: 'Built-in investigator' } as const;

export async function storeProposals(
  tx: Tx,
  issue: LockedIssue,
  { proposals, tried }: ResultOf<'proposed'>,
): Promise<Stored> {
  const optionIds: string[] = [];
  for (const proposal of proposals) {
    const data = { ...proposal, ...AUTHOR, issueId: issue.id, hash: sha256(proposal.patch) };
    optionIds.push((await tx.option.create({ data, select: { id: true } })).id);
  }
  return {
    ending: { type: 'proposed', optionIds, tried },
    outcome: optionIds.length > 0 ? 'done' : 'done_with_concerns',
    note: { check: 'Searched for a fix', finding: tried },
  };
}
