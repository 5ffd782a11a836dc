import { ApiError } from '@/lib/contracts/errors';
import type { NewAddendum } from '@/lib/contracts/steering';
import type { Caller } from '@/lib/server/identity/caller';
import { changeIssue } from '@/lib/server/issues/edit/change-issue';
import { sha256 } from '@/lib/server/platform/crypto';
import type { Tx } from '@/lib/server/platform/db';
import { addToTrail } from '@/lib/server/workflow/trail';

export async function storeAddendum(
  tx: Tx,
  issueId: string,
  { author, text, at, confirmed }: NewAddendum & { author: string; confirmed: boolean },
) {
  const diagnosis = await tx.diagnosis.findFirst({
    where: { job: { issueId, superseded: false } },
    select: { jobId: true, hash: true, addenda: { orderBy: { id: 'desc' }, take: 1 } },
  });
  if (!diagnosis) throw new ApiError('conflict', 'This issue has no locked diagnosis to add to.');
  const hash = sha256(JSON.stringify([diagnosis.addenda[0]?.hash ?? diagnosis.hash, author, text, at, confirmed]));
  await tx.addendum.create({ data: { jobId: diagnosis.jobId, author, text, ...at, confirmed, hash } });
}

export function addAddendum(caller: Caller, id: string, addendum: NewAddendum) {
  return changeIssue(caller, id, async (tx, issue) => {
    await storeAddendum(tx, id, { ...addendum, author: caller.name, confirmed: false });
    await addToTrail(tx, issue, { check: 'Added to the diagnosis', finding: addendum.text });
  });
}
