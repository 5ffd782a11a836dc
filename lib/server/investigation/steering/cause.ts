import type { Cause } from '@/lib/domain/workflow/types';
import { loadIssue } from '@/lib/server/issues/view/get-issue';
import { viewIssue } from '@/lib/server/issues/view/view-issue';
import { found, type Tx } from '@/lib/server/platform/db';

/** From here on, the method calls a likelihood medium. */
const PLAUSIBLE_PERCENT = 30;

/** Gives the incident the cause as this transaction has left it, and says what the workflow must know of it. */
export async function settleCause(tx: Tx, { id, teamId }: { id: string; teamId: string }): Promise<Cause> {
  const { diagnosis, hypotheses } = viewIssue(await loadIssue(teamId, id, tx));
  const { current, publicInterface, addenda } = found(diagnosis, 'diagnosis');
  await tx.incident.updateMany({ where: { issueId: id }, data: { rootCause: current.summary } });
  const undecided = hypotheses.some(
    ({ verdict, likelihood }) => verdict === 'inconclusive' && likelihood >= PLAUSIBLE_PERCENT,
  );
  const elsewhere = addenda.some(({ confirmed, at }) => confirmed && at !== null && at.file !== current.at?.file);
  return { confidence: current.percent, rivals: undecided || elsewhere, publicInterface: publicInterface === true };
}
